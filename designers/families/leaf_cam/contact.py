"""The forward solver: from a cam's outline and a leaf, by contact, to the torque.

It shares nothing with the cam iteration, and does not know where the contact should be. The leaf
is a chain of slabs that turn on elastic hinges and shear. At each angle its energy is made least
while no corner of the cam is inside it, which allows any number of contacts and large rotations.
Points are complex: x + iy.
"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import nnls

from designers.plane import Complex, as_complex, as_pairs
from scaling.arrays import Array

_SLABS = 160
_MOST_PASSES = 12
_NEAREST = 48  # corners that may join the contact in one pass


@dataclass(frozen=True)
class Cantilever:
    """A leaf whose flat face lies on the x axis, with its body below and its root outward."""

    radii: tuple[float, ...]  # rising; the last is the clamp
    heights: tuple[float, ...]  # straight between the radii
    width: float  # of all the leaves that share the torque
    youngs_modulus: float
    shear_modulus: float


def torques_by_contact(corners: Array, leaf: Cantilever, angles: Array) -> Array:
    """The torque as the leaf's root turns anticlockwise through rising `angles`.

    `corners` (n, 2) are those of the tooth that it meets.
    """
    chain = _Chain(leaf)
    tooth = as_complex(corners)
    strains = np.zeros(2 * _SLABS)
    torques = []
    for angle in angles:
        torque = 0.0
        for _ in range(_MOST_PASSES):
            last = torque
            gaps, slopes, arms = chain.gaps(tooth * np.exp(-1j * angle), strains)
            strains, forces = _least_energy(slopes, slopes @ strains - gaps)
            torque = float(forces @ arms)
            if abs(torque - last) <= 1e-5 * torque:
                break
        torques.append(torque)
    return np.array(torques)


class _Chain:
    """Slabs from root to tip. `strains` are turns, then shears, scaled so that U = ½·Σ strain²."""

    def __init__(self, leaf: Cantilever) -> None:
        radii = np.linspace(leaf.radii[-1], leaf.radii[0], _SLABS + 1)
        heights = np.interp(radii, leaf.radii, leaf.heights)
        self.length = radii[0] - radii[1]
        self.hinges = radii - 0.5j * heights
        self.half_heights = heights[:-1] / 2
        turning = 12 * self.length / (leaf.youngs_modulus * leaf.width * heights[:-1] ** 3)
        turning[0] /= 2
        areas = leaf.width * (heights[:-1] + heights[1:]) / 2
        shearing = 6 / (5 * leaf.shear_modulus * areas * self.length)
        self.scales = np.sqrt(np.concatenate([turning, shearing]))

    def gaps(self, points: Complex, strains: Array) -> tuple[Array, Array, Array]:
        """For the points nearest the face: each gap, its slopes by `strains`, and its lever arm."""
        turns, shears = np.split(strains * self.scales, 2)
        facing = np.exp(1j * (np.cumsum(turns) + shears))
        links = np.diff(self.hinges) * facing
        hinges = self.hinges[0] + np.append(0, np.cumsum(links))[:-1]

        middles = (hinges / facing).real - self.length / 2
        along = as_pairs(points) @ np.array([facing.real, facing.imag])
        slab = np.abs(along - middles).argmin(axis=1)
        local = (points - hinges[slab]) / facing[slab]
        gaps = np.where(np.abs(local.real) < 1.5 * self.length, local.imag, np.inf)
        gaps = gaps - self.half_heights[slab]
        near = np.argsort(gaps)[: min(_NEAREST, np.isfinite(gaps).sum())]
        near = np.union1d(near, np.flatnonzero(np.isfinite(gaps))[::8])
        points, slab, along = points[near], slab[near, None], facing[slab[near], None]

        order = np.arange(_SLABS)
        levers = ((points[:, None] - hinges) / along).real * (order <= slab)
        slips = np.where(order < slab, (links / along).real, levers)
        slopes = -np.hstack([levers, slips]) * self.scales
        return gaps[near], slopes, (points / along[:, 0]).real


def _least_energy(slopes: Array, needed: Array) -> tuple[Array, Array]:
    """The shortest z with slopes·z ≥ needed, and the multipliers: the contact forces.

    This is Lawson and Hanson's least-distance problem, solved by non-negative least squares.
    """
    if not (needed > 0).any():
        return np.zeros(slopes.shape[1]), np.zeros(len(needed))
    norms = np.linalg.norm(slopes, axis=1)
    scale = (needed / norms).max()
    system = np.vstack([slopes.T, needed / scale]) / norms
    weights, _ = nnls(system, np.append(np.zeros(slopes.shape[1]), 1.0), maxiter=50 * len(needed))
    forces = scale * weights / norms / (1 - system[-1] @ weights)
    return forces @ slopes, forces
