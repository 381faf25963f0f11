"""A ranking in sentences, in the reader's units."""

import math

from designers.candidate import Candidate, Unit, Violation
from designers.limits import USER_LIMITS, can_be_made
from designers.requirement import Objective, Requirement
from kb.ranking.order import measure
from kb.ranking.rank import Ranking
from kb.units import System, show

OBJECTIVE_UNITS: dict[Objective, Unit] = {
    "mass": "kg",
    "volume": "m3",
    "diameter": "m",
    "length": "m",
}
_BEST = {"mass": "lightest", "volume": "smallest", "diameter": "narrowest", "length": "shortest"}
_TIE = 0.05  # a detailed design may weigh this much more or less than its ranked row


def load_units(requirement: Requirement) -> tuple[Unit, Unit, Unit]:
    """The units of the load, the travel and the rate."""
    return ("N", "m", "N_per_m") if requirement.straight else ("Nm", "rad", "Nm_per_rad")


def words(name: str) -> str:
    return name.replace("_", " ")


def envelope(candidate: Candidate, system: System = "si") -> str:
    return f"Ø{show(candidate.diameter, 'm', system)} × {show(candidate.length, 'm', system)}"


def describe(requirement: Requirement, system: System = "si") -> str:
    load, travel, rate = load_units(requirement)
    duty = requirement.duty
    text = f"{show(requirement.load, load, system)} at {show(requirement.travel, travel, system)}"
    energy = show(requirement.energy, "J", system)
    if requirement.curve:
        text = f"A curve up to {text} ({energy})"
    else:
        text += f" ({show(requirement.stiffness, rate, system)}, {energy})"
    strength = f"{duty.cycles:,.0f} cycles, safety factor {duty.safety_factor:g}"
    if duty.design_stress is not None:
        strength = f"design stress {show(duty.design_stress, 'Pa', system)}"
    basis = ", nominal stress basis" if duty.stress_basis == "nominal" else ""
    return (
        f"{text}, {'both directions' if requirement.both_ways else 'one way'}, {strength}{basis}."
    )


def missed(violation: Violation, system: System = "si") -> str:
    digits = 3 if violation.unit == "share" else None
    needed, allowed = (
        show(x, violation.unit, system, digits) for x in (violation.needed, violation.allowed)
    )
    if needed == allowed:
        needed = f"just {'over' if violation.needed > violation.allowed else 'under'} {needed}"
    name = words(violation.limit)
    if violation.limit == "curve_tolerance":
        return f"is off the curve by {needed}, you allow {allowed}"
    if violation.limit == "min_bore":
        return f"leaves a bore of {needed}, you need {allowed}"
    if violation.limit in USER_LIMITS:
        return f"needs a {name[4:]} of {needed}, you allow {allowed}"
    if violation.limit == "stiffness" or name.startswith("pinned "):
        return f"the {name.removeprefix('pinned ')} is {needed}, where you ask for {allowed}"
    side = "most" if violation.needed > violation.allowed else "least"
    name = name.removeprefix("min ").removeprefix("max ")
    return f"{name}: {needed}, which must be at {side} {allowed}"


def limits_missed(candidate: Candidate) -> str:
    """In a word each, such as "volume, mass"."""
    if not can_be_made(candidate):
        return "no sound design"
    names = (each.limit.removeprefix("max_").removeprefix("min_") for each in candidate.violations)
    return ", ".join(name.removesuffix("_tolerance") for name in names)


def misses(candidate: Candidate, system: System = "si") -> str:
    """Each of the user's limits missed; or, if nothing sound was found, what stood in the way."""
    if can_be_made(candidate):
        text = "; ".join(missed(each, system) for each in candidate.violations)
        if len(candidate.violations) > 1:  # another design could meet one by missing the rest more
            text = f"the nearest design {text}"
        return f"{text[0].upper()}{text[1:]}."
    faults = [each for each in candidate.violations if each.limit not in USER_LIMITS]
    for each in faults:
        if each.limit == "deflection":  # all else follows from that
            allowed, needed = (show(x, each.unit, system) for x in (each.allowed, each.needed))
            return f"It works to about {allowed}, and you ask for {needed}."
    text = "; ".join(missed(each, system) for each in faults[:3])
    return f"No sound design was found. In the nearest, {text}."


