"""What is checked on drawn stacks and their cams. With two sets, each figure is the worse one's."""

from collections.abc import Sequence

import numpy as np

from designers.candidate import Candidate
from designers.checks import FE_STRESS_LIMIT
from designers.detail import Check
from designers.families.progressive_flexure import clearance
from designers.families.progressive_flexure.assembly import Assembly
from designers.families.progressive_flexure.options import curve_of
from designers.family import Problem
from designers.flexure import rules
from scaling.plate import plate_stiffening

GREASED_FRICTION = 0.1
_RUNNING_SHARE = 0.25  # of the least gap: nothing has to be cut while the parts are deflected


def checks_of(sets: Sequence[Assembly], drawn: Candidate, problem: Problem) -> list[Check]:
    requirement, peak = problem.requirement, curve_of(problem).peak_torque
    making, on_peak = requirement.making, requirement.duty.stress_basis == "peak"
    return [
        Check(  # no limit here: a curve that misses the user's tolerance is still sound
            "curve_error",
            drawn.curve_error or 0.0,
            "share",
            note="Of peak torque, with the drawn flexures in contact on the drawn cam.",
        ),
        Check(
            "stress",
            drawn.stress,
            "Pa",
            most=drawn.allowable,
            note="The real peak of any flexure at full deflection."
            if on_peak
            else "Nominal. The real peak, at the root, is higher.",
        ),
        *(
            Check(
                f"{each.disc.side}group_{number}_fe_stress",
                reading.peak.stress * factor,
                "Pa",
                most=drawn.allowable * FE_STRESS_LIMIT if on_peak else None,
                note="By finite elements, raised for large deflection.",
            )
            for each in sets
            for number, (reading, factor) in enumerate(
                zip(each.readings, each.stroke_factors.tolist(), strict=True), 1
            )
        ),
        Check(
            "min_gap",
            min(map(clearance.narrowest_slot, sets)),
            "m",
            least=making.min_gap,
            note="The narrowest slot to cut, the gaps between tips included.",
        ),
        Check(
            "running_clearance",
            min(map(clearance.running_clearance, sets)),
            "m",
            least=_RUNNING_SHARE * making.min_gap,
            note="Through the stroke both ways, everywhere but at the contacts.",
        ),
        Check(
            "contact_pressure",
            max(map(_contact_pressure, sets)),
            "Pa",
            note="Hertz's peak. Tips are sized to keep it near 2.3 times the yield strength or "
            "less, where a contact beds in. Harden the cam and grease the tips.",
        ),
        Check(
            "tooth_engagement",
            min(map(_flank_left, sets)),
            "m",
            least=0.0,
            note="Flank left above the contact at full deflection.",
        ),
        Check(
            "plate_stiffening",
            max(map(_plate_stiffening, sets)),
            "share",
            note="An estimate, not in the rate: a flexure cannot curl across a thick disc.",
        ),
        Check(
            "rate_tolerance",
            max(_rate_tolerance(each, making.tolerance) for each in sets),
            "share",
            note="If every flexure's edges are off by the making tolerance, all in one sense.",
        ),
        Check(
            "gap_tolerance",
            max(_gap_tolerance(each, making.tolerance) for each in sets) / peak,
            "share",
            note="Of peak torque, if every contact's faces are off by the making tolerance.",
        ),
        Check(
            "hysteresis_greased",
            max(map(_hysteresis, sets)),
            "share",
            note="Energy lost to sliding at the tips over a full stroke, for friction 0.1.",
        ),
        Check(
            "bore",
            min(each.disc.bore for each in sets),
            "m",
            least=requirement.limits.min_bore,
            note="The largest that the camshaft can have; any smaller one will do.",
        ),
    ]


def _contact_pressure(assembly: Assembly) -> float:
    disc, links = assembly.disc, assembly.stack.links
    own = disc.spec.youngs_modulus
    facing = np.array([disc.spec.cam.youngs_modulus, *[own] * (len(links) - 1)])
    radii = np.array([link.tip_radius for link in (links[0], *links[:-1])])
    loads = assembly.stack.strokes[len(links)][-1].forces / disc.thickness
    return float(np.max(rules.contact_pressure(loads, radii, rules.contact_modulus(own, facing))))


def _flank_left(assembly: Assembly) -> float:
    crest = assembly.flank_point(float(assembly.disc.layout.top_radius))
    highest = max(stroke[-1].places[0] for stroke in assembly.stack.strokes.values())
    return float((1j * crest / assembly.stack.links[0].normal).real - highest)


def _plate_stiffening(assembly: Assembly) -> float:
    disc, shortest = assembly.disc, min(each.flexure.spec.length for each in assembly.stack.blades)
    return float(plate_stiffening(disc.thickness, shortest, disc.material.poissons_ratio))


def _rate_tolerance(assembly: Assembly, tolerance: float) -> float:
    blades = assembly.stack.blades
    bent = zip(blades, assembly.stack.strokes[len(blades)][-1].states, strict=True)
    return max(blade.flexure.rate_change(state, tolerance) for blade, state in bent)


def _gap_tolerance(assembly: Assembly, tolerance: float) -> float:
    """A group's engagement moves by two faces' worth for each contact between it and the cam."""
    split = assembly.disc.split
    shifts = 2 * tolerance * np.arange(1, len(split.stiffness) + 1)
    return float(shifts @ split.stiffness / assembly.disc.spec.contact_radius)


def _hysteresis(assembly: Assembly) -> float:
    """The work of friction in loading and unloading, as a share of the work of loading."""
    disc, links, lost = assembly.disc, assembly.stack.links, 0.0
    for depth in disc.depths:
        stroke = assembly.stack.strokes[depth]
        turns = np.array([[stance.angle, *stance.turns] for stance in stroke])
        radii = np.array([link.tip_radius for link in (links[0], *links[: depth - 1])])
        # A disc that rolls moves along its face as it turns against it; the rest is slip.
        slips = np.array([stance.places for stance in stroke]) + radii * np.diff(turns)
        forces = np.array([stance.forces for stance in stroke])
        lost += ((forces[1:] + forces[:-1]) / 2 * np.abs(np.diff(slips, axis=0))).sum()
    lost *= GREASED_FRICTION * disc.repeats * disc.discs
    return float(2 * lost / (assembly.achieved.energy + lost))
