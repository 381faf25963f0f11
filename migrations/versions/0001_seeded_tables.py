"""Seeded tables."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.execute(f"PRAGMA application_id = {int.from_bytes(b'SPKB')}")
    op.create_table(
        "checked_ranges",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("family", sa.String(), nullable=False),
        sa.Column("quantity", sa.String(), nullable=False),
        sa.Column("low", sa.Double(), nullable=False),
        sa.Column("high", sa.Double(), nullable=False),
        sa.Column("unit", sa.String(), nullable=False),
        sa.Column("source", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_checked_ranges")),
    )
    op.create_table(
        "evidence",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("family", sa.String(), nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("against", sa.String(), nullable=False),
        sa.Column("error", sa.String(), nullable=False),
        sa.Column("source", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_evidence")),
    )
    op.create_table(
        "materials",
        sa.Column("id", sa.String(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("forms", sa.String(), nullable=False),
        sa.Column("youngs_modulus_Pa", sa.Double(), nullable=False),
        sa.Column("shear_modulus_Pa", sa.Double(), nullable=False),
        sa.Column("density_kg_per_m3", sa.Double(), nullable=False),
        sa.Column("yield_strength_Pa", sa.Double(), nullable=True),
        sa.Column("tensile_law", sa.String(), nullable=False),
        sa.Column("tensile_strength_Pa", sa.Double(), nullable=True),
        sa.Column("tensile_drop_Pa", sa.Double(), nullable=True),
        sa.Column("tensile_exponent", sa.Double(), nullable=True),
        sa.Column("tensile_cap_Pa", sa.Double(), nullable=True),
        sa.Column("tensile_points_m_Pa", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("fatigue_strength_Pa", sa.Double(), nullable=True),
        sa.Column("fatigue_cycles", sa.Double(), nullable=True),
        sa.Column("has_plateau", sa.Boolean(), nullable=False),
        sa.Column("peened", sa.Boolean(), nullable=False),
        sa.Column("min_size_m", sa.Double(), nullable=True),
        sa.Column("max_size_m", sa.Double(), nullable=True),
        sa.Column("note", sa.String(), nullable=False),
        sa.Column("hardware_role", sa.String(), nullable=True),
        sa.Column("weakly_sourced", sa.Boolean(), nullable=False),
        sa.Column("caveat", sa.String(), nullable=False),
        sa.Column("source", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_materials")),
    )
    op.create_table(
        "seed_digests",
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("digest", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("name", name=op.f("pk_seed_digests")),
    )
    op.create_table(
        "sources",
        sa.Column("id", sa.String(), nullable=False),
        sa.Column("citation", sa.String(), nullable=False),
        sa.Column("url", sa.String(), nullable=False),
        sa.Column("note", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_sources")),
    )
    op.create_table(
        "published_springs",
        sa.Column("id", sa.String(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("basis", sa.String(), nullable=False),
        sa.Column("family", sa.String(), nullable=True),
        sa.Column("material", sa.String(), nullable=False),
        sa.Column("torque_Nm", sa.Double(), nullable=True),
        sa.Column("deflection_rad", sa.Double(), nullable=True),
        sa.Column("stiffness_Nm_per_rad", sa.Double(), nullable=True),
        sa.Column("measured_stiffness_Nm_per_rad", sa.Double(), nullable=True),
        sa.Column("force_N", sa.Double(), nullable=True),
        sa.Column("stiffness_N_per_m", sa.Double(), nullable=True),
        sa.Column("energy_J", sa.Double(), nullable=True),
        sa.Column("mass_kg", sa.Double(), nullable=True),
        sa.Column("diameter_m", sa.Double(), nullable=True),
        sa.Column("length_m", sa.Double(), nullable=True),
        sa.Column("note", sa.String(), nullable=False),
        sa.Column("parameters", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("source", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(
            ["source"],
            ["sources.id"],
            name=op.f("fk_published_springs_source"),
            initially="DEFERRED",
            deferrable=True,
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_published_springs")),
    )
    op.create_table(
        "spring_types",
        sa.Column("id", sa.String(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("colour", sa.String(), nullable=False),
        sa.Column("summary", sa.String(), nullable=False),
        sa.Column("caveat", sa.String(), nullable=False),
        sa.Column("source", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(
            ["source"],
            ["sources.id"],
            name=op.f("fk_spring_types_source"),
            initially="DEFERRED",
            deferrable=True,
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_spring_types")),
    )
    op.create_table(
        "wire_sizes",
        sa.Column("diameter_m", sa.Double(), nullable=False),
        sa.Column("source", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(
            ["source"],
            ["sources.id"],
            name=op.f("fk_wire_sizes_source"),
            initially="DEFERRED",
            deferrable=True,
        ),
        sa.PrimaryKeyConstraint("diameter_m", name=op.f("pk_wire_sizes")),
    )
    op.create_table(
        "guidelines",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("family", sa.String(), nullable=False),
        sa.Column("topic", sa.String(), nullable=False),
        sa.Column("guideline", sa.String(), nullable=False),
        sa.Column("source", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(
            ["family"],
            ["spring_types.id"],
            name=op.f("fk_guidelines_family"),
            initially="DEFERRED",
            deferrable=True,
        ),
        sa.ForeignKeyConstraint(
            ["source"],
            ["sources.id"],
            name=op.f("fk_guidelines_source"),
            initially="DEFERRED",
            deferrable=True,
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_guidelines")),
    )
    op.create_table(
        "scaling_coefficients",
        sa.Column("id", sa.String(), nullable=False),
        sa.Column("family", sa.String(), nullable=False),
        sa.Column("law", sa.String(), nullable=False),
        sa.Column("vendor", sa.String(), nullable=False),
        sa.Column("grade", sa.String(), nullable=False),
        sa.Column("a", sa.Double(), nullable=False),
        sa.Column("b", sa.Double(), nullable=False),
        sa.Column("r_squared", sa.Double(), nullable=False),
        sa.Column("is_default", sa.Boolean(), nullable=False),
        sa.Column("flagged", sa.Boolean(), nullable=False),
        sa.Column("note", sa.String(), nullable=False),
        sa.Column("source", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(
            ["family"],
            ["spring_types.id"],
            name=op.f("fk_scaling_coefficients_family"),
            initially="DEFERRED",
            deferrable=True,
        ),
        sa.ForeignKeyConstraint(
            ["source"],
            ["sources.id"],
            name=op.f("fk_scaling_coefficients_source"),
            initially="DEFERRED",
            deferrable=True,
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_scaling_coefficients")),
    )
