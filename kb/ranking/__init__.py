"""Sizing every family for one requirement, and putting them in order."""

from kb.ranking.entrants import Entrant, Excluded, entrants
from kb.ranking.rank import Ranking, rank
from kb.ranking.record import candidate_to_dict, ranking_to_dict

__all__ = [
    "Entrant",
    "Excluded",
    "Ranking",
    "candidate_to_dict",
    "entrants",
    "rank",
    "ranking_to_dict",
]
