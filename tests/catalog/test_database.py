"""Whatever befalls the file, nothing is lost, and the message says what happened."""

import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from pathlib import Path

import pytest
from alembic import command
from alembic.config import Config
from alembic.script import ScriptDirectory
from sqlalchemy import text

from kb import studies
from kb.catalog import CatalogError, connection, open_catalog, prepare, seed
from kb.catalog.models import PartListRow, PartRow
from kb.own import MATERIALS, SPRINGS
from tests.catalog.cases import RING, TITANIUM, sql, study
from tests.support import ROOT

USER_TABLES = ("user_materials", "measured_springs", "studies", "part_lists", "parts")
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits and permissions")


def user_rows(path):
    return {name: sql(path, f"SELECT * FROM {name}") for name in USER_TABLES}


@pytest.fixture
def used(catalog):
    """A catalog with a row in each of the user's tables."""
    MATERIALS.add(catalog, TITANIUM)
    SPRINGS.add(catalog, RING)
    studies.save(catalog, study(catalog))
    with catalog.writing() as session:
        for table in (PartListRow.__table__, PartRow.__table__):
            needed = {each.name: 1 for each in table.c if not each.nullable}
            session.execute(table.insert().values(needed))
    assert all(user_rows(catalog.path).values())
    return catalog


@pytest.fixture
def release(tmp_path, monkeypatch):
    """A copy of the seeds and migrations, for the test to make a later release of."""
    for folder in ("data", "migrations"):
        shutil.copytree(ROOT / folder, tmp_path / "release" / folder)
    for module in (seed, prepare):
        monkeypatch.setattr(module, "bundled", lambda folder: tmp_path / "release" / folder)
    return tmp_path / "release"


def add_migration(release, *statements):
    body = "".join(f"    op.execute({each!r})\n" for each in statements)
    head = (
        f"from alembic import op\nrevision = '9000'\ndown_revision = {prepare.revisions()[-1]!r}\n"
    )
    (release / "migrations/versions/9000_later.py").write_text(f"{head}def upgrade():\n{body}")


def python(script, *arguments):
    line = [sys.executable, "-c", script, *map(str, arguments)]
    pipes = dict.fromkeys(("stdin", "stdout"), subprocess.PIPE)
    return subprocess.Popen(line, cwd=ROOT, text=True, **pipes)


def test_the_models_and_the_migrations_agree(catalog, monkeypatch):
    monkeypatch.setenv("SPRINGKB_DB", str(catalog.path))
    config = Config(ROOT / "alembic.ini")
    command.check(config)
    chain = [each.revision for each in ScriptDirectory.from_config(config).walk_revisions()]
    assert chain[::-1] == prepare.revisions()


def test_two_processes_start_and_write_at_once(tmp_path):
    path = tmp_path / "new folder 100%?" / "kb.sqlite"
    script = """
import sys, alembic.command
from kb.catalog import open_catalog
from kb.own import SPRINGS
print(flush=True); input()
catalog = open_catalog(sys.argv[1])
for n in range(10):
    SPRINGS.add(catalog, dict(name=f"{sys.argv[2]}{n}", torque=1, deflection=1, mass=1))
"""
    with python(script, path, "a") as first, python(script, path, "b") as second:
        first.stdout.readline(), second.stdout.readline()
        for each in (first, second):
            print(file=each.stdin, flush=True)
        assert (first.wait(), second.wait()) == (0, 0)
    assert len(SPRINGS.rows(open_catalog(path))) == 20
    assert [each.name for each in path.parent.iterdir()] == ["kb.sqlite"]


def test_threads_start_at_once(tmp_path):
    paths = [tmp_path / f"{n % 2}.sqlite" for n in range(6)]
    with ThreadPoolExecutor(len(paths)) as pool:
        found = set(pool.map(lambda path: open_catalog(path).materials(), paths))
    assert len(found) == 1


