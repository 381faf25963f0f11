"""`springkb app`."""

import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from kb.catalog import open_catalog
from springkb.cli.common import DbFlag, JsonFlag, print_json


def launch(
    port: Annotated[int | None, typer.Option(min=1, max=65535, help="Default 8501.")] = None,
    browser: Annotated[bool, typer.Option(help="Open the page in your browser.")] = True,
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """Open the dashboard. It listens on this computer only."""
    open_catalog(db)  # a bad database is reported here, before a server starts
    if db:
        os.environ["SPRINGKB_DB"] = str(db.resolve())
    no_screen = sys.platform == "linux" and not os.environ.keys() & {"DISPLAY", "WAYLAND_DISPLAY"}
    settings = {
        "server.address": "127.0.0.1",
        "server.headless": str(no_screen or not browser).lower(),
        "server.showEmailPrompt": "false",
        "server.fileWatcherType": "none",
        "server.maxUploadSize": "50",
        "browser.gatherUsageStats": "false",
        "client.showErrorDetails": "none",
        "client.toolbarMode": "viewer",
        "theme.light.primaryColor": "#0072B2",
        "theme.dark.primaryColor": "#2F8FCB",
    }
    if as_json:
        port = port or 8501
        settings["logger.hideWelcomeMessage"] = "true"
        print_json({"url": f"http://127.0.0.1:{port}"})
    if port:
        settings["server.port"] = str(port)

    from streamlit.web.cli import main as streamlit

    script = Path(__file__).parents[1] / "dashboard" / "entry" / "app.py"
    streamlit(["run", str(script), *(f"--{name}={value}" for name, value in settings.items())])
