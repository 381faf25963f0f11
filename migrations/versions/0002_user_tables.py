"""User tables."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "measured_springs",
        sa.Column("name", sa.String(), nullable=False),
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
        sa.Column("source", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("name", name=op.f("pk_measured_springs")),
    )
    op.create_table(
        "part_lists",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("file_name", sa.String(), nullable=False),
        sa.Column("content_hash", sa.String(), nullable=False),
        sa.Column("imported_at", sa.String(), nullable=False),
        sa.Column("mapping", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("notes", sa.JSON(none_as_null=True), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_part_lists")),
        sa.UniqueConstraint("name", name=op.f("uq_part_lists_name")),
    )
    op.create_table(
        "studies",
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("saved_at", sa.String(), nullable=False),
        sa.Column("notes", sa.String(), nullable=False),
        sa.Column("content", sa.JSON(none_as_null=True), nullable=False),
        sa.PrimaryKeyConstraint("name", name=op.f("pk_studies")),
    )
    op.create_table(
        "user_materials",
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
        sa.Column("source", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_user_materials")),
    )
    op.create_table(
        "fitted_laws",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("list_id", sa.Integer(), nullable=False),
        sa.Column("material", sa.String(), nullable=False),
        sa.Column("a", sa.Double(), nullable=False),
        sa.Column("b", sa.Double(), nullable=False),
        sa.Column("r_squared", sa.Double(), nullable=False),
        sa.Column("min_size", sa.Double(), nullable=False),
        sa.Column("max_size", sa.Double(), nullable=False),
        sa.ForeignKeyConstraint(
            ["list_id"], ["part_lists.id"], name=op.f("fk_fitted_laws_list_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_fitted_laws")),
    )
    with op.batch_alter_table("fitted_laws", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_fitted_laws_list_id"), ["list_id"], unique=False)

    op.create_table(
        "parts",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("list_id", sa.Integer(), nullable=False),
        sa.Column("part_number", sa.String(), nullable=False),
        sa.Column("material", sa.String(), nullable=False),
        sa.Column("material_id", sa.String(), nullable=False),
        sa.Column("size", sa.Double(), nullable=True),
        sa.Column("width", sa.Double(), nullable=True),
        sa.Column("mean_diameter", sa.Double(), nullable=True),
        sa.Column("outer_diameter", sa.Double(), nullable=True),
        sa.Column("inner_diameter", sa.Double(), nullable=True),
        sa.Column("active_coils", sa.Double(), nullable=True),
        sa.Column("total_coils", sa.Double(), nullable=True),
        sa.Column("free_length", sa.Double(), nullable=True),
        sa.Column("shortest_length", sa.Double(), nullable=True),
        sa.Column("solid_length", sa.Double(), nullable=True),
        sa.Column("strip_length", sa.Double(), nullable=True),
        sa.Column("leg_length", sa.Double(), nullable=True),
        sa.Column("buckling_length", sa.Double(), nullable=True),
        sa.Column("rate", sa.Double(), nullable=True),
        sa.Column("rated_load", sa.Double(), nullable=True),
        sa.Column("rated_travel", sa.Double(), nullable=True),
        sa.Column("dynamic_load", sa.Double(), nullable=True),
        sa.Column("dynamic_stroke", sa.Double(), nullable=True),
        sa.Column("mass", sa.Double(), nullable=True),
        sa.Column("derived", sa.String(), nullable=False),
        sa.Column("problem", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(
            ["list_id"], ["part_lists.id"], name=op.f("fk_parts_list_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_parts")),
    )
    with op.batch_alter_table("parts", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_parts_list_id"), ["list_id"], unique=False)
