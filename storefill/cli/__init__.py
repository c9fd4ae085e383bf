"""The `storefill` command."""

import sys
from importlib.metadata import version
from typing import Annotated

import typer

from storefill.cli import dashboard, decide, economics, orders, pack, simulate, week
from storefill.cli.compile import compile_kernels
from storefill.errors import InputError

app = typer.Typer(
    add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
)
for command in (
    dashboard.dashboard,
    simulate.simulate,
    economics.economics,
    orders.orders,
    decide.recommend,
    week.week,
    decide.report,
    pack.pack,
):
    app.command()(command)
app.command("compile")(compile_kernels)


def _show_version(asked: bool) -> None:
    if asked:
        print(version("storefill"))
        raise typer.Exit


@app.callback()
def _root(
    _: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Will cobots pay off in your store, how many, and bought or subscribed?"""


def main() -> None:
    try:
        app(prog_name="storefill")
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
