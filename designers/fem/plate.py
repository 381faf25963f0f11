"""Linear plane stress: assembled and factorised once, then solved for any loads."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu
from skfem import Basis, BilinearForm, ElementTriP2

from designers.errors import DesignError
from designers.fem.boundary import Indices
from designers.fem.conditions import (
    AreaForce,
    EdgeForce,
    Guided,
    Load,
    Region,
    Rigid,
    RigidLoad,
    inside,
)
from designers.fem.mesh import Mesh
from designers.fem.solution import Solution
from designers.material import Material
from scaling.arrays import Array

_EDGE_SAMPLES = 16  # along each boundary side, so that a patch may end part of the way along one


class Plate:
    """A meshed part with its supports. Where supports overlap, the first listed has the node.

    Vectors hold every node's x, then every node's y.
    """

    def __init__(
        self, mesh: Mesh, thickness: float, material: Material, supports: Sequence[Rigid | Guided]
    ) -> None:
        self.mesh, self.thickness, self.material = mesh, thickness, material
        self._basis = Basis(mesh.quadratic, ElementTriP2(), intorder=4)
        self.stiffness = thickness * self._assemble()
        self.rigid_motions: dict[Rigid, sparse.csr_array] = {}
        free = np.ones(len(mesh.nodes), bool)
        each_node = sparse.eye_array(len(free), format="csc")
        guided = []
        for support in supports:
            members = inside(support.region, mesh.nodes) & free
            if not members.any():
                raise DesignError("A support does not touch the part.")
            free &= ~members
            if isinstance(support, Guided):
                guided.append(sparse.vstack([each_node[:, members] * d for d in support.direction]))
                continue
            x, y = (mesh.nodes - support.centre).T
            one, zero = np.ones_like(x), np.zeros_like(x)
            motions = np.vstack([np.column_stack([one, zero, -y]), np.column_stack([zero, one, x])])
            self.rigid_motions[support] = sparse.csr_array(motions * np.tile(members, 2)[:, None])
        # The unknowns: each body's freedoms, then the other nodes' displacements.
        bodies = [
            each @ sparse.csr_array(body.freedoms) for body, each in self.rigid_motions.items()
        ]
        others = sparse.block_diag([each_node[:, free]] * 2)
        self._spread = sparse.hstack([*bodies, *guided, others], format="csr")
        self._reduced = (self._spread.T @ self.stiffness @ self._spread).tocsc()
        self._factors = splu(
            self._reduced, "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True}
        )

    @property
    def elasticity(self) -> tuple[float, float, float]:
        """The plane-stress moduli E/(1−ν²), νE/(1−ν²) and G."""
        ratio = self.material.poissons_ratio
        direct = self.material.youngs_modulus / (1 - ratio**2)
        return direct, ratio * direct, self.material.shear_modulus

    def _assemble(self) -> sparse.csr_array:
        def gradients(row: int, column: int) -> sparse.csr_array:
            form = BilinearForm(lambda u, v, _: v.grad[row] * u.grad[column])
            return form.assemble(self._basis)

        xx, xy, yy = gradients(0, 0), gradients(0, 1), gradients(1, 1)
        direct, lateral, shear = self.elasticity
        coupling = lateral * xy + shear * xy.T
        blocks = [[direct * xx + shear * yy, coupling], [coupling.T, direct * yy + shear * xx]]
        return sparse.block_array(blocks, format="csr")

    def solve(self, *loads: Load) -> Solution:
        """The response to these loads together."""
        forces = np.zeros(2 * len(self.mesh.nodes))
        on_bodies = {body: np.zeros(3) for body in self.rigid_motions}
        for load in loads:
            if isinstance(load, RigidLoad):
                on_bodies[load.body] += (*load.force, load.torque)
            else:
                forces += np.outer(load.force, self.shares(load)).ravel()
        applied = self._spread.T @ forces
        generalised = [each for body, load in on_bodies.items() for each in load @ body.freedoms]
        applied[: len(generalised)] += generalised
        unknowns = self._factors.solve(applied)
        moved = self._spread @ unknowns
        internal = self.stiffness @ moved
        stored, work = moved @ internal, unknowns @ applied
        if not abs(stored - work) <= 1e-3 * work:
            raise DesignError("The supports leave the part free to move.")
        counts = np.cumsum([body.freedoms.shape[1] for body in on_bodies])
        amounts = dict(zip(on_bodies, np.split(unknowns, counts), strict=False))
        return Solution(
            self,
            displacements=moved.reshape(2, -1).T,
            energy=float(stored / 2),
            motions={body: body.freedoms @ amounts[body] for body in on_bodies},
            reactions={
                body: motions.T @ (internal - forces) - on_bodies[body]
                for body, motions in self.rigid_motions.items()
            },
        )

    def shares(self, load: EdgeForce | AreaForce) -> Array:
        """The share of a distributed load that each node takes."""
        spread = self._along_edges if isinstance(load, EdgeForce) else self._over_area
        nodes, weights = spread(load.region)
        if not weights.sum() > 0:
            raise DesignError("A load does not touch the part, or is too small for the mesh.")
        return np.bincount(nodes.ravel(), weights.ravel(), len(self.mesh.nodes)) / weights.sum()

    def _along_edges(self, region: Region) -> tuple[Indices, Array]:
        t, weights = np.polynomial.legendre.leggauss(_EDGE_SAMPLES)
        shapes = np.column_stack([t * (t - 1) / 2, 1 - t * t, t * (t + 1) / 2])
        slopes = np.column_stack([t - 0.5, -2 * t, t + 0.5])
        sides = self.mesh.nodes[self.mesh.edges]
        lengths = np.linalg.norm(slopes @ sides, axis=2) * weights
        return self.mesh.edges, (lengths * inside(region, shapes @ sides)) @ shapes

    def _over_area(self, region: Region) -> tuple[Indices, Array]:
        shapes = np.column_stack([np.asarray(each[0])[0] for each in self._basis.basis])
        points = shapes @ self.mesh.nodes[self.mesh.elements]
        return self.mesh.elements, (self._basis.dx * inside(region, points)) @ shapes

    @cached_property
    def nodal_gradients(self) -> Array:
        """(shape function, x or y, element, node): slopes at each element's own nodes."""
        element = ElementTriP2()
        basis = Basis(self.mesh.quadratic, element, quadrature=(element.doflocs.T, np.ones(6)))
        return np.array([each[0].grad for each in basis.basis])
