"""A stress field as a picture with its legend."""

import io
import math

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

from designers.detail import StressField
from designers.export.svg import INK
from scaling.arrays import Array

# Viridis, which rises evenly in lightness. Its darkest tenth is left out for dark pages.
_COLOURS = np.array(
    [(68, 57, 131), (49, 104, 142), (33, 145, 140), (53, 183, 121), (144, 215, 67), (253, 231, 37)]
)
_SIDE = 860  # pixels for the part
_MARGIN = 24
_LEGEND_WIDTH = 190
_LEAST_HEIGHT = 420
_OVERSAMPLING = 2
_MARKER = "#e4572e"


def stress_png(field: StressField, unit: tuple[float, str] = (1e-6, "MPa")) -> bytes:
    """The part on a clear background with its peak ringed. `unit` is (factor from Pa, name)."""
    low, high = field.points.min(axis=0), field.points.max(axis=0)
    scale = _SIDE / (high - low).max()
    size = np.maximum((high - low) * scale + 2 * _MARGIN, (0, _LEAST_HEIGHT)).astype(int)
    pixels = (field.points - (low + high) / 2) * (scale, -scale) + size / 2
    peak = float(field.stress.max()) or 1.0

    part = _shaded(pixels * _OVERSAMPLING, field, peak, size * _OVERSAMPLING)
    (x, y), radius = pixels[field.stress.argmax()] * _OVERSAMPLING, 11 * _OVERSAMPLING
    ImageDraw.Draw(part).circle((x, y), radius, outline=_MARKER, width=2 * _OVERSAMPLING)
    picture = Image.new("RGBA", (size[0] + _LEGEND_WIDTH, size[1]))
    picture.paste(part.reduce(_OVERSAMPLING))
    _draw_legend(picture, peak * unit[0], f"{field.measure}\nstress, {unit[1]}")
    file = io.BytesIO()
    picture.save(file, "PNG")
    return file.getvalue()


def _colours(shares: Array) -> NDArray[np.uint8]:
    stops, levels = np.linspace(0, 255, len(_COLOURS)), np.arange(256)
    channels = [np.interp(levels, stops, channel) for channel in _COLOURS.T]
    table = np.column_stack([*channels, np.full(256, 255)]).astype(np.uint8)
    return table[np.rint(255 * shares.clip(0, 1)).astype(int)]


def _shaded(pixels: Array, field: StressField, peak: float, size: NDArray[np.int_]) -> Image.Image:
    """Find the triangle under each pixel, then interpolate between its corners."""
    corners, stress = pixels[field.triangles], field.stress[field.triangles]
    owners = Image.new("I", (size[0], size[1]), -1)
    pen = ImageDraw.Draw(owners)
    for index, triangle in enumerate(corners.reshape(-1, 6).tolist()):
        pen.polygon(triangle, fill=index)
    rows, columns = np.nonzero(np.asarray(owners) >= 0)
    owner = np.asarray(owners)[rows, columns]

    (ax, ay), (bx, by) = (corners[:, 1:] - corners[:, :1]).transpose(1, 2, 0)
    rise_a, rise_b = (stress[:, 1:] - stress[:, :1]).T
    area = ax * by - ay * bx
    slopes = np.array([rise_a * by - rise_b * ay, rise_b * ax - rise_a * bx])
    slope_x, slope_y = np.divide(slopes, area, out=np.zeros_like(slopes), where=area != 0)
    base = stress[:, 0] + slope_x * (0.5 - corners[:, 0, 0]) + slope_y * (0.5 - corners[:, 0, 1])
    values = base[owner] + slope_x[owner] * columns + slope_y[owner] * rows
    values = values.clip(stress.min(axis=1)[owner], stress.max(axis=1)[owner])
    shaded = np.zeros((size[1], size[0], 4), np.uint8)
    shaded[rows, columns] = _colours(values / peak)
    return Image.fromarray(shaded)


def _draw_legend(picture: Image.Image, peak: float, title: str) -> None:
    height = min(picture.height - 140, 480)
    left, top = picture.width - _LEGEND_WIDTH + 16, (picture.height - height) // 2 + 30
    bar = _colours(np.linspace(1, 0, height)[:, None].repeat(24, axis=1))
    picture.paste(Image.fromarray(bar), (left, top))
    pen, font = ImageDraw.Draw(picture), ImageFont.load_default(22)
    pen.multiline_text((left, top - 76), title, INK, font)

    decade = 10 ** math.floor(math.log10(peak / 3))
    step = decade * max(each for each in (1, 2, 5) if each * decade <= peak / 3 * (1 + 1e-9))
    ticks = {value: f"{value:g}" for value in np.arange(0, 0.91 * peak, step).tolist()}
    for value, words in {**ticks, peak: f"{float(f'{peak:.4g}'):g} peak"}.items():
        y = top + (height - 1) * (1 - value / peak)
        pen.line((left + 24, y, left + 31, y), INK, 2)
        pen.text((left + 37, y), words, _MARKER if value == peak else INK, font, anchor="lm")
