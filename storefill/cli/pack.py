"""`storefill pack`."""

from pathlib import Path
from typing import Annotated

import typer

from storefill.api import save_scenario
from storefill.cli.common import ScenarioFile, open_scenario


def pack(
    out: Annotated[Path, typer.Option(help="The scenario file to write.")], scenario: ScenarioFile = None
) -> None:
    """Write a scenario and the files that it names as one file, with every default spelled out."""
    save_scenario(open_scenario(scenario), out)
