"""Studies in the catalog, by name."""

from sqlalchemy import select, text
from sqlalchemy.orm import Session

from designers.errors import InputError, unknown_name
from kb.catalog import Catalog
from kb.catalog.errors import CatalogError
from kb.catalog.models import StudyRow
from kb.own import checked_text
from kb.studies.file import FORMAT_VERSION, study_from_dict, study_to_dict
from kb.studies.study import Study, checked_name

_COLUMNS = ("name", "saved_at", "notes")


def save(catalog: Catalog, study: Study, *, replace: bool = False) -> None:
    """A different study of the same name is only overwritten with `replace`."""
    content = study_to_dict(study)
    columns = {name: content.pop(name) for name in _COLUMNS}
    with catalog.writing() as session:
        old = session.get(StudyRow, study.name)
        if old and not replace and _study(catalog, old) != study:
            raise InputError(
                "name",
                f"there is already a study called {study.name!r}. Choose another name, or ask to "
                "replace it.",
            )
        session.merge(StudyRow(**columns, content=content))


def load(catalog: Catalog, name: str) -> Study:
    with catalog.reading() as session:
        return _study(catalog, _find(session, name))


def load_all(catalog: Catalog) -> list[Study]:
    """Newest first."""
    order = (StudyRow.saved_at.desc(), text("rowid DESC"))
    with catalog.reading() as session:
        return [_study(catalog, row) for row in session.scalars(select(StudyRow).order_by(*order))]


def set_notes(catalog: Catalog, name: str, notes: str) -> None:
    with catalog.writing() as session:
        _find(session, name).notes = checked_text("notes", notes, lines=True)


def remove(catalog: Catalog, name: str) -> None:
    with catalog.writing() as session:
        session.delete(_find(session, name))


def _find(session: Session, name: str) -> StudyRow:
    if row := session.get(StudyRow, checked_name(name)):
        return row
    if names := session.scalars(select(StudyRow.name).order_by(StudyRow.name)).all():
        raise unknown_name("study", name, names)
    raise InputError("study", f"{name!r} is not known: no study has been saved yet.")


def _study(catalog: Catalog, row: StudyRow) -> Study:
    try:
        if row.content["format_version"] == FORMAT_VERSION:
            return study_from_dict(row.content | {name: getattr(row, name) for name in _COLUMNS})
    except (KeyError, TypeError, ValueError):
        pass
    raise CatalogError(
        catalog.path,
        f"holds a study, {row.name!r}, that is damaged or from a newer springkb. Upgrade "
        "springkb, or remove it with `springkb study remove`.",
    )
