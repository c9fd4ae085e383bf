"""`storefill dashboard`."""

import os
import runpy
import sys
from typing import Annotated

import typer

from storefill.cli.common import ScenarioFile, open_scenario
from storefill.paths import SITE
from storefill.scenario import limits


def dashboard(
    scenario: ScenarioFile = None,
    port: Annotated[
        int | None, typer.Option(min=1, max=65535, help="By default 8501, or the next free one.")
    ] = None,
    address: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    browser: Annotated[bool, typer.Option(help="Open the page in a browser.")] = True,
) -> None:
    """Start the dashboard."""
    if scenario:
        open_scenario(scenario)
        os.environ["STOREFILL_SCENARIO"] = str(scenario.resolve())
    options = ["--server.address", address, *(["--server.port", str(port)] if port else [])]
    options += ["--global.developmentMode", "false", "--server.maxUploadSize", str(limits.FILE_BYTES >> 20)]
    options += ["--client.showErrorDetails", "none"] * limits.PUBLIC
    options += [] if browser else ["--server.headless", "true"]
    sys.argv = ["streamlit", "run", str(SITE / "app.py"), *options]
    runpy.run_module("streamlit", run_name="__main__")
