import math

import numpy as np
import pytest
import shapely
from shapely import Polygon, box

from designers import outline
from designers.errors import DesignError

CORNER = 1 - math.pi / 4  # the area of a unit fillet


@pytest.mark.parametrize("radius", [1e-4, 3e-3, 0.5])
def test_chords_keep_within_two_microns(radius):
    for points in (outline.arc(radius, 0.3, -2), shapely.get_coordinates(outline.circle(radius))):
        assert radius - np.hypot(*((points[1:] + points[:-1]) / 2).T).min() < 2e-6


def test_a_strip_is_offset_along_its_normal():
    bent = outline.strip(outline.arc(0.01, 0, math.pi), 1e-3)
    assert (
        bent.symmetric_difference(outline.sector(9e-3, 11e-3, 0, math.pi)).area < 1e-3 * bent.area
    )


def test_fillets_add_their_area_only_where_asked():
    tee, r = box(-0.01, 0, 0.01, 3e-3) | box(-2e-3, 0, 2e-3, 0.01), 1e-3
    added = outline.fillet_inside(tee, r).area - tee.area
    assert added == pytest.approx(2 * CORNER * r * r, rel=0.03)
    one_side = outline.fillet_inside(tee, r, within=box(0, 1e-3, 5e-3, 6e-3))
    assert one_side.area - tee.area == pytest.approx(CORNER * r * r, rel=0.03)


@pytest.mark.parametrize(
    ("shapes", "reason"),
    [
        ([box(0, 0, 1, 1), box(2, 0, 3, 1)], "2 pieces"),
        (Polygon([(0, 0), (1, 1), (1, 0), (0, 1)]), "crosses itself"),
        (Polygon(), "Nothing is left"),
    ],
)
def test_an_outline_that_cannot_be_cut_says_why(shapes, reason):
    with pytest.raises(DesignError, match=reason):
        outline.one_piece(shapes)
