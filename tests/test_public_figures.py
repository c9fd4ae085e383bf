"""A public server, as in the container, has lower limits. One that does not bind changes no figure."""

import os

import pytest

from storefill import save_scenario
from tests.support import command_json
from tests.week.stores import SHORT

STORE = SHORT.replace({"week.orders": 300, "orders.use": ["10"], "simulation.replications": 5})


@pytest.mark.parametrize("line", ["week --cobots 2", "simulate"])
def test_public_mode_gives_the_same_figures(line, tmp_path):
    save_scenario(STORE, tmp_path / "s.toml")
    arguments = [*line.split(), tmp_path / "s.toml", "--no-cache"]
    assert command_json(*arguments) == command_json(*arguments, env=os.environ | {"STOREFILL_PUBLIC": "1"})
