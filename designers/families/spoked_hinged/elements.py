"""Finite-element models of the cut disc: one spoke's sector, and the whole."""

import cmath
import math

import numpy as np
from shapely import LineString, Polygon

from designers import fem, outline
from designers.families.spoked_hinged.disc import Disc, circle
from designers.material import Material
from designers.plane import as_pairs, as_point

_FINE = 1.4  # for stress
_COARSE = 0.6  # enough for a rate


def seat(disc: Disc, pin: complex) -> fem.Region:
    """Where the outer member holds the disc: in the hole at `pin`, or around the rim."""
    return disc.outside.exterior if disc.topology.clamped else circle(disc.pin_diameter / 2, pin)


def one_sector(
    disc: Disc, shape: Polygon, material: Material, seats: list[fem.Rigid], fineness: float = 1.0
) -> fem.Plate:
    """The first spoke with its share of hub and rim.

    Its neighbours are its mirror images under the opposite load, so the cuts move only across
    themselves.
    """
    cuts = [cmath.rect(1, side * math.pi / disc.topology.spokes) for side in (-1, 1)]
    lines = [as_pairs(np.array([0, 4 * disc.pin_radius * cut])) for cut in cuts]
    wedge = Polygon([*lines[0], lines[1][1]])
    piece = outline.largest_piece(shape & wedge)
    guides = [
        fem.Guided(LineString(line), (-cut.imag, cut.real))
        for line, cut in zip(lines, cuts, strict=True)
    ]
    mesh = fem.mesh_outline(outline.one_piece(piece, "spoke"), fineness)
    return fem.Plate(mesh, disc.thickness, material, [*seats, *guides])


def _outer_supports(disc: Disc) -> list[fem.Rigid]:
    if disc.topology.clamped:
        return [fem.Rigid(disc.outside.exterior)]
    return [fem.Rigid(seat(disc, pin), as_point(pin), turns=True) for pin in disc.pins]


def whole_rate(disc: Disc, shape: Polygon, material: Material) -> float:
    """As on a test bench: the bore is turned against the pins or the rim."""
    hub = fem.Rigid(disc.bore, turns=True)
    mesh = fem.mesh_outline(shape, _COARSE)
    plate = fem.Plate(mesh, disc.thickness, material, [hub, *_outer_supports(disc)])
    return 1 / float(plate.solve(fem.RigidLoad(hub, 1.0)).motions[hub][2])


def sector_stress(disc: Disc, shape: Polygon, material: Material, torque: float) -> fem.Solution:
    """One spoke, with `torque` on the whole disc."""
    hub = fem.Rigid(disc.bore, turns=True)
    plate = one_sector(disc, shape, material, [hub, _outer_supports(disc)[0]], _FINE)
    return plate.solve(fem.RigidLoad(hub, torque / disc.topology.spokes))
