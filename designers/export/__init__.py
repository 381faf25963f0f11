"""A detailed design as files. Each format's library loads when it is first used."""

from designers.export.bundle import files
from designers.export.picture import stress_png

__all__ = ["files", "stress_png"]
