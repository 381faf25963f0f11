"""Maps of which family wins where."""

from kb.maps.grid import AXES, MODES, Axis, Cell, Map, Plan, cell_rows, map_to_dict, plan_map
from kb.maps.run import draw_map

__all__ = [
    "AXES",
    "MODES",
    "Axis",
    "Cell",
    "Map",
    "Plan",
    "cell_rows",
    "draw_map",
    "map_to_dict",
    "plan_map",
]
