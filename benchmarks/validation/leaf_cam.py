"""The leaf-cam against Ju et al.'s prototype, a contact solution, finite elements and CalculiX."""

import math
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from itertools import product
from pathlib import Path

import numpy as np

from benchmarks.figure import Comparison
from designers.families import load_family
from designers.families.leaf_cam.leaf import Leaf
from designers.family import Problem
from designers.requirement import Duty, Requirement
from kb.catalog import open_catalog
from kb.curves import from_polynomial

# Eqs 18, 33 and 34, in N·m and degrees, and the largest error of the paper's own simulation.
CURVES = {
    "Eq 18": ((0.18, 0.213, 0.687), 0.436),
    "Eq 33": ((0.18, 5.19, -2.22, 0.415), 0.364),
    "Eq 34": ((0.18, 2.7, -0.141), 0.448),
}
TABLE_1 = {
    "leaves": 3,
    "leaf_length": 25e-3,
    "tip_radius": 6e-3,
    "tip_height": 0.4e-3,
    "root_height": 1.5e-3,
    "width": 21e-3,
}


def prototype(equation: str = "Eq 18", **changes: float | None) -> Problem:
    """The published spring. A change of None leaves that dimension free."""
    catalog = open_catalog()
    curve = from_polynomial(CURVES[equation][0], math.radians(3))
    need = Requirement(curve.peak_torque, curve.deflection, curve=curve, duty=Duty(cycles=1e3))
    steel = tuple(each for each in catalog.materials() if each.id == "60si2mn")
    pins = {name: pin for name, pin in (TABLE_1 | changes).items() if pin is not None}
    return Problem(need, steel, catalog.hardware(), pins)


def solid_stiffening(leaf: Leaf, width: float) -> float:
    """A clamped solid leaf's stiffness over the beam's, by CalculiX's twenty-node bricks."""
    counts = (24, 2, 8)
    grid = np.arange(1, 1 + np.prod([2 * each + 1 for each in counts]))
    grid = grid.reshape([2 * each + 1 for each in counts])
    corners = [(0, 0), (2, 0), (2, 2), (0, 2)]
    middles = [(1, 0), (2, 1), (1, 2), (0, 1)]
    layers = [(corners, 0), (corners, 2), (middles, 0), (middles, 2), (corners, 1)]
    lines = ["*ELEMENT,TYPE=C3D20R,ELSET=LEAF"]
    used: set[int] = set()
    for number, (i, j, k) in enumerate(product(*(range(0, 2 * n, 2) for n in counts)), 1):
        nodes = [int(grid[i + a, j + b, k + c]) for ring, c in layers for a, b in ring]
        used.update(nodes)
        lines += [",".join(map(str, [number, *nodes[:15]])) + ",", ",".join(map(str, nodes[15:]))]
    points = ["*NODE"]
    for (i, j, k), number in np.ndenumerate(grid):
        if number in used:
            x = leaf.tip_radius + leaf.length * i / (2 * counts[0])
            y, z = leaf.height(x) * (j / (2 * counts[1]) - 1), width * k / (2 * counts[2])
            points.append(f"{number},{x:.8e},{y:.8e},{z:.8e}")
    lines += ["*NSET,NSET=ROOT", *(str(each) for each in grid[-1].ravel() if each in used)]
    lines += ["*NSET,NSET=TIP", *map(str, grid[0, -1])]
    ratio, push = leaf.youngs_modulus / (2 * leaf.shear_modulus) - 1, 1e-5
    lines += [
        f"*MATERIAL,NAME=M\n*ELASTIC\n{leaf.youngs_modulus:.6e},{ratio:.6f}",
        "*SOLID SECTION,ELSET=LEAF,MATERIAL=M\n*STEP\n*STATIC",
        f"*BOUNDARY\nROOT,1,3\nTIP,2,2,{push}\n*NODE PRINT,NSET=TIP,TOTALS=ONLY\nRF\n*END STEP\n",
    ]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "leaf.inp").write_text("\n".join(points + lines))
        subprocess.run(["ccx", "leaf"], cwd=folder, check=True, capture_output=True)
        force = float(Path(folder, "leaf.dat").read_text().split()[-2])
    return float(force / push * leaf.tip_contact.compliance / width)


def compare() -> Iterator[Comparison]:
    family = load_family("leaf-cam")
    sized = family.size(prototype(root_height=None))
    height = sized.parameters["root_height"] * 1e3
    yield Comparison(
        "Leaf-cam: root height from the least stiffness", "mm", height, 1.5, None, "Ju"
    )
    for equation, (_, simulated) in CURVES.items():
        problem = prototype(equation)
        detail = family.detail(problem, verify=True)
        checks = {check.name: check.value for check in detail.checks}
        yield Comparison(
            f"Leaf-cam, {equation}: largest error of the cam, solved back",
            "N·m",
            checks["forward_error"],
            published=simulated,
            against="Ju's simulation, with friction",
        )
        yield Comparison(
            f"Leaf-cam, {equation}: peak torque",
            "N·m",
            detail.load[-1],
            outside=checks["fe_stiffness"] * problem.requirement.travel,
            against="plane-stress finite elements on the outlines",
        )
    if shutil.which("ccx"):
        leaf = Leaf(6e-3, 25e-3, 0.4e-3, 1.5e-3, 206e9, 79e9)
        for width in (2e-3, 6e-3, 21e-3):
            stiffness = math.radians(3 * width * leaf.tip_contact.stiffness)
            yield Comparison(
                f"Leaf-cam: least stiffness of Ju's leaves, {width * 1e3:.0f} mm wide",
                "N·m/°",
                stiffness,
                published=0.18 if width == TABLE_1["width"] else None,
                outside=stiffness * solid_stiffening(leaf, width),
                against="CalculiX, as a clamped solid",
            )
