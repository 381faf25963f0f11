"""Public results: views of the JSON records, so that Python and the command line never differ."""

from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from designers.errors import unknown_name
from kb import design, ranking
from kb.catalog import Catalog
from kb.units import System

if TYPE_CHECKING:
    import pandas as pd


class Candidate(Mapping[str, Any]):
    """A read-only JSON record whose keys are attributes too: `candidate.mass_kg`."""

    def __init__(self, record: Mapping[str, Any]) -> None:
        object.__setattr__(self, "_record", record)

    _record: Mapping[str, Any]

    def __getitem__(self, key: str) -> Any:
        return deepcopy(self._record[key])

    def __getattr__(self, key: str) -> Any:
        if key.startswith("_") or key not in self._record:
            raise AttributeError(key)
        return self[key]

    def __setattr__(self, key: str, value: object) -> None:
        raise AttributeError("Results are read-only.")

    def __iter__(self) -> Iterator[str]:
        return iter(self._record)

    def __len__(self) -> int:
        return len(self._record)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._record]

    def __repr__(self) -> str:
        shown = (f"{key}={self._record[key]!r}" for key in ("family", "feasible", "mass_kg"))
        return f"{type(self).__name__}({', '.join(shown)})"

    def to_dict(self) -> dict[str, Any]:
        return dict(self)


class Design(Candidate):
    """A candidate with its `checks`, as `springkb design --json` prints it."""

    def __init__(self, catalog: Catalog, result: design.Design) -> None:
        super().__init__(design.design_to_dict(result))
        vars(self).update(_catalog=catalog, _result=result)

    def save(
        self,
        folder: str | Path,
        *,
        units: System = "si",
        point_unit: str = "mm",
        step: bool = False,
    ) -> list[Path]:
        """Write the report and the cut files, as `--out` does."""
        from kb.report import save_design

        _choose("units", units, ("si", "us"))
        _choose("point_unit", point_unit, ("mm", "in"))
        names = save_design(self._catalog, self._result, Path(folder), units, point_unit, step)
        return [Path(folder) / name for name in names]


@dataclass(frozen=True, repr=False)
class Ranking:
    _catalog: Catalog
    _result: ranking.Ranking

    @property
    def candidates(self) -> tuple[Candidate, ...]:
        """Feasible ones first, best first."""
        return tuple(Candidate(each) for each in self.to_dict()["candidates"])

    @property
    def best(self) -> Candidate | None:
        """The winner, or None if nothing fits."""
        return self.candidates[0] if self._result.winner else None

    @property
    def verdict(self) -> str:
        return str(self.to_dict()["verdict"])

    def to_dict(self) -> dict[str, Any]:
        """What `springkb rank --json` prints."""
        return ranking.ranking_to_dict(self._result)

    def to_frame(self) -> "pd.DataFrame":
        """A row a candidate, with its plain figures."""
        return frame(self.to_dict()["candidates"])

    def save(self, folder: str | Path, *, units: System = "si") -> list[Path]:
        """Write ranking.json and report.html, as `--out` does."""
        from kb.report import save_ranking

        _choose("units", units, ("si", "us"))
        save_ranking(self._catalog, self._result, Path(folder), units)
        return [Path(folder) / name for name in ("ranking.json", "report.html")]

    def __repr__(self) -> str:
        return f"Ranking({self.verdict!r})"


def frame(candidates: Sequence[Mapping[str, Any]]) -> "pd.DataFrame":
    import pandas as pd

    rows = [{**each, "material": (each["material"] or {}).get("id")} for each in candidates]
    return pd.DataFrame(
        [
            {key: value for key, value in row.items() if not isinstance(value, list | dict)}
            for row in rows
        ]
    )


def _choose(field: str, value: str, choices: Sequence[str]) -> None:
    if value not in choices:
        raise unknown_name(field, value, choices)
