"""The Goodman diagram, for any spring of round section."""

import numpy as np

from designers.detail import Chart, Series
from designers.material import Loading, Material
from designers.requirement import Duty

_ULTIMATE_SHEAR_SHARE = 0.67  # of tensile strength (Shigley)


def goodman_chart(
    material: Material,
    loading: Loading,
    duty: Duty,
    size: float,
    stress: float,
    *,
    reversing: bool = False,
    title: str = "Goodman diagram",
) -> Chart:
    """Amplitude against mean stress: the line through the strength at this life, cut by yield."""
    in_shear = loading in ("torsion", "compression-wire")
    ultimate = float(material.tensile.at(size)) * (_ULTIMATE_SHEAR_SHARE if in_shear else 1.0)
    static = float(material.static_strength(loading, size))
    survived = float(material.strength(loading, duty.cycles, reversing=reversing, size=size))
    at_no_mean = survived if reversing else 1 / (2 / survived - 1 / ultimate)
    means = np.union1d(np.linspace(0.0, static, 81), [survived / 2])
    amplitudes = static - means
    if not duty.static:
        amplitudes = np.minimum(at_no_mean * (1 - means / ultimate), amplitudes)
    mean, amplitude = (0.0, stress) if reversing else (stress / 2, stress / 2)
    factor, kind = duty.safety_factor, "shear" if in_shear else "bending"
    return Chart(
        title,
        (f"Mean {kind} stress", "Pa"),
        (f"Amplitude of {kind} stress", "Pa"),
        (
            Series("Strength at this life", means, amplitudes),
            Series("With the safety factor", means / factor, amplitudes / factor, "dashed"),
            Series("This spring", np.array([mean]), np.array([amplitude]), "points"),
        ),
    )
