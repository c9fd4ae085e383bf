import os
import re

import pandas as pd
import pytest

import storefill
from storefill import Scenario
from tests.support import command, command_json, small


def test_lists_are_crossed_and_agree_with_the_api():
    rows = command_json(
        "simulate", "--policy", "paper", "--cobots", "0,3", "--participation", "0.52,65%", "--wave", "1,2",
        "--replications", 5, "--seed", 4,
    )["results"]  # fmt: skip
    assert len(rows) == 12 * 2 * 2 * 2
    scenario = Scenario().replace({"orders.use": ["2"], "simulation.replications": 5, "simulation.seed": 4})
    assert rows[-1] == storefill.simulate(scenario, "TNZ", cache=False).summary()


def test_replayed_arrivals_and_the_event_log(tmp_path, home):
    storefill.save_scenario(small([2], fleet__cobots=1, fleet__pickers=0), tmp_path / "s.toml")
    (tmp_path / "a.csv").write_text("point,time_s\np1,70\n")
    done = command(
        "simulate", "s.toml", "--arrivals", "a.csv", "--events", "e.csv", "--replications", 1, "--no-cache",
        "--policy", "RAS", "--solver", "reference", cwd=tmp_path,
    )  # fmt: skip
    assert "100.0%" in done.stdout
    assert not home.exists()
    log = pd.read_csv(tmp_path / "e.csv")
    assert ",".join(log.columns) == "wave,replication,resource,activity,point,start_s,end_s,items"
    assert log.iloc[2].tolist() == [1, 1, "cobot-1", "pick", "p1", 70, 120, 2]


def test_economics_agrees_with_the_api(tmp_path):
    scenario = Scenario().replace({"orders.use": ["3"], "simulation.replications": 5})
    storefill.save_scenario(scenario, tmp_path / "s.toml")
    assert command_json("economics", tmp_path / "s.toml") == storefill.appraise(scenario, cache=False)
    assert "Subscription" in command("economics", tmp_path / "s.toml").stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["simulate", "--cobots", "two"], "--cobots"),
        (["simulate", "--participation", "nan"], "finite"),
        (["simulate", "--wave", "99"], "no wave '99'"),
        (["simulate", "--wave", "1", "--policy", "RNZ", "--events", "no/such/folder.csv"], "Cannot write"),
        (["economics", "missing.toml"], "missing.toml"),
    ],
)
def test_bad_input_exits_2_without_a_traceback(arguments, message):
    done = command(*arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
    assert "Traceback" not in done.stderr


def test_the_help_loads_no_library_for_computing():
    done = command("--help", env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    assert "report" in done.stdout and "typer" in done.stderr
    assert not re.search(r"\b(numpy|numba|pandas|pydantic|streamlit)\b", done.stderr)


def test_every_public_name_loads():
    assert [name for name in storefill.__all__ if getattr(storefill, name).__name__ != name] == []


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_a_loss_is_printed_where_the_output_has_no_minus_sign(encoding, tmp_path):
    (tmp_path / "s.toml").write_text('[orders]\nuse = ["1"]\n[economics]\nhourly_wage = 1\ncurrency = "zł"')
    arguments = ["economics", tmp_path / "s.toml", "--replications", 2]
    done = command(*arguments, env=os.environ | {"PYTHONIOENCODING": encoding}, encoding=encoding)
    assert (done.returncode, done.stderr) == (0, "") and re.search(r" -z\?[\d,]+", done.stdout)


def test_no_internal_error_comes_out_as_aborted(monkeypatch, tmp_path):
    def cut_short(*_):
        raise EOFError

    monkeypatch.setattr("storefill.cli.pack.save_scenario", cut_short)
    with pytest.raises(RuntimeError, match="a fault in storefill"):
        command("pack", "--out", tmp_path / "s.toml")
