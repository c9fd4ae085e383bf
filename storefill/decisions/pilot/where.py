"""Where cobots pay: the NPV of the best fleet by orders a week and participation."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from storefill.decisions.pilot.stakes import Stakes
from storefill.decisions.pilot.surface import COARSE, FINE, survey
from storefill.demand.week import orders_by_hour
from storefill.errors import InputError
from storefill.running.runner import Runner
from storefill.scenario import Scenario

SHARES = np.linspace(0, 1, 101)
_LOW_SHARE = (
    20  # its place among them: the map grows until cobots pay there, so that the line is seen to bend
)
_MOST_TIMES = 8


class Map(NamedTuple):
    orders: np.ndarray  # a week
    npvs: np.ndarray  # [orders, share]

    def orders_needed(self, participation: float) -> float | None:
        """The fewest at which cobots pay. The NPV is nearly a straight line in them."""
        npvs = np.array([np.interp(participation, SHARES, row) for row in self.npvs])
        if not (npvs > 0).any():
            return None
        around = slice(max(0, int(np.argmax(npvs > 0)) - 1), int(np.argmax(npvs > 0)) + 1)
        return float(np.interp(0, npvs[around], self.orders[around]))


def _at_volume(scenario: Scenario, times: float) -> Scenario:
    if scenario.week.source == "shape":
        return scenario.replace({"week.orders": times * scenario.week.orders})
    typed = {"week.source": "typed", "week.typed_orders": times * orders_by_hour(scenario)}
    return scenario.replace(
        typed | ({} if scenario.week.source == "typed" else {"week.typed_shoppers": None})
    )


def where_it_pays(scenario: Scenario, stores: int, runner: Runner) -> Map:
    """For each of so many stores, which share the integration. The runner's progress holds the map so far."""
    today, rows = float(orders_by_hour(scenario).sum()), {}
    if not today:
        raise InputError("The week has no orders. Enter some on My store.")

    def add(times: float) -> Map:
        runner.progress.stage = f"Simulating {times * today:,.0f} orders a week"
        one = scenario if times == 1 else _at_volume(scenario, times)
        stakes = Stakes(one, survey(one, runner.quiet(), FINE if times == 1 else COARSE))
        rows[times] = stakes.npv(SHARES).max(axis=0) - stakes.integration / stores
        found = Map(today * np.array(sorted(rows)), np.array([rows[key] for key in sorted(rows)]))
        runner.progress.so_far = found if len(rows) > 1 else None
        return found

    found = add(1.0)
    with suppress(
        InputError
    ):  # beyond a limit, or a pick rate that such a volume cannot reach: the map ends there
        found = add(0.5)
        if found.npvs[0].max() > 0:
            found = add(0.2)
    with suppress(InputError):
        found = add(2.0 if found.npvs[-1, _LOW_SHARE] <= 0 else 1.5)
        while found.npvs[-1, _LOW_SHARE] <= 0 and max(rows) < _MOST_TIMES:
            found = add(2 * max(rows))
    return found
