"""A measured spring's stroke in a straight line."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.add_column("measured_springs", sa.Column("stroke_m", sa.Double(), nullable=True))
