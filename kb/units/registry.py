"""Pint with our own short list of units, in which an angle has a dimension."""

import math
from functools import cache
from typing import Any

from kb.units.kinds import GRAVITY, INCH, POUND
from kb.units.spelling import Terms

_DEFINITIONS = f"""
m = [length]
kg = [mass]
s = [time]
rad = [angle]
percent = [share]
dm = 0.1 m
cm = 0.01 m
mm = 1e-3 m
um = 1e-6 m
inch = {INCH} m
ft = 12 inch
thou = 1e-3 inch
cc = cm ** 3
litre = dm ** 3
g = 1e-3 kg
mg = 1e-6 kg
lb = {POUND} kg
oz = lb / 16
N = kg * m / s ** 2
mN = 1e-3 N
cN = 0.01 N
daN = 10 N
kN = 1e3 N
kgf = {GRAVITY} N
gf = 1e-3 kgf
lbf = {POUND} kgf
ozf = lbf / 16
kip = 1e3 lbf
turn = {math.tau} rad
deg = turn / 360
mrad = 1e-3 rad
arcmin = deg / 60
arcsec = arcmin / 60
Pa = N / m ** 2
kPa = 1e3 Pa
MPa = 1e6 Pa
GPa = 1e9 Pa
psi = lbf / inch ** 2
ksi = 1e3 psi
Msi = 1e6 psi
Hz = turn / s
kHz = 1e3 Hz
rpm = Hz / 60
J = N * m * rad
mJ = 1e-3 J
kJ = 1e3 J
W = J / s
"""


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry(None)
    registry.load_definitions(_DEFINITIONS.strip().splitlines())
    return registry


def ratio(unit: Terms, base: Terms) -> float | None:
    """The size of `unit` in `base`, or None if they measure different things."""
    registry = _registry()
    given, wanted = (registry.Unit(registry.UnitsContainer(dict(each))) for each in (unit, base))
    if given.dimensionality != wanted.dimensionality:
        return None
    return float(registry.convert(1.0, given, wanted))
