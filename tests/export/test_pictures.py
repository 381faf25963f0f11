import io
import re
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
from PIL import Image
from shapely import LineString, Polygon, box

from designers import outline
from designers.detail import StressField
from designers.drawing import Dimension, Drawing, Shape
from designers.export import stress_png, svg


def millimetres(length):
    return f"{length * 1e3:.4g} mm"


def rendered(*shapes, dimensions=(), label=millimetres, title="Part", **options):
    drawing = Drawing(title, tuple(map(Shape, shapes)), dimensions)
    return svg.render(drawing, label, colour="#0072b2", **options)


def first_shape_size(text):
    path = next(each for each in ElementTree.fromstring(text) if each.get("d")).get("d")
    return np.ptp(np.array(re.findall(r"([-\d.]+),([-\d.]+)", path), float), axis=0)


def texts(text):
    return [each.text for each in ElementTree.fromstring(text).iter() if each.text]


def test_the_aspect_and_the_scale_bar_are_true():
    text = rendered(box(0, 0, 0.06, 0.02))
    width, height = first_shape_size(text)
    assert width / height == pytest.approx(3, rel=1e-3)
    assert texts(text)[-1] == "10 mm"
    assert float(re.search(r"v6h([\d.]+)", text)[1]) == pytest.approx(width / 6, abs=0.1)


def test_the_scale_bar_is_round_in_inches_too():
    text = rendered(box(0, 0, 0.06, 0.02), label=lambda length: f"{length / 0.0254:.4g} in")
    assert texts(text)[-1] == "0.2 in"


def test_drawings_with_the_same_bounds_share_a_frame_and_a_scale():
    small, large = (rendered(box(0, 0, s, s), bounds=(0, 0, 0.05, 0.05)) for s in (0.01, 0.04))
    assert small.split(">")[0] == large.split(">")[0]
    assert first_shape_size(large) == pytest.approx(4 * first_shape_size(small), rel=2e-3)


def test_words_stay_words():
    dimension = Dimension((0, 0), (0.03, 0.04), 0.01, "<b>&")
    text = rendered(box(0, 0, 0.03, 0.04), dimensions=(dimension,), title="<script>\x00")
    assert texts(text)[:2] == ["<script> ", "<b>&50 mm"]


def test_odd_geometry_still_draws():
    mixed = shapely.GeometryCollection([shapely.Point(0, 0), LineString([(0, 0), (0.01, 0)])])
    for shapes in ((), (Polygon(),), (mixed,), (box(0, 0, 1, 1e-7),)):
        text = rendered(*shapes, dimensions=(Dimension((0, 0), (0, 0), 0.01),))
        assert texts(text) and "nan" not in text and "inf" not in text


def test_a_fine_outline_makes_a_light_drawing():
    assert len(rendered(outline.annulus(0.2, 0.3).segmentize(1e-4))) < 8000


def test_the_stress_picture_grows_lighter_with_stress():
    points = np.array([[0, 0], [1, 0], [1, 0.5], [0, 0.5]]) * 0.01
    field = StressField(points, np.array([[0, 1, 2], [0, 2, 3]]), points[:, 0] * 5e10)
    picture = Image.open(io.BytesIO(stress_png(field)))
    lightness = np.asarray(picture.convert("L"))[picture.height // 2, 40:860:40].astype(int)
    assert (np.diff(lightness) > 0).all()
    assert picture.getpixel((2, 2))[3] == 0
    assert stress_png(field) != stress_png(field, (1 / 6.895e6, "ksi"))
    assert stress_png(StressField(points, field.triangles, np.zeros(4))).startswith(b"\x89PNG")
