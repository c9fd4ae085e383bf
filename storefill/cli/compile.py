"""`storefill compile`."""

from storefill.cli import common
from storefill.scenario import Scenario
from storefill.scenario.operations import POLICIES
from storefill.study.simulation import compare
from storefill.week.staffing import advance
from storefill.week.tuning import Tuning


def compile_kernels() -> None:
    """Prepare the simulator for this computer now, instead of on first use."""
    one_wave = Scenario().replace(
        {"orders.use": ["10"], "simulation.replications": 1, "simulation.effort": "quick"}
    )
    with common.working(no_cache=True, threads=1) as runner:
        compare(one_wave, POLICIES, runner)
        short_week = one_wave.replace({"week": {"orders": 50, "opens": 9, "closes": 13}})
        advance([Tuning.of(short_week, cobots=1)], [], runner)
    print("The simulator is ready.")
