"""Refit the constants of `designers.flexure.estimate`, in about five minutes.

Run `python -m benchmarks.calibration.cantilever_flexure`. Flexures are described by ratios, so one
length and one stress serve for all.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.optimize import linprog

from designers.flexure import elements, rules
from designers.flexure.beam import BeamModel
from designers.flexure.estimate import ROOT_GIVE, estimate, width_share
from designers.flexure.flexure import Flexure
from designers.flexure.shaping import shape_flexure
from designers.flexure.spec import FlexureSpec, Tip
from designers.flexure.winding import best_winding
from designers.requirement import StressBasis
from scaling.arrays import Array

LENGTH, STRESS, THICKNESS = 30e-3, 800e6, 5e-3


@dataclass(frozen=True)
class Ratios:
    stoutness: float  # root half-width over length
    contact: float  # contact radius over length
    fill: float  # root width over the pitch there
    gap: float  # least gap over root half-width
    slope: float  # of the tip
    neck: float = 0.25  # over the root width

    def spec(self, factor: float, basis: StressBasis) -> FlexureSpec:
        """The modulus is whatever gives this serpentine `factor`."""
        root, deflection = self.stoutness * LENGTH, self.slope * LENGTH / 3
        line_load = root**2 * STRESS / (1.5 * LENGTH)
        neck = max(2 * self.neck * root, 4.5 * line_load / STRESS)
        cubes = np.hypot(root**3, neck**3 / 8) + neck**3 / 8
        modulus = factor * line_load * LENGTH**3 / (deflection * cubes)
        radius = LENGTH * (1 + self.contact)
        return FlexureSpec(
            line_load * THICKNESS, deflection, radius, LENGTH * self.contact, THICKNESS,
            2 * root / (self.fill * radius), neck, self.gap * root, modulus, modulus / 2.6,
            STRESS, basis,
        )  # fmt: skip

    def tip(self) -> Tip:
        spec = self.spec(1.0, "nominal")
        radius = rules.TIP_OVER_NECK * spec.neck / 2
        rise = rules.tip_rise(spec.contact_radius, LENGTH, self.slope / (3 * self.contact))
        return Tip(radius, rules.tooth_height(rise, radius) + 2 * radius)

    def tightness(self, share: Array) -> Array:
        width = 2 * (share**3 + self.neck**6) ** (1 / 6)
        return (width + self.gap) * self.fill * (1 + self.contact) / (2 * (self.contact + share))


# Bons et al.'s three serpentines, with their windings and a little more: the fit must admit them.
BUILT = (
    (Ratios(0.0621, 0.24, 0.383, 0.161, 0.182, 0.129), 0.515),
    (Ratios(0.0635, 0.3, 0.373, 0.197, 0.19, 0.157), 0.59),
    (Ratios(0.0591, 0.244, 0.469, 0.202, 0.171, 0.162), 0.44),
)


def random_rings() -> Iterator[Ratios]:
    """Those whose straight flexures and cam teeth fit."""
    random = np.random.default_rng(1)

    def between(low: float, high: float) -> float:
        return float(np.exp(random.uniform(np.log(low), np.log(high))))

    while True:
        slope = between(0.06, 0.5)
        stoutness, contact = 2.2 * between(0.002, 0.007) / slope, between(0.07, 1.0)
        fill, gap = random.uniform(0.12, 0.68), between(0.05, 1.2)
        neck = min(0.85, max(0.8 * gap, 1.5 * stoutness))
        ring = Ratios(stoutness, contact, fill, gap, slope, neck)
        pitch = 2 * stoutness / (fill * (1 + contact))
        if (
            stoutness <= 0.09
            and slope / (3 * contact) <= 0.52
            and ring.tightness(np.linspace(0, 1, 41)).max() <= 0.93
            and (2.5 * neck + 1.6 * gap) * stoutness / contact <= pitch <= 1.0
        ):
            yield ring


def winding_of(ring: Ratios, factor: float) -> float:
    """As `estimate` counts it, with shear and the root's give."""
    return float(np.sqrt(max(estimate(ring.spec(factor, "nominal")).serpentine_factor - 1, 0)))


