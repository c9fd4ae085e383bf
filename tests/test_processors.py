"""One seed gives the same figures with and without NumPy's widest vector instructions."""

import os

import pytest
from numpy._core._multiarray_umath import __cpu_dispatch__, __cpu_features__

from storefill import save_scenario
from tests.policies.sampled import sampled_scenario
from tests.support import command_json
from tests.week.stores import SHORT

IN_USE = [name for name in __cpu_dispatch__ if __cpu_features__[name]]
WITHOUT = os.environ | {"NPY_DISABLE_CPU_FEATURES": " ".join(__cpu_dispatch__)}

pytestmark = pytest.mark.skipif(not IN_USE, reason="NumPy has no vector instructions to turn off here")


def test_waves(tmp_path):
    files = [tmp_path / f"{seed}.toml" for seed in range(3, 8)]
    for file in files:
        scenario = sampled_scenario(int(file.stem), replications=5)
        save_scenario(scenario, file)
    arguments = ["simulate", *files, "--policy", "lookahead,RAS", "--no-cache"]
    assert command_json(*arguments) == command_json(*arguments, env=WITHOUT)


def test_the_advice(tmp_path):
    save_scenario(SHORT.replace({"week.orders": 300}), tmp_path / "s.toml")
    arguments = ["advise", tmp_path / "s.toml", "--no-cache"]
    own, other = command_json(*arguments, "--threads", 1), command_json(*arguments, env=WITHOUT)
    assert (
        own["npv_range"] == pytest.approx(other["npv_range"], abs=0.02) and own["cobots"] == other["cobots"]
    )


def test_the_week(tmp_path):
    save_scenario(SHORT.replace({"week.orders": 300}), tmp_path / "s.toml")
    arguments = ["week", tmp_path / "s.toml", "--cobots", 2, "--no-cache"]
    assert command_json(*arguments, "--threads", 1) == command_json(*arguments, env=WITHOUT)
