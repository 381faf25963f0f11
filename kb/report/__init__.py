"""Reports: one HTML file that opens offline and prints well, with the files that go beside it."""

from kb.report.files import design_files, map_files, ranking_files, save_design, save_ranking

__all__ = ["design_files", "map_files", "ranking_files", "save_design", "save_ranking"]
