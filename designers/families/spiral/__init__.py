"""Spiral springs: the clock spring wound from strip, and the disc of two or three arms."""

from designers.families.spiral.family import Spiral

FAMILY = Spiral()
