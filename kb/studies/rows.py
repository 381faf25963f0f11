"""Studies and their comparisons as rows of text in the reader's units."""

from collections.abc import Sequence

from designers.limits import USER_LIMITS
from kb.catalog.display import heading, show_as
from kb.ranking.explain import describe
from kb.request import requirement_to_dict
from kb.studies.compare import Change, Comparison
from kb.studies.study import Record, Study
from kb.units import System

Row = dict[str, str]

_SIZES = ("mass_kg", "diameter_m", "length_m", "volume_m3")
_OBJECTIVES = {key.rpartition("_")[0]: key for key in _SIZES}
_LIMITS = ("max_mass_kg", "max_volume_m3", "max_diameter_m", "max_length_m", "min_bore_m")


def saved(study: Study) -> str:
    return f"{study.saved_at[:16].replace('T', ' ')} UTC"


def asked(study: Study, system: System) -> str:
    """The requirement in a sentence or two."""
    record = requirement_to_dict(study.query.requirement)
    terms = [
        f"{heading(key).lower()} {show_as(key, record[key], system)}"
        for key in _LIMITS
        if record[key]
    ]
    terms += [
        f"only {', '.join(ids)}" for ids in (study.query.families, study.query.materials) if ids
    ]
    limits = f", with {'; '.join(terms)}" if terms else ""
    return f"{describe(study.query.requirement, system)} Ranked by {record['by']}{limits}."


def outcome(study: Study, system: System) -> str:
    if not (winner := study.winner):
        return "nothing fits"
    key = _OBJECTIVES[study.query.requirement.objective]
    return f"{winner['family']} in {winner['material']['id']}, {show_as(key, winner[key], system)}"


def list_rows(studies: Sequence[Study], system: System) -> list[Row]:
    return [
        {
            "Name": study.name,
            "Saved": saved(study),
            "Load": describe(study.query.requirement, system).partition(" (")[0],
            "Winner": outcome(study, system),
            "Notes": _first_words(study.notes),
        }
        for study in studies
    ]


def _first_words(notes: str) -> str:
    text = " ".join(notes.split())
    return text if len(text) <= 60 else f"{text[:59]}…"


def result_rows(study: Study, system: System) -> list[Row]:
    keys = (*_SIZES, "curve_error") if study.query.requirement.curve else _SIZES
    return [
        {
            "#": str(place) if each["feasible"] else "✗",
            "Family": each["family"],
            "Material": each["material"]["id"],
            "Springs": f"{each['sets']} × {each['count']}".removeprefix("1 × "),
            **{heading(key): show_as(key, each[key], system) for key in keys},
        }
        for place, each in enumerate(study.candidates, 1)
        if each["material"] and _sound(each)
    ]


def _sound(candidate: Record) -> bool:
    """Otherwise its figures are those of a design that would not work."""
    return all(each["limit"] in USER_LIMITS for each in candidate["violations"])


def reason_rows(study: Study) -> list[Row]:
    def subject(each: Record) -> str:
        named = study.all_materials and each["material"]
        return str(each["family"] + (f", {each['material']['id']}" if named else ""))

    return [{"Family": subject(each), "Why": each["why"]} for each in study.candidates]


def version_line(study: Study) -> str:
    return ", ".join(f"{name.replace('_', ' ')} {each}" for name, each in study.versions.items())


def material_rows(study: Study, system: System) -> list[Row]:
    return [
        {
            "Material": id,
            "Values": "; ".join(
                f"{heading(key)} {show_as(key, value, system, 4)}"
                for key, value in values.items()
                if key != "name"
            ),
        }
        for id, values in study.materials.items()
    ]


def summary(comparison: Comparison, system: System) -> str:
    if not comparison.results_changed:
        return f"The results are the same: {outcome(comparison.second, system)}."
    before, after = (outcome(each, system) for each in (comparison.first, comparison.second))
    if before == after:
        return f"The results differ, but not at the top: {after}."
    return f"The results differ. Before: {before}. After: {after}."


def cause_rows(comparison: Comparison, system: System) -> list[Row]:
    """What differs in the requirement, the versions and the materials."""
    changes = [each for each in comparison.changes if each.section != "results"]
    return [_change_row(each, system) for each in changes]


def detail_rows(comparison: Comparison, system: System) -> list[Row]:
    """Every figure of the results that differs."""
    return [_change_row(each, system) for each in comparison.changes if each.section == "results"]


def _change_row(change: Change, system: System) -> Row:
    for digits in (None, 5, 8):  # enough to tell the two apart
        before, after = (
            show_as(change.key, x, system, digits) for x in (change.before, change.after)
        )
        if before != after:
            break
    return {
        "Of": change.subject or change.section,
        "What": heading(change.key),
        "Before": before or "none",
        "After": after or "none",
    }


def pair_rows(comparison: Comparison, system: System) -> list[Row]:
    """Each family before and after, by what the second study is ranked by."""
    key = _OBJECTIVES[comparison.second.query.requirement.objective]

    def standing(each: Record | None) -> str:
        if not each or not each["material"]:
            return "does not apply" if each else "not tried"
        if not _sound(each):
            return "no sound design"
        place = f"#{each['place']}" if each["place"] else "does not fit"
        return f"{show_as(key, each[key], system)} in {each['material']['id']} ({place})"

    def change(before: Record | None, after: Record | None) -> str:
        if not (before and after and before["place"] and after["place"]):
            return ""
        percent = 100 * (after[key] / before[key] - 1)
        return f"{percent:+.1f} %" if abs(percent) > 1e-4 else "same"

    return [
        {
            "Family": pair.subject,
            "Before": standing(pair.before),
            "After": standing(pair.after),
            f"{heading(key)} change": change(pair.before, pair.after),
        }
        for pair in comparison.pairs
    ]
