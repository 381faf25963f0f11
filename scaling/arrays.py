"""Types shared by every broadcasting function."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]

# A float or an array of them. NumPy's stubs cannot follow "same kind out as in".
Values: TypeAlias = Any
