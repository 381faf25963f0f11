"""Drawings for pages and reports, and flat parts at full size for cutting."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from html import escape

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from designers.detail import FlatPart
from designers.drawing import Dimension, Drawing, Shape
from scaling.arrays import Array

Bounds = tuple[float, float, float, float]  # least x, least y, most x, most y
Label = Callable[[float], str]

INK = "#767b84"  # over 4:1 in contrast against both white and near-black
_ROOM = np.array([640.0, 440.0])  # pixels for the geometry
_MARGIN = 26.0
_FONT = 15.0
_ARROW = 9.0
_SCALE_BAR_ROOM = 22.0
_XMLNS = 'xmlns="http://www.w3.org/2000/svg"'


@dataclass(frozen=True, eq=False)
class _View:
    top_left: Array  # in metres
    scale: float  # pixels a metre

    def pixels(self, points: object) -> Array:
        return (np.asarray(points) - self.top_left) * (self.scale, -self.scale)


def render(
    drawing: Drawing,
    label: Label,
    *,
    colour: str,
    bounds: Bounds | None = None,
    scale_bar: bool = True,
) -> str:
    """The drawing at true aspect on a clear background, with `label` writing each length.

    Drawings with the same `bounds` share a scale and a frame, unless a dimension lies outside.
    """
    shapes = [shape for shape in drawing.shapes if not shape.geometry.is_empty]
    if bounds is None:
        boxes = [shape.geometry.bounds for shape in shapes] or [(0.0, 0.0, 1e-3, 1e-3)]
        corners = np.reshape(boxes, (-1, 2))
    else:
        corners = np.reshape(bounds, (2, 2))
    dimensions = [each for each in drawing.dimensions if each.start != each.end]
    corners = np.vstack([corners, *(_dimension_line(each) for each in dimensions)])
    low, high = corners.min(axis=0), corners.max(axis=0)
    scale = float((_ROOM / np.maximum(high - low, 1e-9)).min())
    size = np.maximum((high - low) * scale + 2 * _MARGIN, (200.0, 0.0))
    view = _View((low + high) / 2 + size * (-0.5, 0.5) / scale, scale)
    width, height = size[0], size[1] + _SCALE_BAR_ROOM * scale_bar
    title = _text(drawing.title)
    return "".join(
        [
            f'<svg {_XMLNS} viewBox="0 0 {width:.0f} {height:.0f}" width="{width:.0f}" ',
            f'height="{height:.0f}" role="img" font-family="sans-serif" font-size="{_FONT:g}" ',
            f'stroke-linejoin="round"><title>{title}</title>',
            *(_shape(shape, view, escape(colour)) for shape in shapes),
            f'<g fill="{INK}">',
            *(_dimension(each, view, label, size) for each in dimensions),
            _scale_bar(scale, label, width, height) if scale_bar else "",
            "</g></svg>",
        ]
    )


def cut_file(part: FlatPart) -> bytes:
    """Closed hairline outlines at full size. One unit is a millimetre, with the axis at 0, 0."""
    left, bottom, right, top = shapely.total_bounds(part.outlines) * 1e3 + (-1, -1, 1, 1)
    width, height = f"{right - left:.4f}", f"{top - bottom:.4f}"
    paths = [
        "".join(_path(ring * (1e3, -1e3), 4, closed=True) for ring in _rings(outline))
        for outline in part.outlines
    ]
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg {_XMLNS} width="{width}mm" height="{height}mm" '
        f'viewBox="{left:.4f} {-top:.4f} {width} {height}">',
        f"<title>{_text(part.name)}</title>",
        *(f'<path d="{path}" fill="none" stroke="#000" stroke-width="0.05"/>' for path in paths),
        "</svg>\n",
    ]
    return "\n".join(lines).encode()


def _text(words: str) -> str:
    return escape("".join(each if each.isprintable() else " " for each in words))


def _path(points: Array, decimals: int = 1, *, closed: bool = False) -> str:
    pairs = " ".join(f"{x:.{decimals}f},{y:.{decimals}f}" for x, y in points.tolist())
    return f"M{pairs}{'Z' * closed}"


def _rings(polygon: BaseGeometry) -> list[Array]:
    return [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(polygon)]


def _simple_parts(geometry: BaseGeometry) -> Iterator[BaseGeometry]:
    if hasattr(geometry, "geoms"):
        for part in geometry.geoms:
            yield from _simple_parts(part)
    elif not geometry.is_empty:
        yield geometry


def _shape(shape: Shape, view: _View, colour: str) -> str:
    paint = colour if shape.role == "spring" else INK
    if shape.role == "guide":
        area = line = f'fill="none" stroke="{INK}" stroke-width="0.8" stroke-dasharray="6 4"'
    else:
        opacity = 0.85 if shape.role == "spring" else 0.4
        area = f'fill="{paint}" fill-opacity="{opacity}" stroke="{paint}" stroke-width="0.6"'
        line = f'fill="none" stroke="{paint}" stroke-width="1.5"'
    elements = []
    for part in _simple_parts(shapely.transform(shape.geometry, view.pixels)):
        visible = part.simplify(0.08, preserve_topology=False)
        visible = part if visible.is_empty or visible.geom_type != part.geom_type else visible
        points = shapely.get_coordinates(visible)
        if part.geom_type == "Polygon":
            path = "".join(_path(ring, closed=True) for ring in _rings(visible))
            elements.append(f'<path d="{path}" fill-rule="evenodd" {area}/>')
        elif part.geom_type == "Point":
            x, y = points[0]
            elements.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="2.5" fill="{paint}"/>')
        else:
            elements.append(f'<path d="{_path(points)}" {line}/>')
    return "".join(elements)


def _dimension_line(dimension: Dimension) -> Array:
    ends = np.array([dimension.start, dimension.end], float)
    x, y = ends[1] - ends[0]
    return ends + dimension.offset * np.array([-y, x]) / math.hypot(x, y)


def _dimension(dimension: Dimension, view: _View, label: Label, size: Array) -> str:
    feet = view.pixels([dimension.start, dimension.end])
    ends = view.pixels(_dimension_line(dimension))
    length = math.dist(*ends)
    along = (ends[1] - ends[0]) / length
    outward = np.array([along[1], -along[0]]) * math.copysign(1, dimension.offset)
    words = dimension.prefix + label(math.dist(dimension.start, dimension.end))

    inward = along if length > 3 * _ARROW else -along  # a short one has its arrows outside
    tails = ends + _ARROW * np.array([inward, -inward])
    lines = [np.array([foot, end + 4 * outward]) for foot, end in zip(feet, ends, strict=True)]
    lines.append(ends if length > 3 * _ARROW else 2 * tails - ends)
    arrows = [
        _path(np.array([end, tail + 2.5 * outward, tail - 2.5 * outward]), closed=True)
        for end, tail in zip(ends, tails, strict=True)
    ]
    half_text = np.abs(along) * 0.3 * _FONT * len(words)
    x, y = np.clip(ends.mean(axis=0) + 0.8 * _FONT * outward, half_text, size - half_text)
    slant = (math.degrees(math.atan2(along[1], along[0])) + 90.01) % 180 - 90.01
    return (
        f'<path d="{"".join(map(_path, lines))}" fill="none" stroke="{INK}" stroke-width="0.8"/>'
        f'<path d="{"".join(arrows)}"/>'
        f'<text transform="translate({x:.1f} {y:.1f}) rotate({slant:.1f})" y="{_FONT / 3:g}" '
        f'text-anchor="middle">{_text(words)}</text>'
    )


def _scale_bar(scale: float, label: Label, width: float, height: float) -> str:
    """A round length, in millimetres or in inches: whichever `label` writes with fewer figures."""

    def round_length(unit: float) -> float:
        longest = min(120.0, width / 3) / scale / unit
        decade = 10 ** math.floor(math.log10(longest))
        return unit * decade * max(step for step in (1, 2, 5) if step <= longest / decade + 1e-9)

    def figures(length: float) -> int:
        return sum(each in "123456789" for each in label(length))

    length = min(round_length(1e-3), round_length(0.0254), key=figures)
    bar, y = length * scale, height - 9
    return (
        f'<path d="M8,{y - 6:.1f}v6h{bar:.1f}v-6" fill="none" stroke="{INK}" stroke-width="1.5"/>'
        f'<text x="{bar + 15:.1f}" y="{y + 2:.1f}">{_text(label(length))}</text>'
    )
