"""Measure the leaf's root by finite elements: `python -m benchmarks.calibration.leaf_cam`.

For each shape it prints where the equivalent clamp really is, against where the model puts it,
and the peak stress over the beam formula's. `designers.families.leaf_cam.leaf` holds the results:
CLAMP_DEPTH and THICK_BASE_GIVE centre the first, and PEAK_OVER_NOMINAL covers the second.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np
from shapely import LineString, Polygon

from designers import outline
from designers.families.leaf_cam.leaf import LEAST_BASE, Leaf, bending_stress
from designers.families.leaf_cam.outlines import leaf_edge
from designers.fem import EdgeForce, Plate, Rigid, mesh_outline
from designers.material import Material, TensileLaw
from designers.plane import as_pairs

STEEL = Material("steel", "Steel", frozenset(), 206e9, 79e9, 7850, TensileLaw("constant", 1e9))
_HEIGHT = 1e-3


@dataclass(frozen=True)
class Root:
    shape: tuple[float, float, float]  # length, tip height and base's wall, in root heights
    compliance_ratio: float
    clamp_error: float  # outward, in root heights
    peak_over_nominal: float


def measure_root(length: float, taper: float, wall: float) -> Root:
    moduli = STEEL.youngs_modulus, STEEL.shear_modulus
    leaf = Leaf(6 * _HEIGHT, length * _HEIGHT, taper * _HEIGHT, _HEIGHT, *moduli)
    base = leaf.root_radius + leaf.clamp_depth(wall * _HEIGHT)
    patch = taper * _HEIGHT / 4
    edge = leaf_edge(leaf, 2 * patch, base)
    start, end = np.angle(edge[[0, -1]]) + np.array([-1, 1]) * _HEIGHT / base
    rim = outline.arc(base + wall * _HEIGHT, end, start)
    ends = as_pairs(base * np.exp(1j * np.array([start, end])))
    shape = Polygon(np.vstack([ends[:1], as_pairs(edge), ends[1:], rim]))
    tip = leaf.tip_radius
    push = EdgeForce(LineString([(tip - patch, 0), (tip + patch, 0)]), (0.0, -1.0))
    solution = Plate(mesh_outline(shape, 1.3), 1.0, STEEL, [Rigid(LineString(rim))]).solve(push)
    give, model = -solution.mean_displacement(push)[1], leaf.tip_contact.compliance
    return Root(
        (length, taper, wall),
        give / model,
        (give - model) * STEEL.youngs_modulus / (12 * length**2),
        solution.peak().stress / bending_stress(leaf, leaf.tip_contact, 1.0),
    )


def roots() -> Iterator[Root]:
    for shape in product((5, 12, 40), (0.15, 0.4, 0.6, 1.0), (LEAST_BASE, 2.5)):
        yield measure_root(*shape)


if __name__ == "__main__":
    print("L/h₂  h₁/h₂  wall/h₂  compliance  clamp error  peak/nominal")
    for root in roots():
        figures = (*root.shape, root.compliance_ratio, root.clamp_error, root.peak_over_nominal)
        print("{:4}  {:5}  {:7}  {:10.3f}  {:11.3f}  {:12.3f}".format(*figures))
