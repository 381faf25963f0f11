"""The catalog: a SQLite file that creates, migrates and seeds itself."""

from kb.catalog.catalog import TABLES, Catalog, open_catalog
from kb.catalog.errors import CatalogError
from kb.catalog.records import CheckedRange, KnownSpring, ScalingLaw, SpringType

__all__ = [
    "TABLES",
    "Catalog",
    "CatalogError",
    "CheckedRange",
    "KnownSpring",
    "ScalingLaw",
    "SpringType",
    "open_catalog",
]
