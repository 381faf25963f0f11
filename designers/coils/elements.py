"""Finite elements for bodies of revolution: a coil's wire section, and a stepped bar.

They solve the elasticity that the handbook factors approximate, and share no equation with them.
Lengths are scaled to about one before solving.
"""

from dataclasses import dataclass

import numpy as np
import skfem
from skfem.helpers import dot

from designers.detail import StressField
from scaling.arrays import Array, Values

_REFINEMENTS = 4
_WIRE = "a section of the wire, with the coil's axis to the left"


@dataclass(frozen=True, eq=False)
class Solution:
    rate: float
    field: StressField  # at the given load: shear for a twisted body, von Mises for a bent one

    @property
    def peak(self) -> float:
        return float(self.field.stress.max())


def _at_corners(basis: skfem.Basis, displacement: Array) -> tuple[Values, Values]:
    """The displacement with its gradient, and the position, at the corners of each triangle."""
    corners = np.array([[0.0, 1.0, 0.0], [0.0, 0.0, 1.0]])
    sampler = skfem.Basis(basis.mesh, basis.elem, quadrature=(corners, np.full(3, 1 / 6)))
    return sampler.interpolate(displacement), np.asarray(sampler.global_coordinates())


def _field(mesh: skfem.Mesh, stress: Array, scale: float, measure: str, view: str) -> StressField:
    """Corner values averaged over the triangles that meet there."""
    triangles = mesh.t[:3].T
    nodes = triangles.ravel()
    averaged = np.bincount(nodes, stress.ravel()) / np.bincount(nodes)
    points = mesh.p.T[: len(averaged)] * scale
    return StressField(points, triangles.astype(np.intp), averaged, measure, view)


def pulled_coil(wire: float, mean_diameter: float, shear_modulus: float, force: float) -> Solution:
    """One flat coil opened along its axis by a unit step: Göhner's twisted ring sector."""
    mesh, centre = skfem.MeshTri2.init_circle(_REFINEMENTS), mean_diameter / wire
    basis = skfem.Basis(mesh, skfem.ElementTriP2())

    # With a tangential displacement r·ψ, the shear strains are r·∇ψ plus 1/(2π·r) axially.
    matrix = skfem.BilinearForm(lambda u, v, w: (w.x[0] + centre) ** 3 * dot(u.grad, v.grad))
    step = skfem.LinearForm(lambda v, w: (w.x[0] + centre) * v.grad[1] / (2 * np.pi))
    unrelaxed = skfem.Functional(lambda w: 1 / (4 * np.pi**2 * (w.x[0] + centre)))
    load = step.assemble(basis)
    warp = skfem.solve(*skfem.condense(matrix.assemble(basis), -load, D=np.array([0])))
    rate = 2 * np.pi * shear_modulus * wire / 2 * (unrelaxed.assemble(basis) + load @ warp)

    found, position = _at_corners(basis, warp)
    radius = position[0] + centre
    strain = np.hypot(radius * found.grad[0], radius * found.grad[1] + 1 / (2 * np.pi * radius))
    shear = shear_modulus * strain * force / rate / (wire / 2)
    field = _field(mesh, shear, wire / 2, "Shear", _WIRE)
    return Solution(float(rate), field)


def wound_coil(
    wire: float, mean_diameter: float, youngs_modulus: float, poissons_ratio: float, moment: float
) -> Solution:
    """One flat coil wound up about its axis: a ring sector in pure bending."""
    mesh, centre = skfem.MeshTri2.init_circle(_REFINEMENTS), mean_diameter / wire
    basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementTriP2()))
    poisson = min(poissons_ratio, 0.45)  # wire's tabled E and G need not be an isotropic pair
    shear, lame = 1 / (2 + 2 * poisson), poisson / ((1 + poisson) * (1 - 2 * poisson))

    def strains(u: Values, x: Values) -> Array:
        slide = u.grad[0, 1] + u.grad[1, 0]
        return np.array([u.grad[0, 0], u.grad[1, 1], u[0] / (x[0] + centre), slide])

    elastic = np.diag([2 * shear] * 3 + [shear])
    elastic[:3, :3] += lame

    def work(first: Array, second: Array, x: Values) -> Array:
        return np.einsum("i...,ij,j...->...", first, elastic, second) * (x[0] + centre)

    wedge = np.array([0.0, 0.0, 1.0, 0.0])[:, None, None]  # a unit hoop strain: one more turn
    matrix = skfem.BilinearForm(lambda u, v, w: work(strains(u, w.x), strains(v, w.x), w.x))
    load = skfem.LinearForm(lambda v, w: work(wedge, strains(v, w.x), w.x)).assemble(basis)
    unrelaxed = skfem.Functional(lambda w: work(wedge, wedge, w.x)).assemble(basis)
    moved = skfem.solve(*skfem.condense(matrix.assemble(basis), -load, D=np.array([1])))
    rate = youngs_modulus * (wire / 2) ** 3 * (unrelaxed + load @ moved) / (2 * np.pi)

    stress = np.einsum("ij,j...->i...", elastic, strains(*_at_corners(basis, moved)) + wedge)
    differences = stress[:3] - np.roll(stress[:3], 1, axis=0)
    von_mises = np.sqrt((differences**2).sum(axis=0) / 2 + 3 * stress[3] ** 2)
    loaded = youngs_modulus * von_mises * moment / rate / (2 * np.pi)
    return Solution(float(rate), _field(mesh, loaded, wire / 2, "Von Mises", _WIRE))


def twisted_end(
    stations: Array, radii: Array, inner: float, grip: float, shear_modulus: float, torque: float
) -> Solution:
    """A shaft held at its first station, and turned by even traction on its last `grip`.

    Michell's equation for the angle ψ(z, r): the shear strains are r·∇ψ.
    """
    scale = float(radii[0])
    grid = skfem.MeshTri.init_tensor(stations / scale, np.linspace(0.0, 1.0, 9))
    along, across = grid.p
    outside = np.interp(along, stations / scale, radii)
    mesh = skfem.MeshTri(np.array([along, (inner + across * (outside - inner)) / scale]), grid.t)
    basis = skfem.Basis(mesh, skfem.ElementTriP2(), intorder=5)
    in_grip = (across > 1 - 1e-9) & (along > (stations[-1] - grip * (1 + 1e-9)) / scale)
    gripped = np.nonzero(in_grip[mesh.facets].all(axis=0))[0]

    matrix = skfem.BilinearForm(lambda u, v, w: 2 * np.pi * w.x[1] ** 3 * dot(u.grad, v.grad))
    load = skfem.LinearForm(lambda v, _: v).assemble(basis.boundary(gripped))
    load /= load.sum()
    held = basis.get_dofs(lambda x: x[0] < stations[0] / scale + 1e-9)
    angle = skfem.solve(*skfem.condense(matrix.assemble(basis), load, D=held))

    found, position = _at_corners(basis, angle)
    shear = torque / scale**3 * position[1] * np.hypot(*found.grad)
    field = _field(mesh, shear, scale, "Shear", "a section of the wall at one end")
    rate = shear_modulus * scale**3 / (load @ angle)
    return Solution(float(rate), field)
