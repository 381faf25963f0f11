"""The strength law A·d^B of a list, from the parts that are rated nearest to their limit."""

from dataclasses import asdict, dataclass
from typing import Any

from sqlalchemy import delete, select

from designers.errors import InputError, unknown_name
from kb.catalog import Catalog
from kb.catalog.models import FittedLawRow, PartListRow
from kb.parts.store import list_named, load_parts
from scaling.arrays import Array
from scaling.envelope import highest_at_each, power_fit, upper_envelope

FEWEST_SIZES = 3
LEAST_SPAN = 1.5  # of the largest size over the smallest
POOR_FIT = 0.8  # R²


@dataclass(frozen=True)
class FittedLaw:
    """Uncorrected stress at rated load is a·d^b: Pa, with d the wire or strip in metres."""

    list_name: str
    material: str  # as the list names it; empty for all its parts
    kind: str  # the family's id
    a: float
    b: float
    r_squared: float  # of the logarithms, over the envelope
    min_size: float
    max_size: float

    @property
    def name(self) -> str:
        return f"{self.list_name}, {self.material}" if self.material else self.list_name


@dataclass(frozen=True, eq=False)
class Fit:
    law: FittedLaw
    sizes: Array  # of every part with a rating of the vendor's
    stresses: Array
    envelope: Any  # the indices that the law goes through

    @property
    def shares(self) -> Array:
        """Each part's stress over the law's."""
        return self.stresses / (self.law.a * self.sizes**self.law.b)

    @property
    def r_squared_of_all(self) -> float:
        return power_fit(self.sizes, self.stresses)[2]

    @property
    def notes(self) -> list[str]:
        doubts = {
            "The fit is poor: few of these parts seem to be rated by their stress.": (
                self.law.r_squared < POOR_FIT
            ),
            "Stress rises with size here, which no spring material does.": self.law.b > 0,
            "It rests on fewer than six sizes.": len(self.envelope) < 6,
        }
        return [note for note, applies in doubts.items() if applies]

    def to_dict(self) -> dict[str, Any]:
        law = self.law
        return {
            "name": law.name,
            "list": law.list_name,
            "family": law.kind,
            "material": law.material or None,
            "A": law.a,
            "B": law.b,
            "r_squared": law.r_squared,
            "r_squared_all_parts": self.r_squared_of_all,
            "min_size_m": law.min_size,
            "max_size_m": law.max_size,
            "parts": len(self.sizes),
            "envelope_points": len(self.envelope),
            "largest_excess": float(self.shares.max() - 1),
            "notes": self.notes,
        }


def fit_list(catalog: Catalog, name: str | None = None, material: str | None = None) -> Fit:
    """Of the named list, or of the only one. `material` is the list's own name, or a catalog id."""
    from kb.parts.kinds import KINDS

    with catalog.reading() as session:
        row = list_named(session, name)
        name, family, parts = row.name, row.kind, load_parts(session, row.id)
    if material:
        named = (parts["material"] == material) | (parts["material_id"] == material)
        if not named.any():
            raise unknown_name("material", material, sorted(filter(None, set(parts["material"]))))
        parts = parts.take(named)
    # A load that came from our own strength model would only give that model back.
    parts = parts.take((parts["problem"] == "") & ~parts.is_derived("strength"))
    sizes, stresses = parts["size"], parts["rated_load"] * KINDS[family].stress_per_load(parts)
    count = len(highest_at_each(sizes, stresses))
    if count < FEWEST_SIZES or sizes.max() < LEAST_SPAN * sizes.min():
        raise InputError(
            "list",
            f"{name!r} has rated loads for {count} sizes of wire or strip. A fit needs at least "
            f"{FEWEST_SIZES}, the largest {LEAST_SPAN} times the smallest. Import a fuller list.",
        )
    tops = upper_envelope(sizes, stresses)
    span = float(sizes[tops].min()), float(sizes[tops].max())
    law = FittedLaw(name, material or "", family, *power_fit(sizes[tops], stresses[tops]), *span)
    return Fit(law, sizes, stresses, tops)


def save_law(catalog: Catalog, law: FittedLaw) -> None:
    """In place of any earlier one for that list and material."""
    figures = {k: v for k, v in asdict(law).items() if k not in ("list_name", "kind")}
    with catalog.writing() as session:
        list_id = list_named(session, law.list_name).id
        session.execute(delete(FittedLawRow).filter_by(list_id=list_id, material=law.material))
        session.add(FittedLawRow(list_id=list_id, **figures))


def fitted_laws(catalog: Catalog) -> tuple[FittedLaw, ...]:
    query = select(PartListRow.name, PartListRow.kind, FittedLawRow).join(FittedLawRow)
    with catalog.reading() as session:
        return tuple(
            FittedLaw(name, e.material, kind, e.a, e.b, e.r_squared, e.min_size, e.max_size)
            for name, kind, e in session.execute(query.order_by(FittedLawRow.id))
        )
