"""Finite elements on the whole exported outline, loaded as on a test bench."""

from shapely import Polygon

from designers import fem
from designers.families.spoked_hinged.disc import Disc, circle
from designers.material import Material


def whole_disc(
    disc: Disc, shape: Polygon, material: Material, torque: float
) -> tuple[float, fem.Solution]:
    """The rate and the solution, with the bore turned by `torque` against the pins or the rim."""
    hub = fem.Rigid(disc.bore, turns=True)
    if disc.topology.clamped:
        supports = [fem.Rigid(disc.outside.exterior)]
    else:
        supports = [
            fem.Rigid(circle(disc.pin_diameter / 2, pin), (pin.real, pin.imag), turns=True)
            for pin in disc.pins
        ]
    plate = fem.Plate(fem.mesh_outline(shape), disc.thickness, material, [hub, *supports])
    solution = plate.solve(fem.RigidLoad(hub, torque))
    return torque / float(solution.motions[hub][2]), solution
