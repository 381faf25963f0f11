"""Linear plane-stress finite elements for any flat part, in SI.

A strip clamped at one end and pushed at the other:

>>> from shapely import LineString, box
>>> from designers.material import Material, TensileLaw
>>> steel = Material("steel", "Steel", frozenset(), 200e9, 77e9, 7800, TensileLaw("constant", 1e9))
>>> root = Rigid(LineString([(0, 0), (0, 0.001)]))
>>> push = EdgeForce(lambda x, y: x > 0.03999, force=(0.0, 1.0))
>>> plate = Plate(mesh_outline(box(0, 0, 0.04, 0.001)), 0.005, steel, supports=[root])
>>> solution = plate.solve(push)
>>> print(f"{solution.mean_displacement(push)[1] * 1e3:.2f} mm")  # 4FL³/(Ebh³) = 0.256 mm
0.26 mm
>>> print(f"{solution.boundary_stress([(0.02, 0.001)])[0] / 1e6:.0f} MPa")  # 6M/(bh²)
24 MPa

`solve` may be called again for other loads at little cost. See `Rigid` for hubs and pins, and
`Solution` for all that can be read.
"""

from designers.fem.boundary import narrowest
from designers.fem.conditions import AreaForce, EdgeForce, Guided, Load, Region, Rigid, RigidLoad
from designers.fem.mesh import Mesh, mesh_outline
from designers.fem.plate import Plate
from designers.fem.solution import Peak, Solution, around_ring, von_mises

__all__ = [
    "AreaForce",
    "EdgeForce",
    "Guided",
    "Load",
    "Mesh",
    "Peak",
    "Plate",
    "Region",
    "Rigid",
    "RigidLoad",
    "Solution",
    "around_ring",
    "mesh_outline",
    "narrowest",
    "von_mises",
]