def test_a_writer_that_never_finishes_is_reported(catalog, monkeypatch):
    monkeypatch.setattr(connection, "PATIENCE", 0.05)
    with closing(sqlite3.connect(catalog.path)) as other:
        other.execute("BEGIN IMMEDIATE")
        assert open_catalog(catalog.path).materials()
        with pytest.raises(CatalogError, match="locked by another program"):
            SPRINGS.add(catalog, RING)


def test_a_killed_writer_loses_nothing(used):
    before, size = user_rows(used.path), used.path.stat().st_size
    script = """
import sys
from sqlalchemy import text
from kb.catalog import open_catalog
with open_catalog(sys.argv[1]).writing() as session:
    session.execute(text("DELETE FROM studies"))
    session.execute(text("UPDATE user_materials SET note = hex(zeroblob(4000000))"))
    print(flush=True); input()
"""
    with python(script, used.path) as writer:
        writer.stdout.readline()
        writer.kill()
    assert used.path.stat().st_size > size  # the half-made change had reached the file
    assert studies.load(open_catalog(used.path), "knee")
    assert user_rows(used.path) == before
    assert sql(used.path, "PRAGMA integrity_check") == [("ok",)]


def test_a_full_disk(used):
    before = user_rows(used.path)
    with pytest.raises(CatalogError, match="disk is full"), used.writing() as session:
        session.execute(text("PRAGMA max_page_count = 1"))  # no more than it has
        session.execute(text("DELETE FROM studies"))
        session.execute(text("UPDATE user_materials SET note = hex(zeroblob(100000))"))
    assert user_rows(used.path) == before


@contextmanager
def files_limited_to(size):
    import resource

    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)


@posix
def test_a_disk_that_fills_during_the_first_start(tmp_path):
    with pytest.raises(CatalogError, match="full"), files_limited_to(30_000):
        open_catalog(tmp_path / "kb.sqlite")
    assert open_catalog(tmp_path / "kb.sqlite").materials()


@posix
def test_no_migration_without_room_for_its_backup(used, release):
    add_migration(release, "DROP TABLE studies")
    before = used.path.read_bytes()
    with pytest.raises(CatalogError, match="full"), files_limited_to(30_000):
        open_catalog(used.path)
    assert used.path.read_bytes() == before
    assert list(used.path.parent.glob("kb.sqlite.*")) == []


@contextmanager
def without_privilege():
    """Permissions do not bind root."""
    user = os.geteuid()
    os.seteuid(user or 65534)
    try:
        yield
    finally:
        os.seteuid(user)


@posix
@pytest.mark.parametrize(("file_mode", "folder_mode"), [(0o444, 0o777), (0o666, 0o555)])
def test_read_only(used, monkeypatch, file_mode, folder_mode):
    digest, revisions = seed.files_digest(), prepare.revisions()
    monkeypatch.setattr(seed, "files_digest", lambda: digest)  # the checkout may be root's alone
    monkeypatch.setattr(prepare, "revisions", lambda: revisions)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(shutil.copy(used.path, folder))
        path.chmod(file_mode)
        path.parent.chmod(folder_mode)
        with without_privilege():
            catalog = open_catalog(path)
            assert catalog.materials()[-1].id == "my-ti"
            with pytest.raises(CatalogError, match="read-only"):
                MATERIALS.remove(catalog, "my-ti")
        path.parent.chmod(0o700)
        assert path.read_bytes() == used.path.read_bytes()


