"""The `storefill` command. Only the module of the subcommand that is asked for is loaded, so the help is quick."""

import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated

import typer

from storefill.errors import InputError

# Each has a module of its name, with a function `run`.
_COMMANDS = {
    "dashboard": "Start the dashboard.",
    "week": "Find the cheapest cobots and shifts for a real week, or try a crew of your own.",
    "report": "Write the verdict as a printable report, or as a workbook with live formulas.",
    "orders": "Read an export of orders, and match its names to the store's points.",
    "simulate": "Simulate waves. Lists are crossed, and each combination gives a row for each wave.",
    "recommend": "Find the cheapest fleet that meets the service target at constant load.",
    "economics": "Price the scenario's fleet, bought and subscribed, against pickers alone.",
    "pack": "Write a scenario and the files that it names as one file, with every default spelled out.",
    "compile": "Prepare the simulator for this computer now, instead of on first use.",
}


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(version("storefill"))
        raise typer.Exit


def _root(
    _: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Will cobots pay off in your store, how many, and bought or subscribed?"""


def _only_listed() -> None:
    """Stands in for a subcommand that was not asked for."""


def _app(arguments: Sequence[str]) -> typer.Typer:
    app = typer.Typer(
        add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
    )
    app.callback()(_root)
    asked = next((word for word in arguments if not word.startswith("-")), None)
    for name, about in _COMMANDS.items():
        function = import_module(f"{__name__}.{name}").run if name == asked else _only_listed
        app.command(name, help=about, short_help=about)(function)
    return app


def main() -> None:
    try:
        _app(sys.argv[1:])(prog_name="storefill")
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
