"""What `--out` writes."""

import json
from pathlib import Path

from kb.catalog import Catalog
from kb.design import Design, design_to_dict
from kb.maps import Map, cell_rows
from kb.output import json_text, write_files
from kb.ranking import Ranking, ranking_to_dict
from kb.units import System


def design_files(
    catalog: Catalog, design: Design, system: System, point_unit: str = "mm", step: bool = False
) -> dict[str, bytes]:
    """Every file by name. A design that failed a check gets no geometry that could be cut."""
    from designers import export
    from kb.report.pages import design_report

    files = {}
    if design.sound and design.detail:
        files = export.files(design.detail, point_unit=point_unit, step=step)
    names = ("design.json", "report.html", *files)
    return {
        "design.json": json_text(design_to_dict(design, names)).encode(),
        "report.html": design_report(catalog, design, system).encode(),
        **files,
    }


def ranking_files(catalog: Catalog, ranking: Ranking, system: System) -> dict[str, bytes]:
    from kb.report.pages import ranking_report

    return {
        "ranking.json": json_text(ranking_to_dict(ranking)).encode(),
        "report.html": ranking_report(catalog, ranking, system).encode(),
    }


def map_files(catalog: Catalog, drawn: Map, system: System) -> dict[str, bytes]:
    from kb.report.pages import map_report
    from kb.tables import write_csv

    return {
        "map.csv": write_csv(cell_rows(drawn)),
        "map.html": map_report(catalog, drawn, system).encode(),
    }


def save_design(
    catalog: Catalog,
    design: Design,
    folder: Path,
    system: System = "si",
    point_unit: str = "mm",
    step: bool = False,
) -> tuple[str, ...]:
    """Write the design's files in place of an earlier design's, and give their names."""
    files = design_files(catalog, design, system, point_unit, step)
    write_files(folder, files, obsolete=_earlier_files(folder) - files.keys())
    return tuple(files)


def save_ranking(catalog: Catalog, ranking: Ranking, folder: Path, system: System = "si") -> None:
    write_files(folder, ranking_files(catalog, ranking, system))


def _earlier_files(folder: Path) -> set[str]:
    """What the folder's last design wrote: its cam must not be cut for a new spring."""
    try:
        listed = json.loads((folder / "design.json").read_bytes())["files"]
        return {each.name for each in folder.iterdir() if each.is_file()} & set(listed)
    except (OSError, ValueError, KeyError, TypeError):
        return set()
