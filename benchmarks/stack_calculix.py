"""One exported stack on its tooth in CalculiX: large deflection, with contact between the outlines.

It shares the mesher with the design, and none of its rods, contacts or loads.
"""

import cmath
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import shapely

from designers import outline
from designers.families.progressive_flexure.assembly import Assembly
from designers.families.progressive_flexure.elements import stack_on_rim
from designers.fem import Mesh, mesh_outline
from designers.fem.conditions import inside
from designers.material import Material
from designers.plane import as_pairs
from scaling.arrays import Array

_HOLDS = 3
_MM = 1e3  # the deck is in N, mm and MPa
# In a six-node triangle, the node in the middle of each of CalculiX's faces.
_MIDDLES = {"S1": 3, "S2": 4, "S3": 5}


def solve_stack(assembly: Assembly, cam: Material, steps: int = 10) -> tuple[Array, Array, float]:
    """Cam angles, the torque of the deepest stack at each, and its largest stress off the tips."""
    disc, blades, layout = assembly.disc, assembly.stack.blades, assembly.disc.layout
    spring, outer_edge = stack_on_rim(blades, disc)
    floor, radius, width = layout.floor_radius, blades[0].flexure.tip.radius, layout.teeth[-1].width
    inner = max(1.001 * disc.bore / 2, floor - 3 * width, floor / 3)
    ends = -layout.teeth[-1].back_angle - width / floor, 2 * radius / floor
    at_rest = outline.turned(assembly.cam, -dict(assembly.cell)[len(blades)])
    tooth = outline.one_piece(at_rest & outline.sector(inner, 2 * floor, *ends))
    meshes = mesh_outline(spring, 0.6), mesh_outline(tooth, 0.6)
    first = len(meshes[0].nodes), len(meshes[0].elements)
    nodes = np.vstack([mesh.nodes for mesh in meshes])
    held = np.flatnonzero(inside(outer_edge, meshes[0].nodes))
    driven = first[0] + np.flatnonzero(np.hypot(*meshes[1].nodes.T) < inner + outline.CHORD_ERROR)

    deck = ["*NODE", *(f"{n},{x:.9g},{y:.9g}" for n, (x, y) in enumerate(nodes * _MM, 1))]
    for name, mesh, material, (node, element) in zip(
        ("SPRING", "CAM"), meshes, (disc.material, cam), ((0, 0), first), strict=True
    ):
        rows = enumerate(_anticlockwise(mesh) + node + 1, element + 1)
        deck += [
            f"*ELEMENT,TYPE=CPS6,ELSET={name}",
            *(",".join(map(str, (number, *row))) for number, row in rows),
            f"*MATERIAL,NAME={name}\n*ELASTIC",
            f"{material.youngs_modulus / 1e6},{material.poissons_ratio}",
            f"*SOLID SECTION,ELSET={name},MATERIAL={name}\n0.1",
        ]
    deck += ["*NSET,NSET=DRIVEN", *map(str, driven + 1), "*NSET,NSET=HELD", *map(str, held + 1)]
    stiffness = 5 * disc.material.youngs_modulus / 1e6 / (radius * _MM)
    deck += ["*SURFACE INTERACTION,NAME=DRY", "*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=LINEAR"]
    deck += [f"{stiffness:.6g}"]
    for index, link in enumerate(assembly.stack.links):
        if index:
            behind = assembly.stack.links[index - 1]
            disc_side = _side(behind.centre, behind.tip_radius * 1j)
            flat_side = _faces(
                meshes[0], 0, shapely.LineString(as_pairs(np.array(blades[index].pad)))
            )
        else:
            disc_side = _side(link.centre, -radius * 1j)
            flank = np.array([assembly.flank_point(each) for each in (floor, layout.top_radius)])
            flat_side = _faces(meshes[1], first[1], shapely.LineString(as_pairs(flank)))
        round_side = _faces(meshes[0], 0, disc_side)
        deck += [
            f"*SURFACE,NAME=ROUND{index}",
            *round_side,
            f"*SURFACE,NAME=FLAT{index}",
            *flat_side,
        ]
        deck += [
            "*CONTACT PAIR,INTERACTION=DRY,TYPE=SURFACE TO SURFACE",
            f"ROUND{index},FLAT{index}",
        ]
    deck += ["*BOUNDARY\nHELD,1,2"]

    angles = disc.split.deflection * np.arange(1, steps + 1) / steps
    hub = (nodes[driven] @ (1, 1j)) * _MM
    # Faces are paired once a step, before they slide. So each angle is held for further steps.
    schedule = np.repeat(angles, _HOLDS)
    for number, angle in enumerate(schedule, 1):
        moved = zip(driven + 1, hub * (cmath.exp(1j * angle) - 1), strict=True)
        deck += ["*STEP,NLGEOM,INC=200\n*STATIC\n1,1,1e-4,1\n*BOUNDARY"]
        deck += [f"{n},1,1,{u.real:.9g}\n{n},2,2,{u.imag:.9g}" for n, u in moved]
        deck += ["*NODE PRINT,NSET=DRIVEN,FREQUENCY=9999\nRF"]
        deck += ["*NODE FILE,FREQUENCY=9999,OUTPUT=2D\n*EL FILE,FREQUENCY=9999\nS"] * (
            number == len(schedule)
        )
        deck += ["*END STEP"]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "stack.inp").write_text("\n".join(deck) + "\n")
        subprocess.run(["ccx", "stack"], cwd=folder, check=True, capture_output=True)
        printed, stored = (Path(folder, f"stack.{kind}").read_text() for kind in ("dat", "frd"))

    rows = [line.split() for line in printed.splitlines()]
    forces = np.array([row[1:3] for row in rows if len(row) == 4], float) @ (1, 1j)
    arms = np.outer(np.exp(1j * schedule), hub)
    per_thickness = (arms.conj() * forces.reshape(arms.shape)).imag.sum(axis=1) / 0.1
    per_thickness = per_thickness[_HOLDS - 1 :: _HOLDS]
    clear = np.hypot(*meshes[0].nodes.T) > max(
        abs(blade.centre) + 3 * blade.flexure.tip.radius for blade in blades
    )
    return (
        angles,
        per_thickness * disc.thickness,
        float(_von_mises(stored)[: first[0]][clear].max()),
    )


