"""The `storefill` command. Only the module of the subcommand that is asked for is loaded, so the help is quick."""

import codecs
import functools
import io
import sys
import unicodedata
from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Annotated, Any

import typer

from storefill.errors import ClusterError, InputError
from storefill.running import stopping

# Each has a module of its name, with a function `run`.
_COMMANDS = {
    "dashboard": "Start the dashboard.",
    "advise": "Sign, find out first or don't sign, over all that the scenario leaves unknown.",
    "options": "Price every other way to cut the cost of picking beside cobots, and find the best plan.",
    "week": "Find the cheapest cobots and shifts for a real week, or try a crew of your own.",
    "pilot": "The same advice, with a count of helpful shoppers, or for a chain of stores.",
    "report": "Write the advice as a printable report, or as a workbook with live formulas.",
    "orders": "Read an export of orders, and match its names to the store's points.",
    "picklog": "Measure the store from its scanners' log, and test the model on days that it has not seen.",
    "floor": "Measure the walks on the store's floor, and draw it.",
    "simulate": "Simulate waves. Lists are crossed, and each combination gives a row for each wave.",
    "recommend": "Find the cheapest fleet that meets the service target at constant load.",
    "economics": "Price the scenario's fleet, bought and subscribed, against pickers alone.",
    "pack": "Write a scenario and the files that it names as one file, with every default spelled out.",
    "compile": "Prepare the simulator for this computer now, instead of on first use.",
}
_PLAIN_SIGNS = str.maketrans(
    {"−": "-", "–": "-", "“": '"', "”": '"', "’": "'", "±": "+/-", "×": "x", "·": "-"}
)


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


def _unmasked(command: Callable[..., None]) -> Callable[..., None]:
    """Typer takes any EOFError for the user's Ctrl-D, and prints only 'Aborted!'. No command asks for input."""

    @functools.wraps(command)
    def run(**options: Any) -> None:
        try:
            command(**options)
        except EOFError as error:
            raise RuntimeError(
                "A file ended too early. This is a fault in storefill, and not in your input."
            ) from error

    return run


def _nearest_signs(error: UnicodeError) -> tuple[str, int]:
    """For an output that cannot hold every character, as on Windows when it goes to a file."""
    assert isinstance(error, UnicodeEncodeError)
    text = error.object[error.start : error.end].translate(_PLAIN_SIGNS)
    bare = "".join(sign for sign in unicodedata.normalize("NFKD", text) if not unicodedata.combining(sign))
    return bare.encode("ascii", "replace").decode(), error.end


def _app(arguments: Sequence[str]) -> typer.Typer:
    app = typer.Typer(
        add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
    )
    app.callback()(_root)
    asked = next((word for word in arguments if not word.startswith("-")), None)
    for name, about in _COMMANDS.items():
        function = _unmasked(import_module(f"{__name__}.{name}").run) if name == asked else _only_listed
        app.command(name, help=about, short_help=about)(function)
    return app


def main() -> None:
    codecs.register_error("nearest", _nearest_signs)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="nearest")
    try:
        with stopping.on_signals():
            _app(sys.argv[1:])(prog_name="storefill")
    except (InputError, ClusterError) as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
