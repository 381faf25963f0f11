import math

import numpy as np
import pytest
import shapely
from shapely import Polygon, box

from designers import fem, outline
from designers.detail import StressField
from designers.errors import DesignError


def spiral():
    angles = np.linspace(0, 8 * math.pi, 4000)
    line = (4e-3 + 0.8e-3 * angles / math.tau) * np.array([np.cos(angles), np.sin(angles)])
    return outline.strip(line.T, 0.3e-3)


def comb():
    teeth = [box(2.05e-3 * each, 0, 2.05e-3 * each + 2e-3, 0.01 + 7e-4 * each) for each in range(6)]
    return outline.one_piece([box(0, 0, 0.012, 2e-3), *teeth])


def blobs(seed):
    rng = np.random.default_rng(seed)
    discs = [outline.circle(rng.uniform(4e-4, 3e-3), rng.uniform(0, 0.02, 2)) for _ in range(14)]
    cut = box(0, 0, 0.02, 0.02) - shapely.union_all(discs)
    return outline.largest_piece(outline.offset(outline.offset(cut, -1e-4), 1e-4))


def smallest_angle(mesh):
    corners = mesh.nodes[mesh.elements[:, :3]] @ [1, 1j]
    return np.angle((np.roll(corners, 1, 1) - corners) / (np.roll(corners, -1, 1) - corners)).min()


@pytest.mark.parametrize("shape", [spiral(), comb(), *map(blobs, range(4))])
def test_any_outline_is_filled_with_well_shaped_triangles(shape):
    mesh = fem.mesh_outline(shape)
    corners = mesh.nodes[mesh.elements[:, :3]]
    assert smallest_angle(mesh) > math.radians(12)
    assert shapely.area(shapely.polygons(corners)).sum() == pytest.approx(shape.area, rel=0.01)
    on_edge = shapely.points(mesh.nodes[np.unique(mesh.edges)][::7])
    assert shapely.distance(shape.boundary, on_edge).max() < 1.5 * outline.CHORD_ERROR


def test_a_sharp_point_does_not_stop_the_refinement():
    mesh = fem.mesh_outline(Polygon([(0, 0), (0.02, 0), (0.02, 1e-3)]))
    assert smallest_angle(mesh) > 0 and len(mesh.elements) < 3000


def test_the_outlines_own_points_do_not_set_the_cost():
    arm = box(0, 0, 0.05, 1e-3)
    plain, dense = fem.mesh_outline(arm), fem.mesh_outline(arm.segmentize(1e-5))
    assert len(plain.elements) == len(dense.elements) < 600


def test_a_crossed_outline_is_refused():
    with pytest.raises(DesignError, match="valid"):
        fem.mesh_outline(Polygon([(0, 0), (1, 1), (1, 0), (0, 1)]))


def test_the_narrowest_gap_and_width_are_measured_square_on():
    assert fem.narrowest(comb(), 5e-3, gap=True) == pytest.approx(5e-5)
    assert fem.narrowest(spiral(), 5e-3, gap=True) == pytest.approx(0.2e-3, rel=0.01)
    notched = outline.annulus(8e-3, 10e-3) - outline.circle(0.5e-3, (8e-3, 0))
    assert fem.narrowest(notched, 5e-3, gap=False) == pytest.approx(1.5e-3, rel=0.01)


def test_a_sectors_field_repeats_as_its_shape_does():
    points = np.array([[1.0, 0.1], [2.0, 0.1], [2.0, 0.5]])
    ring = fem.around_ring(
        StressField(points, np.array([[0, 1, 2]]), points[:, 1]), 4, alternate=True
    )
    shapes = outline.polar_pattern(Polygon(points), 4, alternate=True)
    expected = np.array([each.exterior.coords[:3] for each in shapes])
    assert ring.points[ring.triangles] == pytest.approx(expected)
    assert ring.stress.tolist() == [0.1, 0.1, 0.5] * 4
