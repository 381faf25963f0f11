import html

import pytest
from streamlit.testing.v1 import AppTest

from kb import studies
from kb.own import MATERIALS
from tests.catalog.cases import AWKWARD_NAMES, TITANIUM, study


@pytest.fixture
def page(catalog, monkeypatch):
    monkeypatch.setenv("SPRINGKB_DB", str(catalog.path))

    def open_page(module, **address):
        script = f"from springkb.dashboard.{module} import show\nshow()"
        app = AppTest.from_string(script, default_timeout=120)
        app.query_params.update(address)
        assert not app.run().exception
        return app

    return open_page


def labelled(widgets, label):
    return next(each for each in widgets if each.label == label)


def test_editing_in_us_units_changes_only_what_was_typed(catalog, page):
    before = MATERIALS.add(catalog, TITANIUM)
    app = page("catalog_tables", units="us")
    labelled(app.selectbox, "Edit a material").select("my-ti").run()
    labelled(app.text_input, "Yield strength").input("200")
    labelled(app.button, "Save changes").click().run()
    assert "above the tensile" in app.error[0].value
    labelled(app.text_input, "Yield strength").input("100")
    labelled(app.button, "Save changes").click().run()
    after = MATERIALS.rows(catalog)["my-ti"]
    assert after == before | {"yield_strength_Pa": pytest.approx(689.476e6, rel=1e-6)}


def test_studies_are_listed_as_text_and_compared(catalog, page):
    name = AWKWARD_NAMES[1]
    studies.save(catalog, study(catalog, name, notes=name))
    studies.save(catalog, study(catalog, "stronger", torque=60))
    app = page("studies", study=name, against="stronger")
    tables = "".join(each.proto.body for each in app.get("html"))
    assert html.escape(name) in tables
    assert name not in tables
    assert "60 N·m" in tables
    assert "The results differ" in app.info[0].value


def test_a_study_missing_from_a_shared_url_is_reported(catalog, page):
    studies.save(catalog, study(catalog))
    assert "is not known" in page("studies", study="hip").error[0].value