def _side(centre: complex, radius: complex) -> shapely.Geometry:
    """The part of a disc's edge within 60° of the end of `radius`."""
    touch = centre + radius
    disc = outline.circle(1.01 * abs(radius), (centre.real, centre.imag))
    return disc & outline.circle(abs(radius), (touch.real, touch.imag))


def _anticlockwise(mesh: Mesh) -> Array:
    corners = mesh.nodes[mesh.elements[:, :3]] @ (1, 1j)
    flipped = ((corners[:, 2] - corners[:, 0]) / (corners[:, 1] - corners[:, 0])).imag < 0
    return np.where(flipped[:, None], mesh.elements[:, [0, 2, 1, 5, 4, 3]], mesh.elements)


def _faces(mesh: Mesh, first_element: int, region: shapely.Geometry) -> list[str]:
    chosen = np.zeros(len(mesh.nodes), bool)
    chosen[mesh.edges[:, 1]] = inside(region, mesh.nodes[mesh.edges[:, 1]])
    elements = _anticlockwise(mesh)
    return [
        f"{first_element + element + 1},{face}"
        for face, middle in _MIDDLES.items()
        for element in np.flatnonzero(chosen[elements[:, middle]])
    ]


def _von_mises(stored: str) -> Array:
    """From the last block of stresses in a results file, in Pa."""
    block = stored[stored.rindex("STRESS") :].split("\n -3")[0]
    lines = [line for line in block.splitlines() if line.startswith(" -1")]
    x, y, _, shear = np.array(
        [[line[13 + 12 * i : 25 + 12 * i] for i in range(4)] for line in lines], float
    ).T
    return np.asarray(1e6 * np.sqrt(x * x - x * y + y * y + 3 * shear * shear))
