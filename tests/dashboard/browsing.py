import os
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager

IDLE = '[data-testid="stApp"][data-test-script-state="notRunning"]'


def fetch(url):
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url, timeout=5) as reply:
        return reply.read().decode()


@contextmanager
def serving(folder, command=(sys.executable, "-m", "springkb")):
    """`springkb app` with its own database, started in `folder`."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    url, log = f"http://127.0.0.1:{port}", folder / "server.log"
    environment = {**os.environ, "SPRINGKB_DB": str(folder / "db.sqlite")}
    with log.open("w") as output:
        process = subprocess.Popen(
            [*command, "app", "--port", str(port), "--no-browser"],
            cwd=folder, env=environment, stdout=output, stderr=output,
        )  # fmt: skip
    try:
        for _ in range(300):
            assert process.poll() is None, log.read_text()
            try:
                fetch(f"{url}/_stcore/health")
                break
            except OSError:
                time.sleep(0.2)
        yield url
    finally:
        process.kill()
        process.wait()
    assert "A page failed" not in log.read_text(), log.read_text()


def settle(page):
    """Waits until the page has run, and checks that it shows no fault."""
    page.wait_for_selector('[data-testid="stSidebarUserContent"] [data-testid="stRadio"]')
    for _ in range(2):
        page.wait_for_timeout(250)
        page.wait_for_selector(IDLE)
    assert page.get_by_test_id("stException").count() == 0
    assert "hit a fault" not in text(page)
    return page


def text(page):
    return page.get_by_test_id("stMain").inner_text()


def verdict(page):
    return page.get_by_test_id("stMain").get_by_test_id("stAlert").first


def enter(page, label, value):
    box = page.get_by_role("textbox", name=label, exact=True)
    box.fill(value)
    box.press("Enter")
    return settle(page)
