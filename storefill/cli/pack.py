"""`storefill pack`."""

from pathlib import Path
from typing import Annotated

import typer

from storefill.api import save_scenario
from storefill.cli.common import ScenarioFile, open_scenario


def run(
    out: Annotated[Path, typer.Option(help="The scenario file to write.")], scenario: ScenarioFile = None
) -> None:
    save_scenario(open_scenario(scenario), out)
