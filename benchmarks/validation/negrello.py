"""What pinning a spoke's end is worth, beside the figures of Negrello et al. (2017).

The paper gives Ø85 mm, four spokes and the alloy. The rest is assumed: a pin circle of Ø78 mm, a
hub of Ø32 mm, and spokes 2 mm wide throughout, whether hinged or clamped.
"""

from collections.abc import Iterator

import numpy as np

from benchmarks.figure import Comparison
from designers.beams import Rod, tip_compliance
from designers.families.spoked_hinged import frame
from designers.families.spoked_hinged.disc import Disc, assembled, spoke_edges
from designers.families.spoked_hinged.elements import whole_rate
from designers.families.spoked_hinged.layout import Layout, Topology
from designers.plane import as_pairs
from kb.catalog import open_catalog

# Clamped over hinged, by segments: the paper's finite elements, and its measurements.
PUBLISHED = {1: (2000 / 952, 3856 / 1054), 5: (140 / 130, 101.5 / 89.52)}


def rates(segments: int, clamped: bool, hub_radius: float = 16e-3) -> tuple[float, float]:
    """By the plane frame, and by finite elements on the filleted outline."""
    alloy = next(each for each in open_catalog().materials() if each.id == "al7075-t6")
    disc = Disc(
        Topology(4, segments, clamped),
        hub_radius=hub_radius,
        pin_radius=39e-3,
        thickness=4e-3,
        spoke_width=2e-3,
        pin_diameter=2e-3,
        eye_diameter=4e-3,
        carrier_thickness=0.0,
        rim=3.5e-3,
        bore_diameter=2 * hub_radius - 4e-3,
        shaft_bore=0.0,
        key_diameter=1e-3,
    )
    layout = disc.layout(18)
    widths = np.full(layout.points.shape, layout.width)
    unit = alloy.youngs_modulus * disc.thickness * disc.pin_radius**2
    shape = assembled(disc, [spoke_edges(disc, layout, widths[0] * disc.pin_radius)])
    return 4 * unit * frame.small_rate(layout, widths).item(), whole_rate(disc, shape, alloy)


def ratios(segments: int, hub_radius: float = 16e-3) -> tuple[float, float]:
    clamped, hinged = (rates(segments, each, hub_radius) for each in (True, False))
    return clamped[0] / hinged[0], clamped[1] / hinged[1]


def ratio_on_one_line(segments: int) -> float:
    """With the hinged centre line for both. Our clamped spoke is shorter, to clear its rim."""
    layout = Layout(Topology(4, segments, False), np.array([[16 / 39]]), np.array([[2 / 39]]))
    points = as_pairs(layout.points[0])
    flexibility = tip_compliance(Rod.rectangular(points, 2 / 39, 1.0, 1.0, 0.38))
    motion = np.array([-points[-1, 1], points[-1, 0], 1.0])
    hinged, clamped = (
        motion[:n] @ np.linalg.solve(flexibility[:n, :n], motion[:n]) for n in (2, 3)
    )
    return float(clamped / hinged)


def compare() -> Iterator[Comparison]:
    for segments, published in PUBLISHED.items():
        ours, by_elements = ratios(segments)
        subject = f"Spokes of {segments} segment{'s' * (segments > 1)}: clamped ÷ hinged rate"
        for figure, how in zip(published, ("finite elements", "measured"), strict=True):
            against = f"Negrello et al., {how}; our geometry is assumed"
            yield Comparison(subject, "", ours, figure, by_elements, against)
    subject = "Spokes of 5 segments: the same, on one centre line"
    against = "Negrello et al., finite elements; our geometry is assumed"
    yield Comparison(subject, "", ratio_on_one_line(5), PUBLISHED[5][0], against=against)