def furthest_winding(ring: Ratios) -> float:
    low, high = 0.0, 0.9
    for _ in range(5):
        middle = (low + high) / 2
        spec = ring.spec(1 + middle**2, "nominal")
        drawn = best_winding(BeamModel(spec, ring.tip()), spec.deflection)
        low, high = (middle, high) if drawn else (low, middle)
    return winding_of(ring, 1 + low**2)


def winding_fit(count: int = 130) -> tuple[Array, float]:
    """The highest surface that stays under nearly all the samples, and the share that it clears."""

    def terms(ring: Ratios) -> list[float]:
        tightness = float(ring.tightness(np.array(0.5)))
        return [1.0, tightness, tightness**2, ring.stoutness, ring.slope]

    rings = [ring for ring, _ in zip(random_rings(), range(count), strict=False)]
    reached = np.array([furthest_winding(ring) for ring in rings])
    every = np.array([terms(ring) for ring in rings])
    rows, limits = every[reached < 0.68], reached[reached < 0.68]  # the rest are above the cap
    built = np.array([terms(ring) for ring, _ in BUILT])
    fit = linprog(
        np.append(-rows.mean(axis=0), np.full(len(rows), 20 / len(rows))),
        A_ub=np.block([[rows, -np.eye(len(rows))], [-built, np.zeros((len(built), len(rows)))]]),
        b_ub=np.append(limits, [-winding for _, winding in BUILT]),
        bounds=[(None, None)] * 5 + [(0, None)] * len(rows),
    ).x[:5]
    return fit, float(np.mean(np.minimum(every @ fit, 0.6) <= reached + 1e-6))


def root_give(ring: Ratios) -> float:
    spec = ring.spec(1.0, "nominal")
    beam = BeamModel(spec, ring.tip()).straight()
    flexure = Flexure(spec, ring.tip(), beam, 0, beam.deflection, STRESS)
    solution = elements.solve_in_ring(flexure, 1.73 * ring.stoutness * LENGTH)
    excess = elements.tip_deflection(flexure, solution) / beam.deflection - 1
    return float(ROOT_GIVE + excess / (1.5 * ring.stoutness))


def drawn_over_estimated(ring: Ratios, factor: float) -> float:
    """The area of a peak-basis serpentine: `BEND_COST` should hold this just under 1."""
    spec = ring.spec(factor, "peak")
    drawn = shape_flexure(spec, ring.tip(), 1.8 * ring.stoutness * LENGTH).polygon.area
    return float(drawn / (estimate(spec).area + 2 * ring.tip().radius ** 2))


def taper_share_fit() -> Array:
    """The mean of `width_share` over the length, less two thirds, by y and y^1.5."""
    necks = np.append([0.001, 0.003, 0.01, 0.03], np.linspace(0.05, 1, 20))
    shares = np.linspace(0, 1, 20001)
    means = np.trapezoid(width_share(shares, necks[:, None]), shares)
    return np.linalg.lstsq(np.column_stack([necks, necks**1.5]), means - 2 / 3)[0]


def main() -> None:
    np.set_printoptions(precision=3, suppress=True)
    print("Mean width:", taper_share_fit())
    straight = [
        Ratios(each, 0.4, fill, 0.2, 0.2) for each in (0.02, 0.05, 0.08) for fill in (0.3, 0.6)
    ]
    print("ROOT_GIVE:", np.array([root_give(ring) for ring in straight]))
    wound = (
        (Ratios(0.015, 0.2, 0.3, 0.4, 0.3), 1.05),
        (Ratios(0.02, 0.5, 0.25, 0.6, 0.3, 0.5), 1.12),
        (Ratios(0.03, 0.25, 0.4, 0.3, 0.25), 1.0),
        (Ratios(0.03, 0.25, 0.3, 0.3, 0.25), 1.05),
    )
    print(
        "Area over estimate:", np.array([drawn_over_estimated(*each) for each in wound]), flush=True
    )
    fit, cleared = winding_fit()
    print("WINDING_FIT:", fit, f"which {cleared:.0%} of the samples reach")


if __name__ == "__main__":
    main()
