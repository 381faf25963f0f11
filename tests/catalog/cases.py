"""Rows and names that several of these tests use."""

import sqlite3
from contextlib import closing

from kb import studies
from kb.request import resolve

AWKWARD_NAMES = [
    'Bob\'s "best"; DROP TABLE studies; --',
    "<script>alert(1)</script>",
    "**bold** [link](x) :red[y] $z$ [bold]x[/bold]",
    "=1+1",
    "Fjäder 弹簧 100%s",
]
TITANIUM = {
    "id": "my-ti",
    "forms": "plate, bar",
    "youngs_modulus": "114 GPa",
    "shear_modulus": "44 GPa",
    "density": "4.43 g/cm3",
    "yield_strength": "830",
    "tensile_strength": "900 MPa",
    "fatigue_strength": "510",
    "fatigue_cycles": "1e7",
    "plateau": "yes",
    "min_size": "0.4",
    "max_size": "100",
}
RING = {"name": "Ring 1", "torque": "30", "deflection": "12", "mass": "60 g"}
BAR = {"torque": "30 Nm", "deflection": "5", "family": ["torsion-bar"]}


def study(catalog, name="knee", notes="", **inputs):
    inputs = {key: value for key, value in (BAR | inputs).items() if value is not None}
    return studies.run(catalog, name, resolve(inputs), inputs, notes)


def sql(path, statement):
    """What a user does with any SQLite tool."""
    with closing(sqlite3.connect(path)) as connection, connection:
        return connection.execute(statement).fetchall()
