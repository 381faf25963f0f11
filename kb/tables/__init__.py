"""The one reader of users' tables, and the one writer."""

from kb.tables.headings import Column
from kb.tables.layout import read_table
from kb.tables.source import Source
from kb.tables.table import Table
from kb.tables.writing import write_csv

__all__ = ["Column", "Source", "Table", "read_table", "write_csv"]