def why(candidate: Candidate, ranking: Ranking, system: System = "si") -> str:
    """Why the candidate stands where it does."""
    if not candidate.feasible:
        return misses(candidate, system)
    winner, objective = ranking.candidates[0], ranking.requirement.objective
    if candidate is winner:
        return f"The {_BEST[objective]} that fits. Limited by {words(candidate.limited_by)}."
    ratio = measure(candidate, objective) / measure(winner, objective)
    lead = f"{ratio:.1f} times the winner's" if ratio >= 2 else f"{ratio - 1:.0%} more"
    causes = _mass_causes(candidate, winner, system) if objective == "mass" else []
    if candidate.sets > winner.sets:
        causes.append("it needs a second set for the other direction")
    because = f": {'; '.join(causes)}" if causes else ""
    return f"{lead} {objective}{because}. Limited by {words(candidate.limited_by)}."


def _mass_causes(candidate: Candidate, winner: Candidate, system: System) -> list[str]:
    def against(own: float, winners: float) -> str:
        return f"{show(own, 'kg', system)} against {show(winners, 'kg', system)}"

    hardware = [each.mass - each.spring_mass for each in (candidate, winner)]
    worth_saying = 0.2 * (candidate.mass - winner.mass)
    causes = []
    if candidate.spring_mass - winner.spring_mass > worth_saying:
        causes.append(f"its springs weigh {against(candidate.spring_mass, winner.spring_mass)}")
    if hardware[0] - hardware[1] > worth_saying:
        heaviest = max(candidate.hardware, key=lambda item: item.mass)
        causes.append(
            f"its hardware weighs {against(*hardware)}, led by the {words(heaviest.name)}"
        )
    return causes


def verdict(ranking: Ranking, system: System = "si") -> str:
    winner, objective = ranking.winner, ranking.requirement.objective
    if winner is None:
        return _nothing_fits(ranking, system)
    text = (
        f"{ranking.name(winner.family)} in {winner.material.id} is the {_BEST[objective]} that "
        f"fits: {show(winner.mass, 'kg', system)}, {envelope(winner, system)}"
    )
    rivals = [each for each in ranking.candidates if each.feasible and each.family != winner.family]
    if not rivals:
        return f"{text}." if len(ranking.entrants) == 1 else f"{text}. No other family fits."
    lead = measure(rivals[0], objective) / measure(winner, objective) - 1
    more = f"{lead + 1:.1f} times the" if lead >= 1 else f"{lead:.0%} more"
    tie = ", which is a tie within the models' error" if lead < _TIE else ""
    return f"{text}. {ranking.name(rivals[0].family)} is next, with {more} {objective}{tie}."


def shape_warning(ranking: Ranking, system: System = "si") -> str | None:
    """Where the winner leans on a limit that was not set."""
    winner, limits = ranking.winner, ranking.requirement.limits
    if winner is None or ranking.requirement.straight:
        return None
    if winner.length > 4 * winner.diameter and math.isinf(limits.max_length):
        length = show(winner.length, "m", system)
        return f"The winner is {length} long. If your joint is flatter, set a max length."
    if winner.diameter > 40 * winner.length and math.isinf(limits.max_diameter):
        diameter = show(winner.diameter, "m", system)
        return f"The winner is {diameter} across. If your joint is smaller, set a max diameter."
    return None


def _nothing_fits(ranking: Ranking, system: System) -> str:
    if relaxation := ranking.relaxation:
        allowed, needed = (
            show(x, relaxation.unit, system) for x in (relaxation.allowed, relaxation.needed)
        )
        design = relaxation.design
        size = f"{show(design.mass, 'kg', system)}, {envelope(design, system)}"
        return (
            f"Nothing fits. Relax {words(relaxation.limit)} from {allowed} to {needed}, and "
            f"{ranking.name(relaxation.family).lower()} does: {size}."
        )
    if not ranking.candidates:
        return "None of the chosen families applies to this requirement."
    nearest = ranking.candidates[0]
    if not can_be_made(nearest) and len(ranking.candidates) > 1:
        return "Nothing fits, and more room would not help: no family has a sound design."
    return (
        "Nothing fits, and relaxing a single limit is not enough. "
        f"{ranking.name(nearest.family)} comes nearest. {misses(nearest, system)}"
    )
