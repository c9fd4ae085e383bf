"""`storefill dashboard`."""

import gc
import os
import runpy
import sys
import threading
from importlib import import_module
from pathlib import Path
from typing import Annotated

import typer

import storefill
from storefill.cli import precompiling
from storefill.paths import SITE
from storefill.running import stopping
from storefill.scenario import limits


def _warm_up() -> None:
    try:
        # Like app.py, it belongs to the dashboard and not to the commands.
        import_module("storefill.ui.warming").warm_up()
    finally:
        gc.freeze()
        gc.enable()


def run(
    scenario: Annotated[
        Path | None,
        typer.Argument(metavar="[SCENARIO]", help="A scenario file. Without one, the example store."),
    ] = None,
    port: Annotated[
        int | None, typer.Option(min=1, max=65535, help="By default 8501, or the next free one.")
    ] = None,
    address: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    browser: Annotated[bool, typer.Option(help="Open the page in a browser.")] = True,
) -> None:
    if scenario:
        storefill.load_scenario(scenario)
        os.environ["STOREFILL_SCENARIO"] = str(scenario.resolve())
    options = ["--server.address", address, *(["--server.port", str(port)] if port else [])]
    options += ["--global.developmentMode", "false", "--server.maxUploadSize", str(limits.FILE_BYTES >> 20)]
    options += ["--client.showErrorDetails", "none"] * limits.PUBLIC
    options += [] if browser else ["--server.headless", "true"]
    sys.argv = ["streamlit", "run", str(SITE / "app.py"), *options]
    gc.disable()  # a fifth of the start would go to collecting garbage among modules that stay
    with precompiling.second_process():
        threading.Timer(0.5, _warm_up).start()
        try:
            runpy.run_module("streamlit", run_name="__main__")
        except SystemExit as end:
            stopping.end_soon(end.code if isinstance(end.code, int) else 1)
            raise
