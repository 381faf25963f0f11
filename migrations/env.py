"""Runs on the application's connection, or for the `alembic` command on SPRINGKB_DB."""

from alembic import context
from sqlalchemy import Connection

from kb.catalog.connection import migrator
from kb.catalog.location import database_path
from kb.catalog.models import Base


def run(connection: Connection) -> None:
    context.configure(connection=connection, target_metadata=Base.metadata, render_as_batch=True)
    with context.begin_transaction():
        context.run_migrations()


if given := context.config.attributes.get("connection"):
    run(given)
else:
    with migrator(database_path()).begin() as own:
        run(own)