@pytest.mark.parametrize(
    "spoil",
    [
        lambda content: b"torque,deflection\n30,12\n" * 50,
        lambda content: content[: len(content) // 2],
        lambda content: content[:4096] + b"\xff" * (len(content) - 4096),
    ],
    ids=["another kind of file", "cut short", "overwritten"],
)
def test_a_damaged_file_is_left_alone(catalog, run, spoil):
    damaged = spoil(catalog.path.read_bytes())
    catalog.path.write_bytes(damaged)
    message = run("rank", "--torque", 30, "--deflection", 12, status=2)
    assert "is damaged" in message
    assert str(catalog.path) in message
    assert catalog.path.read_bytes() == damaged


def test_a_newer_database_is_left_alone(catalog):
    sql(catalog.path, "UPDATE alembic_version SET version_num = '9000'")
    before = catalog.path.read_bytes()
    with pytest.raises(CatalogError, match="newer version of springkb"):
        open_catalog(catalog.path)
    assert catalog.path.read_bytes() == before


def test_another_programs_database_is_left_alone(tmp_path):
    sql(tmp_path / "other.db", "CREATE TABLE materials (name)")
    with pytest.raises(CatalogError, match="another program's"):
        open_catalog(tmp_path / "other.db")
    assert sql(tmp_path / "other.db", "SELECT name FROM sqlite_master") == [("materials",)]


def test_a_path_that_cannot_be_a_database(catalog):
    with pytest.raises(CatalogError, match="is not a file"):
        open_catalog(catalog.path.parent)
    with pytest.raises(CatalogError, match="--db"):
        open_catalog(catalog.path / "below a file.sqlite")


def test_user_rows_survive_a_migration_and_are_backed_up(used, release):
    before, revision = user_rows(used.path), prepare.revisions()[-1]
    add_migration(release, "ALTER TABLE sources ADD COLUMN year")
    open_catalog(used.path)
    assert sql(used.path, "SELECT * FROM alembic_version") == [("9000",)]
    backup = used.path.with_name(f"kb.sqlite.{revision}.bak")
    assert sql(backup, "SELECT * FROM alembic_version") == [(revision,)]
    assert user_rows(used.path) == user_rows(backup) == before


def test_rebuilding_a_table_does_not_cascade(used, release):
    """SQLite alters a column by copying the table and dropping the old one."""
    before = user_rows(used.path)
    (create,) = sql(used.path, "SELECT sql FROM sqlite_master WHERE name = 'part_lists'")[0]
    add_migration(
        release,
        create.replace("part_lists", "copy", 1),
        "INSERT INTO copy SELECT * FROM part_lists",
        "DROP TABLE part_lists",
        "ALTER TABLE copy RENAME TO part_lists",
    )
    open_catalog(used.path)
    assert user_rows(used.path) == before


def test_a_failed_migration_is_undone_and_backed_up_once(used, release):
    before = user_rows(used.path)
    add_migration(release, "DROP TABLE studies", "DROP TABLE missing")
    for _ in range(2):
        with pytest.raises(CatalogError, match="Nothing was changed"):
            open_catalog(used.path)
    assert user_rows(used.path) == before
    assert len(list(used.path.parent.glob("*.bak"))) == 1


def test_the_oldest_user_schema_migrates(tmp_path):
    path = tmp_path / "old.sqlite"
    with connection.writer(path).begin() as old:
        prepare.migrate(old, "0002")
    sql(
        path,
        "INSERT INTO measured_springs (name, material, torque_Nm, deflection_rad, note, source)"
        " VALUES ('old', '', 30, 0.2, '', '')",
    )
    assert open_catalog(path).known_springs()[-1].energy == pytest.approx(3)
    assert (tmp_path / "old.sqlite.0002.bak").exists()


def test_reseeding_keeps_user_rows_and_edited_materials(used, release):
    sql(used.path, "UPDATE materials SET density_kg_per_m3 = 7000 WHERE id = 'ss420'")
    before = user_rows(used.path)
    file = release / "data/materials.csv"
    lines = file.read_text("utf-8").replace(",7700,", ",7701,").replace(",4430,", ",4431,")
    taken = lines.splitlines()[2].replace("60si2mn", "my-ti")
    file.write_text(f"{lines}{taken}\n", "utf-8")
    density = {each.id: each.density for each in open_catalog(used.path).materials()}
    assert (density["ss420"], density["ti-6al-4v"], density["my-ti"]) == (7000, 4431, 4430)
    assert user_rows(used.path) == before
    assert MATERIALS.edit(used, "my-ti", {"note": "still mine"})


def test_removing_a_list_removes_its_parts(used):
    with used.writing() as session:
        session.execute(text("DELETE FROM part_lists"))
    assert user_rows(used.path)["parts"] == []
