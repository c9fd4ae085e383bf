"""Ten visitors at once, each with a scenario of their own, while the command line sweeps."""

import os
import subprocess
import sys
import time
from collections import namedtuple

from storefill import load_scenario
from storefill.storage import scenarios
from storefill.storage.database import Database
from tests.browser.harness import PATIENCE_S, Visitor, dashboard

Visit = namedtuple("Visit", "scenario headline warnings seconds")


def crowd(browser, home, file):
    """Return each one's visit, how the sweep ended, and the server's peak MB."""
    base = load_scenario(file)
    own = [
        base.replace({"fleet.cobots": 1 + n % 4, "shoppers.participation": 0.3 + 0.06 * n}) for n in range(10)
    ]
    for number, scenario in enumerate(own):
        scenarios.put(Database(home), f"token{number}", scenario)
    sweep = [
        sys.executable,
        "-m",
        "storefill",
        "simulate",
        file,
        "--policy",
        "paper",
        "--participation",
        "0.2,0.5,0.9",
    ]
    with dashboard(home, STOREFILL_PUBLIC="1") as server:
        visitors, seconds = [Visitor(browser, server.url) for _ in own], {}
        pipes = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
        with subprocess.Popen(sweep, env=os.environ | {"STOREFILL_HOME": str(home)}, **pipes) as command:
            began = time.perf_counter()
            for number, visitor in enumerate(visitors):
                visitor.page.goto(f"{server.url}/simulate?s=token{number}", wait_until="commit")
            while len(seconds) < len(visitors):
                assert time.perf_counter() - began < 3 * PATIENCE_S, "a page hangs"
                for visitor in visitors:
                    if visitor not in seconds and visitor.main.locator("h3").count():
                        seconds[visitor] = time.perf_counter() - began
                time.sleep(0.5)
            sweep_ended = command.stderr.read(), command.wait()
        visits = []
        for visitor, scenario in zip(visitors, own, strict=True):
            alerts = visitor.settle().page.locator(
                "[data-testid=stAlertContentWarning], [data-testid=stAlertContentError]"
            )
            visits.append(Visit(scenario, visitor.headline, alerts.all_inner_texts(), seconds[visitor]))
            visitor.page.context.close()
        return visits, sweep_ended, _peak_mb(server.pid)


def _peak_mb(pid):
    if sys.platform != "linux":
        return float("nan")
    with open(f"/proc/{pid}/status") as status:  # noqa: PTH123
        return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1024
