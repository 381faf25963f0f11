"""The bytes of a user's file, within the limits."""

from dataclasses import dataclass
from pathlib import Path

from designers.errors import InputError

# A path, or the name and content of an upload or of pasted text.
Source = Path | str | tuple[str, bytes]
Cell = str | float  # only a workbook's cells are floats

MOST_BYTES = 50_000_000
MOST_ROWS = 500_000
MOST_COLUMNS = 2_000
MOST_CELLS = 25_000_000
HEAD_ROWS = 100  # titles and headings lie within these


@dataclass(frozen=True)
class File:
    name: str
    content: bytes
    field: str  # the input that errors are reported against

    def error(self, problem: str) -> InputError:
        return InputError(self.field, f"{self.name!r} {problem}")

    def check_size(self, rows: int, columns: int = 1) -> None:
        if rows > MOST_ROWS:
            raise self.error(f"has more than {MOST_ROWS:,} rows. Split it or thin it out.")
        if columns > MOST_COLUMNS or rows * columns > MOST_CELLS:
            raise self.error(f"spans {columns:,} columns. Delete those that are not needed.")


def load(source: Source, field: str) -> File:
    if isinstance(source, tuple):
        file = File(source[0], source[1], field)
    else:
        try:
            path = Path(source).expanduser()
            with path.open("rb") as stream:
                file = File(path.name, stream.read(MOST_BYTES + 1), field)
        except (OSError, ValueError, RuntimeError) as error:
            cause = getattr(error, "strerror", None) or "not a valid path"
            raise InputError(
                field, f"{str(source)[:200]!r} cannot be read ({cause}). Give the path of a file."
            ) from error
    if len(file.content) > MOST_BYTES:
        raise file.error(f"is larger than {MOST_BYTES // 10**6} MB. Split it or thin it out.")
    if not file.content.strip():
        raise file.error("is empty. Give a table with a row of headings.")
    return file
