"""The tables. Values are SI, with the unit in the column's name."""

from typing import Any, ClassVar

from sqlalchemy import JSON, ForeignKey, MetaData
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column


class Base(DeclarativeBase):
    # SQLite can only migrate a constraint that has a name.
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "uq": "uq_%(table_name)s_%(column_0_name)s",
            "ix": "ix_%(table_name)s_%(column_0_name)s",
        }
    )
    type_annotation_map: ClassVar = {
        dict[str, Any]: JSON(none_as_null=True),
        list[Any]: JSON(none_as_null=True),
    }


def _seeded(column: str) -> ForeignKey:
    """Checked at commit, so that reseeding can empty and refill the tables in any order."""
    return ForeignKey(column, deferrable=True, initially="DEFERRED")


class MaterialColumns:
    id: Mapped[str] = mapped_column(primary_key=True, sort_order=-1)
    name: Mapped[str]
    forms: Mapped[str]  # separated by spaces
    youngs_modulus_Pa: Mapped[float]
    shear_modulus_Pa: Mapped[float]
    density_kg_per_m3: Mapped[float]
    yield_strength_Pa: Mapped[float | None]
    tensile_law: Mapped[str]  # constant, log, power or table
    tensile_strength_Pa: Mapped[float | None]  # at 1 mm
    tensile_drop_Pa: Mapped[float | None]  # log: for each tenfold size
    tensile_exponent: Mapped[float | None]  # power
    tensile_cap_Pa: Mapped[float | None]
    tensile_points_m_Pa: Mapped[list[Any] | None]  # table
    fatigue_strength_Pa: Mapped[float | None]  # fully reversed; null takes the rule for steel
    fatigue_cycles: Mapped[float | None]
    has_plateau: Mapped[bool]
    peened: Mapped[bool]
    min_size_m: Mapped[float | None]
    max_size_m: Mapped[float | None]
    note: Mapped[str]


class SpringColumns:
    family: Mapped[str | None]
    material: Mapped[str]
    torque_Nm: Mapped[float | None]
    deflection_rad: Mapped[float | None]
    stiffness_Nm_per_rad: Mapped[float | None]  # as designed
    measured_stiffness_Nm_per_rad: Mapped[float | None]
    force_N: Mapped[float | None]
    stiffness_N_per_m: Mapped[float | None]
    energy_J: Mapped[float | None]  # where the curve is not a line
    mass_kg: Mapped[float | None]
    diameter_m: Mapped[float | None]
    length_m: Mapped[float | None]
    note: Mapped[str]


# Seeded from data/.


class SeedDigest(Base):
    """What was last seeded: "files" for all of them, and "material <id>" for each such row."""

    __tablename__ = "seed_digests"
    name: Mapped[str] = mapped_column(primary_key=True)
    digest: Mapped[str]


class SourceRow(Base):
    __tablename__ = "sources"
    id: Mapped[str] = mapped_column(primary_key=True)
    citation: Mapped[str]
    url: Mapped[str]
    note: Mapped[str]


class SpringTypeRow(Base):
    __tablename__ = "spring_types"
    id: Mapped[str] = mapped_column(primary_key=True)
    position: Mapped[int]
    name: Mapped[str]
    colour: Mapped[str]
    summary: Mapped[str]
    caveat: Mapped[str]
    source: Mapped[str] = mapped_column(_seeded("sources.id"))


class MaterialRow(MaterialColumns, Base):
    __tablename__ = "materials"
    hardware_role: Mapped[str | None] = mapped_column(sort_order=1)  # light or hard
    weakly_sourced: Mapped[bool] = mapped_column(sort_order=1)
    caveat: Mapped[str] = mapped_column(sort_order=1)
    source: Mapped[str] = mapped_column(sort_order=1)  # no key: an edited row may outlive it


class WireSizeRow(Base):
    __tablename__ = "wire_sizes"
    diameter_m: Mapped[float] = mapped_column(primary_key=True)
    source: Mapped[str] = mapped_column(_seeded("sources.id"))


class ScalingCoefficientRow(Base):
    __tablename__ = "scaling_coefficients"
    id: Mapped[str] = mapped_column(primary_key=True)
    family: Mapped[str] = mapped_column(_seeded("spring_types.id"))
    law: Mapped[str]
    vendor: Mapped[str]
    grade: Mapped[str]
    a: Mapped[float]
    b: Mapped[float]
    r_squared: Mapped[float]
    is_default: Mapped[bool]
    flagged: Mapped[bool]
    note: Mapped[str]
    source: Mapped[str] = mapped_column(_seeded("sources.id"))


