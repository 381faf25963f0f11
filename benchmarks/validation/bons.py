"""Bons et al.'s four springs, drawn here from their table, beside what they published."""

from collections.abc import Iterator

from benchmarks import flexure_cases as cases
from benchmarks.figure import Comparison
from designers.families.cantilever_flexure import FAMILY
from designers.requirement import Duty

MEASURED_HYSTERESIS = {"S1": 9.72, "S2": 12.0, "S3": 10.9}


def compare() -> Iterator[Comparison]:
    for name, row in cases.PUBLISHED.items():
        detail = FAMILY.detail(cases.published_problem(name), verify=True)
        drawn, checks = detail.candidate, {check.name: check.value for check in detail.checks}
        subject, table = f"Flexure {name}", "Bons et al., Table I"
        for factor in ("serpentine_factor", "density_factor"):
            ours, printed = drawn.parameters[factor], getattr(row, factor)
            yield Comparison(
                f"{subject}, {factor.replace('_', ' ')}", "", ours, printed, None, table
            )
        yield Comparison(f"{subject}, mass", "g", drawn.spring_mass * 1e3, row.mass, None, table)
        yield Comparison(
            f"{subject}, rate",
            "N·m/rad",
            drawn.stiffness,
            row.measured_rate,
            checks["fe_stiffness"],
            "Bons et al., measured; our plane-stress elements",
        )
        yield Comparison(
            f"{subject}, stress",
            "MPa",
            drawn.stress / 1e6,
            912,
            checks["fe_peak_stress"] / 1e6,
            "Nominal; the real peak by our plane-stress elements",
        )
        if name in MEASURED_HYSTERESIS:
            ours, measured = 100 * checks["hysteresis_dry"], MEASURED_HYSTERESIS[name]
            against = "Bons et al., measured; their friction is not known"
            yield Comparison(
                f"{subject}, hysteresis, friction 0.5", "%", ours, measured, None, against
            )
    for basis, duty in (("nominal", cases.NOMINAL), ("peak", Duty(design_stress=912e6))):
        yield Comparison(
            f"Flexure in Ø67 × 5 mm at 912 MPa {basis}, deflection",
            "°",
            cases.furthest_showcase(duty),
            15.37 if basis == "nominal" else None,
            against="The showcase of Bons et al.'s design tool" if basis == "nominal" else "",
        )
