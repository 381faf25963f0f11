"""Where a cantilever is too wide to act as a beam."""

from scaling.arrays import Values


def plate_stiffening(width: Values, span: Values, poissons_ratio: Values) -> Values:
    """The share by which it is stiffer than a beam, as it cannot curl across its axial width.

    It tends to ν²/(1 − ν²); the approach is fitted to CalculiX's tapered leaves, within 0.012.
    """
    wide = (width / span) ** 1.5
    return poissons_ratio**2 / (1 - poissons_ratio**2) * wide / (wide + 0.65)
