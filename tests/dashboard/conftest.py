"""A real server and a real browser, both on this computer."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.dashboard.browsing import serving, settle

expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("server")) as url:
        yield url


@pytest.fixture(scope="session")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    program = next(filter(None, map(shutil.which, names)), None)
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on the PATH")
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update"]
        yield playwright.chromium.launch(executable_path=program, args=quiet)


@pytest.fixture
def visit(browser, server):
    """Opens a path in a new tab. The tabs share a cache, but each is its own session."""
    context = browser.new_context(viewport={"width": 1366, "height": 900})

    def visit(path="", wait=True):
        page = context.new_page()
        page.set_default_timeout(90_000)
        page.goto(path if path.startswith("http") else f"{server}/{path}")
        return settle(page) if wait else page

    yield visit
    context.close()
