"""The two ways a request fails."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Bad input. The message names the field, the value and the mend."""

    def __init__(self, field: str, problem: str) -> None:
        super().__init__(field, problem)
        self.field = field
        self.problem = problem

    def __str__(self) -> str:
        return f"{self.field}: {self.problem}"


class DesignError(RuntimeError):
    """The input is valid, but no sound design exists. The message says why."""


def unknown_name(field: str, name: str, known: Iterable[str]) -> InputError:
    """The error for a name that is not among `known`, with the nearest one suggested."""
    names = list(known)
    typed = name[:80]
    nearest = get_close_matches(typed.lower(), names, n=1, cutoff=0.55) or [
        each for each in names if typed and typed.lower() in each
    ]
    hint = f" Did you mean {nearest[0]!r}?" if nearest else ""
    choices = f" Choose from: {', '.join(names[:40])}." if names else ""
    return InputError(field, f"{typed!r} is not known.{hint}{choices}")