class GuidelineRow(Base):
    __tablename__ = "guidelines"
    id: Mapped[int] = mapped_column(primary_key=True)
    family: Mapped[str] = mapped_column(_seeded("spring_types.id"))
    topic: Mapped[str]
    guideline: Mapped[str]
    source: Mapped[str] = mapped_column(_seeded("sources.id"))


class PublishedSpringRow(SpringColumns, Base):
    __tablename__ = "published_springs"
    id: Mapped[str] = mapped_column(primary_key=True)
    name: Mapped[str]
    basis: Mapped[str]  # measured, designed, vendor data or second-hand
    parameters: Mapped[dict[str, Any] | None] = mapped_column(sort_order=1)
    source: Mapped[str] = mapped_column(_seeded("sources.id"), sort_order=1)


class EvidenceRow(Base):
    __tablename__ = "evidence"
    id: Mapped[int] = mapped_column(primary_key=True)
    family: Mapped[str]
    kind: Mapped[str]
    against: Mapped[str]
    error: Mapped[str]
    source: Mapped[str]


class CheckedRangeRow(Base):
    __tablename__ = "checked_ranges"
    id: Mapped[int] = mapped_column(primary_key=True)
    family: Mapped[str]
    quantity: Mapped[str]
    low: Mapped[float]
    high: Mapped[float]
    unit: Mapped[str]
    source: Mapped[str]


# The user's own. None has a key into a seeded table, so reseeding cannot touch them.


class UserMaterialRow(MaterialColumns, Base):
    __tablename__ = "user_materials"
    source: Mapped[str] = mapped_column(sort_order=1)  # free text


class MeasuredSpringRow(SpringColumns, Base):
    __tablename__ = "measured_springs"
    name: Mapped[str] = mapped_column(primary_key=True)
    stroke_m: Mapped[float | None]
    source: Mapped[str] = mapped_column(sort_order=1)  # free text


class StudyRow(Base):
    __tablename__ = "studies"
    name: Mapped[str] = mapped_column(primary_key=True)
    saved_at: Mapped[str]  # ISO 8601, UTC
    notes: Mapped[str]
    content: Mapped[dict[str, Any]]  # the rest of the study's file


class PartListRow(Base):
    __tablename__ = "part_lists"
    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str] = mapped_column(unique=True)
    kind: Mapped[str]
    file_name: Mapped[str]
    content_hash: Mapped[str]
    imported_at: Mapped[str]  # ISO 8601, UTC
    mapping: Mapped[dict[str, Any]]
    notes: Mapped[list[Any]]


class PartRow(Base):
    """Rate, loads and travels are in N and m for a compression spring, else in N·m and rad."""

    __tablename__ = "parts"
    id: Mapped[int] = mapped_column(primary_key=True)
    list_id: Mapped[int] = mapped_column(
        ForeignKey("part_lists.id", ondelete="CASCADE"), index=True
    )
    part_number: Mapped[str]
    material: Mapped[str]  # as the list gives it
    material_id: Mapped[str]  # the catalog's stand-in for it, or empty
    size: Mapped[float | None]  # wire diameter or strip thickness
    width: Mapped[float | None]
    mean_diameter: Mapped[float | None]
    outer_diameter: Mapped[float | None]
    inner_diameter: Mapped[float | None]
    active_coils: Mapped[float | None]
    total_coils: Mapped[float | None]
    free_length: Mapped[float | None]
    shortest_length: Mapped[float | None]
    solid_length: Mapped[float | None]
    strip_length: Mapped[float | None]
    leg_length: Mapped[float | None]
    buckling_length: Mapped[float | None]
    rate: Mapped[float | None]
    rated_load: Mapped[float | None]
    rated_travel: Mapped[float | None]
    dynamic_load: Mapped[float | None]
    dynamic_stroke: Mapped[float | None]
    mass: Mapped[float | None]
    derived: Mapped[str]  # column names, separated by spaces
    problem: Mapped[str]  # why it is never offered, or empty


class FittedLawRow(Base):
    __tablename__ = "fitted_laws"
    id: Mapped[int] = mapped_column(primary_key=True)
    list_id: Mapped[int] = mapped_column(
        ForeignKey("part_lists.id", ondelete="CASCADE"), index=True
    )
    material: Mapped[str]  # of the parts fitted; empty for all
    a: Mapped[float]
    b: Mapped[float]
    r_squared: Mapped[float]
    min_size: Mapped[float]
    max_size: Mapped[float]
