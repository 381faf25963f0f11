"""Saved studies: a requirement, its results, and all that stood behind them."""

from kb.studies.compare import Comparison, compare
from kb.studies.file import read_study, study_to_dict
from kb.studies.store import load, load_all, remove, save, set_notes
from kb.studies.study import Study, rerun, run

__all__ = [
    "Comparison",
    "Study",
    "compare",
    "load",
    "load_all",
    "read_study",
    "remove",
    "rerun",
    "run",
    "save",
    "set_notes",
    "study_to_dict",
]
