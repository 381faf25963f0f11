"""The leaf-cam's dimensioned drawings, data sheet and charts."""

import cmath

import numpy as np
import shapely

from designers import outline
from designers.candidate import Candidate, Unit
from designers.detail import Chart, Series, Sheet
from designers.drawing import Dimension, Drawing, Shape
from designers.families.leaf_cam.assembly import Assembly
from designers.families.leaf_cam.checks import cam_error_torques, leaf_error_torques
from designers.families.leaf_cam.friction import sliding
from designers.families.leaf_cam.outlines import lone_leaf
from designers.plane import as_pairs
from designers.requirement import Requirement
from scaling.arrays import Array

_NAMES = ("Positive", "Negative")
_DEFLECTION: tuple[str, Unit] = ("Deflection", "rad")


def drawings(assembly: Assembly) -> tuple[Drawing, ...]:
    layout, flank = assembly.layout, assembly.flanks[0]
    outer, hub, leaf = layout.outer_radius, layout.hub_radius, flank.leaf
    spring = Drawing(
        "Leaves and base",
        (Shape(assembly.spring),),
        (Dimension((-outer, 0.0), (outer, 0.0), -1.15 * outer, "Ø"),),
    )
    top = _cam_radius(assembly)
    rounds = [(hub, -1.15 * top), (top, 1.15 * top)]
    rounds += [(layout.bore / 2, 0.0)] * len(assembly.cam.interiors)
    cam = Drawing(
        "Cam",
        (Shape(assembly.cam, "hardware"), Shape(outline.circle(top).exterior, "guide")),
        tuple(Dimension((-radius, 0.0), (radius, 0.0), offset, "Ø") for radius, offset in rounds),
    )

    tip, root, height = leaf.tip_radius, leaf.root_radius, leaf.root_height
    angle = float(flank.schedule.angles[-1])
    bent = assembly.bent_ring(angle).edges[0]
    window = shapely.box(
        max(hub - 2 * height, 0.0), -height, top, 2.5 * height + flank.points[-1].imag
    )
    one_leaf = Drawing(
        "One leaf on its flank, and (dashed) at full deflection",
        (
            Shape(assembly.cam.intersection(window), "hardware"),
            Shape(lone_leaf(assembly.ring.edges[0])),
            Shape(shapely.LineString(as_pairs(bent * cmath.exp(1j * angle))), "guide"),
        ),
        (
            Dimension((tip, 0.0), (root, 0.0), -2 * height - leaf.length / 10, "L "),
            Dimension((tip, -leaf.tip_height), (tip, 0.0), 3 * height + leaf.length / 10, "h₁ "),
            Dimension((root, -height), (root, 0.0), -height - leaf.length / 10, "h₂ "),
        ),
    )
    return spring, cam, one_leaf


def _cam_radius(assembly: Assembly) -> float:
    return float(np.hypot(*shapely.get_coordinates(assembly.cam).T).max())


def sheets(assembly: Assembly, candidate: Candidate) -> tuple[Sheet, ...]:
    flanks = assembly.distinct_flanks
    titles = [f"{name} direction" for name in _NAMES] if len(flanks) == 2 else ["Leaves and flank"]
    return tuple(
        Sheet(
            title,
            (
                ("Leaf length, L", flank.leaf.length, "m"),
                ("Tip height, h₁", flank.leaf.tip_height, "m"),
                ("Root height, h₂", flank.leaf.root_height, "m"),
                ("Full deflection", float(flank.schedule.angles[-1]), "rad"),
                ("Torque there", float(flank.schedule.torques[-1]), "Nm"),
                ("Stiffness at rest", float(flank.schedule.stiffnesses[0]), "Nm_per_rad"),
                ("Stiffness at full deflection", float(flank.schedule.slopes[-1]), "Nm_per_rad"),
                (
                    "Force on a leaf",
                    float(flank.bent.forces[-1] * candidate.parameters["width"]),
                    "N",
                ),
                ("Flank's first point, x", float(flank.points[0].real), "m"),
                ("Flank's last point, x", float(flank.points[-1].real), "m"),
                ("Flank's rise, y", float(flank.points[-1].imag), "m"),
                ("Flank's last slope", float(flank.directions[-1]), "rad"),
            ),
        )
        for title, flank in zip(titles, flanks, strict=True)
    )


def charts(assembly: Assembly, candidate: Candidate, requirement: Requirement) -> list[Chart]:
    flanks, tolerance = assembly.distinct_flanks, requirement.making.tolerance
    angles = assembly.signed([each.schedule.angles for each in flanks])

    def along(name: str, branches: list[Array]) -> Series:
        return Series(name, angles, assembly.signed(branches, odd=False))

    slides = [sliding(each, candidate.parameters["friction"]) for each in flanks]
    profiles = tuple(
        Series(name if len(flanks) == 2 else "Flank", each.points.real, each.points.imag)
        for name, each in zip(_NAMES, flanks, strict=False)
    )
    by_cam = along("Flank proud", [cam_error_torques(each, tolerance) for each in flanks])
    by_leaf = along("Leaf thicker", [leaf_error_torques(each, 2 * tolerance) for each in flanks])
    slid = along("Slid", [each.distances for each in slides])
    power = along("Friction", [each.torques for each in slides])
    return [
        Chart("The cam's flank", ("x", "m"), ("y", "m"), profiles),
        Chart(
            "Effect of the cutting tolerance",
            _DEFLECTION,
            ("Torque gained", "Nm"),
            (by_cam, by_leaf),
        ),
        Chart("Sliding distance", _DEFLECTION, ("Distance", "m"), (slid,)),
        Chart("Friction power at 1 rad/s", _DEFLECTION, ("Power", "W"), (power,)),
    ]


def forward_chart(achieved: Series, by_contact: Series) -> Chart:
    return Chart(
        "The exported cam, solved by contact", _DEFLECTION, ("Torque", "Nm"), (achieved, by_contact)
    )
