"""Our finite elements against CalculiX (`ccx`), on the published flexure S1 as we draw it."""

import math
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import shapely
from shapely import Polygon

from benchmarks.figure import Comparison
from designers import fem, outline
from designers.detail import FlatPart
from designers.families import load_family
from designers.family import Problem
from designers.fem.conditions import inside
from designers.material import Material
from designers.requirement import Duty, Requirement
from kb.catalog import open_catalog
from scaling.arrays import Array

_SLICE = 1e-3  # mm; CalculiX extrudes plane elements, and only a thin slice is in plane stress


def solve_with_ccx(
    mesh: fem.Mesh, thickness: float, material: Material, held: Array, forces: Array
) -> tuple[Array, Array]:
    """Each node's displacement (n, 2) and von Mises stress, for nodal `forces` (n, 2)."""
    scaled = forces * _SLICE / (thickness * 1e3)
    deck = [
        "*NODE, NSET=ALL",
        *(f"{n}, {x:.9f}, {y:.9f}, 0" for n, (x, y) in enumerate(mesh.nodes * 1e3, 1)),
        "*ELEMENT, TYPE=CPS6, ELSET=ALL",
        *(", ".join(map(str, (n, *each))) for n, each in enumerate(mesh.elements + 1, 1)),
        "*MATERIAL, NAME=METAL\n*ELASTIC",
        f"{material.youngs_modulus / 1e6:.6e}, {material.poissons_ratio:.6f}",
        f"*SOLID SECTION, ELSET=ALL, MATERIAL=METAL\n{_SLICE}\n*BOUNDARY",
        *(f"{node + 1}, 1, 2" for node in np.flatnonzero(held)),
        "*STEP\n*STATIC\n*CLOAD",
        *(f"{n + 1}, {axis + 1}, {scaled[n, axis]:.9e}" for n, axis in np.argwhere(scaled)),
        "*NODE FILE, OUTPUT=2D\nU\n*EL FILE\nS\n*END STEP\n",
    ]
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "job.inp").write_text("\n".join(deck))
        subprocess.run(["ccx", "job"], cwd=folder, check=True, capture_output=True, timeout=300)
        results = (Path(folder) / "job.frd").read_text()

    def block(name: str, columns: int) -> Array:
        lines = results.split(f" -4  {name}")[1].split("\n -3")[0].splitlines()
        rows = [line[13:] for line in lines if line.startswith(" -1")]
        return np.array(
            [[float(row[12 * k : 12 * k + 12]) for k in range(columns)] for row in rows]
        )

    x, y, z, *shears = block("STRESS", 6).T * 1e6
    squares = ((x - y) ** 2 + (y - z) ** 2 + (z - x) ** 2) / 2 + 3 * np.square(shears).sum(axis=0)
    return block("DISP", 2) * 1e-3, np.sqrt(squares)


def flexure_figures() -> dict[str, tuple[float, float]]:
    """Rate and peak stress: ours on the default mesh, and CalculiX's on one twice as fine."""
    catalog = open_catalog()
    steel = next(each for each in catalog.materials() if each.id == "ss420")
    count, contact, root, thickness, angle = 24, 6e-3, 31e-3, 4.5e-3, math.radians(12.6)
    need = Requirement(150 * angle, angle, duty=Duty(design_stress=912e6, stress_basis="nominal"))
    pins = {"flexures": count, "contact_radius": contact, "root_radius": root, "rim": 2.5e-3}
    problem = Problem(need, (steel,), catalog.hardware(), {**pins, "thickness": thickness})
    part = load_family("cantilever-flexure").detail(problem).parts[0]
    assert isinstance(part, FlatPart)
    ring = part.outlines[0]

    wedge = outline.sector(0.0, 2 * root, -math.pi / count, math.pi / count)
    piece = outline.one_piece(max(shapely.get_parts(ring & wedge), key=lambda each: each.area))
    rim = fem.Rigid(Polygon(ring.exterior).exterior)
    push = fem.AreaForce(outline.circle(0.3e-3, (contact, 0)), (0, need.load / (count * contact)))
    ours = fem.Plate(fem.mesh_outline(piece), thickness, steel, [rim]).solve(push)

    fine = fem.Plate(fem.mesh_outline(piece, 2.0), thickness, steel, [rim])
    forces = np.outer(fine.shares(push), push.force)
    held = inside(rim.region, fine.mesh.nodes)
    moved, stress = solve_with_ccx(fine.mesh, thickness, steel, held, forces)
    rates = need.load**2 / count / np.array([2 * ours.energy, (forces * moved).sum()])
    return {"rate": (rates[0], rates[1]), "peak": (ours.peak().stress, float(stress.max()))}


def compare() -> Iterator[Comparison]:
    if not shutil.which("ccx"):
        return
    figures = flexure_figures()
    for name, subject, unit, scale in (
        ("rate", "Finite elements, flexure S1: rate", "N·m/rad", 1.0),
        ("peak", "Finite elements, flexure S1: peak stress", "MPa", 1e-6),
    ):
        ours, theirs = figures[name]
        yield Comparison(subject, unit, ours * scale, outside=theirs * scale, against="CalculiX")
