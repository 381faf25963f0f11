"""Points in the plane: pairs (…, 2) for Shapely, or complex x + iy so that a product turns them."""

import numpy as np
from numpy.typing import NDArray

from designers.drawing import Point
from scaling.arrays import Array, Values

Complex = NDArray[np.complex128]


def as_complex(points: Values) -> Complex:
    pairs = np.asarray(points, float)
    return pairs[..., 0] + 1j * pairs[..., 1]


def as_pairs(points: Values) -> Array:
    return np.stack([np.real(points), np.imag(points)], axis=-1)


def as_point(place: complex) -> Point:
    return float(place.real), float(place.imag)
