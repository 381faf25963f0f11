import re
from urllib.parse import parse_qs, urlparse

import ezdxf
import pytest
from playwright.sync_api import expect

import springkb
from kb.units import show
from tests.dashboard.browsing import enter, settle, text, verdict
from tests.support import sample

KNEE = "torque=30&deflection=12&max_diameter=80&max_length=12"


def values(page):
    return parse_qs(urlparse(page.url).query)


def test_it_opens_on_a_ranked_example_that_the_url_holds(visit):
    page = visit()
    expected = springkb.rank(**{name: value for name, (value,) in values(page).items()})
    expect(verdict(page)).to_have_text(expected.verdict)

    enter(page, "Torque", "20")
    expect(page.get_by_test_id("stMain")).to_contain_text("20 N·m at 12°")
    assert values(page)["torque"] == ["20 N·m"]
    expect(verdict(visit(page.url))).to_have_text(verdict(page).inner_text())


def test_from_a_ranked_row_to_a_dxf(visit):
    page = visit(f"?{KNEE}")
    ranked = springkb.rank(torque=30, deflection=12, max_diameter=80, max_length=12).candidates
    row = [each.family for each in ranked].index("cantilever-flexure")
    page.get_by_test_id("stDataFrame").click(position={"x": 150, "y": 35 * (row + 1.5)})
    expect(verdict(page)).to_contain_text("passes its checks")
    assert urlparse(page.url).path == "/design"
    assert values(page)["spring"] == ["cantilever-flexure"]
    assert values(page)["max_length"] == ["12"]

    settle(page)
    drawing = page.get_by_test_id("stMain").locator("img").first
    at_rest = drawing.get_attribute("src")
    page.get_by_role("slider").press("ArrowRight")
    expect(drawing).not_to_have_attribute("src", at_rest)

    with page.expect_download() as download:
        page.get_by_role("button", name="spring.dxf").click()
    cut = ezdxf.readfile(download.value.path())
    assert cut.units == ezdxf.units.MM
    assert len(cut.modelspace()) >= 2


def test_a_pin_goes_into_the_url_and_the_design(visit):
    page = visit("design?torque=30&deflection=12&spring=torsion-bar")
    enter(page, "Outer diameter", "9")
    assert values(page)["set"] == ["outer_diameter=9 mm"]
    pinned = springkb.design("torsion-bar", torque=30, deflection=12, set={"outer_diameter": 9})
    expect(verdict(page)).to_contain_text(show(pinned.mass_kg, "kg"))


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("torque=-3&deflection=12", "Torque: '-3' is not above zero"),
        ("torque=<b>3</b>&deflection=12", "'<b>3</b>' is not a number"),
        (f"{KNEE}&by=weight", "'weight' is not known"),
        (f"{KNEE}&torqe=3", "Did you mean 'torque'"),
        ("profile=curve.csv&deflection=3", "'profile' is not known"),
        ("table=eNoLycgs", "cut short or damaged"),
    ],
)
def test_a_bad_value_is_reported_beside_the_form_with_no_result(visit, query, message):
    page = visit(f"?{query}")
    expect(page.get_by_test_id("stSidebar").get_by_test_id("stAlert")).to_contain_text(message)
    assert page.get_by_test_id("stDataFrame").count() == 0


def test_changing_units_changes_no_result(visit):
    page = visit(f"?{KNEE}")
    best = springkb.rank(torque=30, deflection=12, max_diameter=80, max_length=12).best
    before = values(page)
    page.get_by_test_id("stSidebar").get_by_text("US", exact=True).click()
    expect(verdict(page)).to_contain_text(show(best.mass_kg, "kg", "us"))
    expect(page.get_by_role("textbox", name="Torque", exact=True)).to_have_value("265.5 lbf·in")
    assert values(page) == {**before, "units": ["us"]}


def test_every_page_keeps_the_requirement(visit):
    page = visit("?torque=8&deflection=10&family=torsion-bar&family=helical-torsion&cells=3")
    for name, words in [
        ("Design", "passes its checks"),
        ("Parallel", "Lightest at N"),
        ("Map", "Of 9 cells"),
        ("Catalog", "Energy law"),
        ("Studies", "stud"),
        ("Select", "8 N·m at 10°"),
    ]:
        page.get_by_role("link", name=name, exact=True).click()
        expect(page.get_by_test_id("stMain")).to_contain_text(words)
        assert values(settle(page))["torque"] == ["8"]


@pytest.mark.parametrize(
    ("tab", "words"),
    [("energy", "Lines are bare springs"), ("tables", "Materials"), ("parts", "part")],
)
def test_the_catalogs_tabs(visit, tab, words):
    assert words in text(visit(f"catalog?{KNEE}&tab={tab}"))


def test_a_map_cell_opens_select(visit):
    page = visit("map?torque=10&deflection=10&family=torsion-bar&cells=3")
    chart = page.get_by_test_id("stVegaLiteChart")
    box = chart.bounding_box()
    chart.click(position={"x": box["width"] * 0.42, "y": box["height"] / 2})
    expect(verdict(page)).to_contain_text("is the lightest that fits")
    assert values(page)["torque"] == ["10 N·m"]


def test_an_uploaded_curve_goes_into_the_url(visit):
    page = visit("?load=table&family=torsion-bar")
    page.locator('input[type="file"]').set_input_files(sample("desr_desired_dorsal.csv"))
    expect(page.get_by_test_id("stMain")).to_contain_text("A curve up to 117.8 N·m")
    assert "A curve up to 117.8 N·m" in text(visit(settle(page).url))


def test_eight_sessions_at_once(visit):
    pages = {torque: visit(f"?torque={torque}&deflection=12", wait=False) for torque in range(1, 9)}
    for torque, page in pages.items():
        expect(verdict(page)).to_have_text(springkb.rank(torque=torque, deflection=12).verdict)
        assert re.search(rf"^{torque} N·m at 12°", text(settle(page)), re.MULTILINE)
