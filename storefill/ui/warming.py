"""What the first page needs, loaded while the browser still fetches its own code."""

from storefill.engine.kernel_folder import is_ready
from storefill.scenario import Scenario
from storefill.ui import frame  # noqa: F401
from storefill.ui.deciding import advice_panels, downloads, my_store  # noqa: F401
from storefill.week.rostering import shifts


def warm_up() -> None:
    """Even a cached advice calls one kernel, and the first call of any takes Numba half a second."""
    if is_ready(shifts.choose_starts):
        rules = shifts.shift_rules(Scenario())[0]
        shifts.day_shifts(shifts.last_shift(rules.longest, rules), rules)
