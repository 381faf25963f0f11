"""Drawings as SVG in the reader's units and the family's colour."""

import numpy as np

from designers.candidate import Candidate
from designers.detail import Detail, StressField
from designers.drawing import Drawing
from designers.limits import can_be_made
from kb.catalog import SpringType
from kb.ranking import Ranking
from kb.units import System, display, show

Bounds = tuple[float, float, float, float]
_LARGEST = 4.0  # times the first candidate's size; a larger one would shrink the rest to dots


def drawing_svg(
    drawing: Drawing,
    kind: SpringType,
    system: System,
    bounds: Bounds | None = None,
    *,
    scale_bar: bool = True,
) -> str:
    from designers.export import svg

    def label(length: float) -> str:
        return show(length, "m", system, digits=4)

    return svg.render(drawing, label, colour=kind.colour, bounds=bounds, scale_bar=scale_bar)


def stress_picture(field: StressField, system: System) -> bytes:
    from designers.export import stress_png

    return stress_png(field, display("Pa", system))


def _bounds(*drawings: Drawing) -> Bounds:
    boxes = np.array(
        [s.geometry.bounds for each in drawings for s in each.shapes if not s.geometry.is_empty]
    )
    return (*boxes[:, :2].min(axis=0), *boxes[:, 2:].max(axis=0))


def pose_bounds(detail: Detail) -> Bounds:
    """A frame that holds the assembly through its stroke."""
    return _bounds(*(detail.pose(float(at)) for at in {detail.travel[0], 0.0, detail.travel[-1]}))


def silhouettes(ranking: Ranking, system: System) -> list[tuple[Candidate, str | None]]:
    """Each family's best candidate, drawn to one scale; None if it is unsound or off that scale."""
    best: dict[str, Candidate] = {}
    for each in ranking.candidates:
        best.setdefault(each.family, each)
    drawings = {
        family: Drawing(sketch.title, sketch.shapes)
        for family, each in best.items()
        if can_be_made(each)
        for sketch in [ranking.entrant(family).sketch(each, ranking.requirement)]
    }
    boxes = {family: np.reshape(_bounds(each), (2, 2)) for family, each in drawings.items()}
    sizes = {family: box[1] - box[0] for family, box in boxes.items()}
    largest = _LARGEST * next((size.max() for size in sizes.values()), 0.0)
    sizes = {family: size for family, size in sizes.items() if size.max() <= largest}
    half = np.max(list(sizes.values()), axis=0) / 2 if sizes else 0.0

    def drawn(family: str) -> str:
        centre = boxes[family].mean(axis=0)
        frame = (*(centre - half), *(centre + half))
        kind = ranking.entrant(family).kind  # at this size a scale bar could not be read
        return drawing_svg(drawings[family], kind, system, frame, scale_bar=False)

    return [(each, drawn(family) if family in sizes else None) for family, each in best.items()]
