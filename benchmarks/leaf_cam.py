"""The leaf-cam's speed, on the first curve of Ju et al."""

from collections.abc import Iterator

from benchmarks.figure import Figure, seconds
from benchmarks.validation.leaf_cam import prototype
from designers.families import load_family
from designers.families.leaf_cam.directions import directions_of, layout_of, total_width
from designers.families.leaf_cam.flank import shape_flank


def measure() -> Iterator[Figure]:
    family, published = load_family("leaf-cam"), prototype()
    sized = family.size(published)

    def cam() -> None:
        (direction,) = directions_of(sized, published.requirement)
        nose = layout_of(sized).nose_radius
        shape_flank(direction.leaf, total_width(sized), direction.schedule, nose)

    yield Figure("Leaf-cam: a 400-step cam", 1e3 * seconds(cam), 50, "ms")
