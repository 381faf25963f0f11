"""Round bars and tubes in torsion. SI throughout; radii, not diameters."""

import numpy as np

from scaling.arrays import Values

# Real shells are imperfect, and buckle below theory: a third is allowed for that.
SHELL_KNOCKDOWN = 0.67


def polar_moment(outer: Values, inner: Values = 0.0) -> Values:
    """J = π·(r⁴ − rᵢ⁴)/2, in m⁴.

    >>> round(float(polar_moment(1.0)), 4)
    1.5708
    """
    outer_squared, inner_squared = outer * outer, inner * inner
    return np.pi / 2 * (outer_squared * outer_squared - inner_squared * inner_squared)


def shear_stress(torque: Values, outer: Values, moment: Values) -> Values:
    """τ = T·r/J at the surface, in Pa, while elastic (Negrello et al.).

    >>> round(float(shear_stress(100.0, 0.005, polar_moment(0.005))) / 1e6)
    509
    """
    return torque * outer / moment


def rate(shear_modulus: Values, moment: Values, length: Values) -> Values:
    """k = G·J/L, in N·m/rad (Negrello et al.).

    >>> round(float(rate(80e9, polar_moment(0.005), 0.5)))
    157
    """
    return shear_modulus * moment / length


def shell_buckling_stress(
    youngs_modulus: Values, poissons_ratio: Values, radius: Values, wall: Values, length: Values
) -> Values:
    """Shear stress at which a perfect thin tube of mean `radius` buckles, in Pa.

    The greater of the long tube's E·(t/r)^1.5/(3√2·(1 − ν²)^0.75) and the shorter one's
    0.747·E·(t/r)^1.25·(r/L)^0.5, both classical. Meaningless for thick walls, which yield first.

    >>> round(float(shell_buckling_stress(200e9, 0.3, 0.01, 1e-4, 100.0)) / 1e6, 1)
    50.6
    """
    thinness = wall / radius
    root = np.sqrt(thinness)
    long = root / (3 * np.sqrt(2) * (1 - poissons_ratio * poissons_ratio) ** 0.75)
    short = 0.747 * np.sqrt(root * radius / length)
    return youngs_modulus * thinness * np.maximum(long, short)


def writhing_angle(poissons_ratio: Values) -> Values:
    """Twist at which a bar with pinned ends buckles into a helix (Greenhill: T·L/EI = 2π), in rad.

    >>> round(float(writhing_angle(0.3)), 2)
    8.17
    """
    return 2 * np.pi * (1 + poissons_ratio)


def groove_factor(radius_over_fillet: Values) -> Values:
    """Stress factor of a deep groove in torsion (Neuber). A shoulder of that fillet has less.

    >>> round(float(groove_factor(0.125)), 3)
    1.02
    """
    root = np.sqrt(radius_over_fillet + 1)
    return 3 * (1 + root) ** 2 / (4 * (1 + 2 * root))


def bundle_bending_share(
    youngs_modulus: Values, shear_modulus: Values, pitch_radius: Values, length: Values
) -> Values:
    """What S-bending adds to the rate of a clamped bar off the axis: 12·EI·R²/L³ over GJ/L.

    >>> round(float(bundle_bending_share(200e9, 80e9, 0.01, 0.3)), 4)
    0.0167
    """
    offset = pitch_radius / length
    return 6 * youngs_modulus / shear_modulus * offset * offset


def wind_up_loss(stiffness: Values, length: Values, rigidity: Values) -> Values:
    """The share of their rate lost by springs spread along a shaft that is driven from one end.

    The twist obeys GJ·θ″ = (k/L)·θ, so the loss is 1 − tanh(λ)/λ with λ² = k·L/GJ. At a given
    torque the nearest spring then carries λ/tanh(λ) times its share.

    >>> round(float(wind_up_loss(30.0, 0.1, 100.0)), 4)
    0.0099
    """
    decay = np.sqrt(stiffness * length / rigidity)
    return 1 - np.tanh(decay) / decay
