"""Small scenarios, and ways to run the program, that many tests use."""

import io
import json
import os
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pytest

from storefill import Scenario
from storefill.cli import main
from storefill.demand import waves_of
from storefill.floorplan import layout_of
from storefill.study.case import Case

ROOT = Path(__file__).resolve().parents[1]


def outside(name):
    path = Path(os.environ.get("STOREFILL_OUTSIDE", ROOT.parent / "shared" / "outside")) / name
    if not path.exists():
        pytest.skip(f"{name} is other people's data, which this project may not hold; see STOREFILL_OUTSIDE")
    return path


def known_miss(reason, *case):
    """A slow case in which a claim does not hold yet. It fails once it does, so that the docs' limit is removed."""
    return pytest.param(*case, marks=[pytest.mark.slow, pytest.mark.xfail(reason=reason, strict=True)])


def slow(*case):
    """One case of a parametrised test that `make test` leaves out."""
    return pytest.param(*case, marks=pytest.mark.slow)


def small(items, distances=10.0, shares=0.5, dwell_s=20.0, **changes):
    """A store of points p1, p2, …, then the stations; both kinds of resource walk 1 m/s.

    A keyword like fleet__cobots=1 changes that key.
    """
    count = len(items)
    ids = [f"p{n + 1}" for n in range(count)] + ["in", "out"]
    shares, dwells = ([*np.broadcast_to(values, count).tolist(), 0, 0] for values in (shares, dwell_s))
    scenario = Scenario.checked({
        "store": {
            "points": [{"point": p, "visit_share": shares[n], "dwell_s": dwells[n]} for n, p in enumerate(ids)],
            "distances": np.broadcast_to(distances, (count + 2, count + 2)) * (1 - np.eye(count + 2)),
            "start": "in",
            "dropoff": "out",
        },
        "orders": {"waves": [{"wave": "1", "points": ids[:count], "items": [int(n) for n in items]}]},
        "fleet": {"cobot_speed_m_s": 1, "picker_speed_m_s": 1},
        "simulation": {"replications": 5},
    })  # fmt: skip
    return scenario.replace({key.replace("__", "."): value for key, value in changes.items()})


def random_small(seed, most_points=9):
    """Asymmetric distances that break the triangle inequality, dead shelves, tight waves, any fleet."""
    random = np.random.default_rng(seed)
    count = random.integers(0, most_points + 1)
    return small(
        random.integers(1, 7, count),
        distances=random.uniform(0, 60, (count + 2, count + 2)).round(random.integers(0, 3)),
        shares=random.choice([0, 0.01, 0.1, 0.5, 1], count),
        dwell_s=random.choice([0, 10, 60], count),
        fleet__cobots=int(random.integers(0, 4)),
        fleet__pickers=int(random.integers(0, 3)),
        fleet__cobot_speed_m_s=random.uniform(0.3, 1.5),
        picking__wave_minutes=random.choice([0.5, 3, 6, 12, 30]),
        picking__seconds_per_item=random.choice([0, 7.3, 25]),
        shoppers__participation=random.choice([0, 0.2, 0.65, 1]),
        simulation__seed=seed,
        simulation__effort="quick",
        shoppers__max_items=[None, None, 1, 3][random.integers(4)],
        shoppers__seconds_per_item=[None, None, 40][random.integers(3)],
        picking__variability=random.choice([0, 0, 0.6]),
    )


def inputs(scenario, wave=0):
    return Case(scenario, waves_of(scenario)[wave]).inputs(layout_of(scenario.store))


def command(*arguments, **options):
    """In this process, which saves the start-up; or in a new one, if that is given any options."""
    arguments = list(map(str, arguments))
    if options:
        line = [sys.executable, "-m", "storefill", *arguments]
        return subprocess.run(line, capture_output=True, text=True, check=False, **options)
    out, err = io.StringIO(), io.StringIO()
    with (
        patch("sys.argv", ["storefill", *arguments]),
        redirect_stdout(out),
        redirect_stderr(err),
        pytest.raises(SystemExit) as end,
    ):
        main()
    return subprocess.CompletedProcess(arguments, end.value.code, out.getvalue(), err.getvalue())


def command_json(*arguments, **options):
    done = command(*arguments, "--json", **options)
    assert (done.returncode, done.stderr) == (0, "")
    return json.loads(done.stdout)
