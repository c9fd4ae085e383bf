"""From capacities to rosters for the week, and their confirmation by simulating it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from storefill.demand.week import Timetable, timetable
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.week.capacity import capacities
from storefill.week.playing import WeekOutcome, WeekRun
from storefill.week.roster import DayRoster
from storefill.week.shop import Shop

# The share of the measured capacity that a roster counts on, at each attempt. The search starts at the second.
_TRUST = (1.0, 0.94, 0.89, 0.83, 0.74, 0.6)
_FEWEST_ORDERS, _MOST_WEEKS = 400, 20  # a quiet week is simulated more often, or one late order would fail it


@dataclass(frozen=True, eq=False)
class Roster:
    cobots: int
    pickers: np.ndarray  # [weekday, period]
    table: Timetable
    items: float  # ordered in an average week
    planned_shopper_share: float
    run: WeekRun
    outcome: WeekOutcome | None = None  # once simulated

    @property
    def hours(self) -> float:
        return float(self.pickers.sum() * self.table.period_hours)

    @property
    def shopper_items(self) -> float:
        return self.items * (self.outcome.shopper_share if self.outcome else self.planned_shopper_share)

    @property
    def meets(self) -> bool:
        return self.outcome is not None and self.outcome.on_time.mean >= self.run.shop.scenario.week.target


def rosters(
    scenario: Scenario, cobots: Sequence[int], attempt: int, runner: Runner, volume: float = 1.0
) -> list[Roster]:
    """The cheapest roster for each number of cobots."""
    shop, table, week = Shop.of(scenario), timetable(scenario, volume), scenario.week
    orders, helpers = table.wave_orders, table.wave_shoppers * scenario.shoppers.participation
    basket = (shop.baskets.mean, shop.baskets.variance)
    busiest = basket[0] * max(orders[:, 1:].max(initial=0), orders[:, 0].max() / (table.due[0] + 1))
    measured = capacities(
        shop, list(cobots), helpers.max(), 1.25 * busiest / min(_TRUST[attempt], _TRUST[1]), runner
    )

    runner.progress.stage = "Finding the cheapest rosters"
    shift = math.ceil(week.shortest_shift_hours / table.period_hours - 1e-9)
    # The days aim halfway between the target and all, as stragglers make some more orders late.
    days = [
        DayRoster(
            orders[day], basket, table.due,
            _TRUST[attempt] * capacity.items(np.arange(capacity.crews[-1] + 1), helpers[day][:, None]),
            table.waves_a_period, shift, (1 + week.target) / 2,
        )
        for capacity in measured.values()
        for day in range(7)
    ]  # fmt: skip
    found = np.reshape(runner.rows(days, [1] * len(days)), (len(measured), 7, -1)).astype(int)
    # Less trust changes nothing where one picker has time to spare, so the last attempts add pickers outright.
    found = np.maximum(found, attempt >= len(_TRUST) - 2) + (attempt == len(_TRUST) - 1)
    found = np.minimum(found, measured[cobots[0]].crews[-1])
    planned = []
    for (count, capacity), pickers in zip(measured.items(), found, strict=True):
        by_wave = np.repeat(pickers, table.waves_a_period, axis=1)
        room, by_cobots = (capacity.items(by_wave, helpers, flag) for flag in (False, True))
        run = WeekRun(shop, table, count, by_wave, helpers, room, attempt)
        share = float(by_cobots.sum() / (room.sum() or 1))
        planned.append(Roster(count, pickers, table, float(orders.sum()) * basket[0], share, run))
    return planned


def confirmed(
    scenario: Scenario, cobots: Sequence[int], cost: Callable[[Roster], float], runner: Runner
) -> tuple[Roster, list[Roster]]:
    """The cheapest of the rosters, simulated on fresh shoppers; and all that it was chosen from."""

    def attempted(attempt: int) -> tuple[Roster, list[Roster]]:
        options = rosters(scenario, cobots, attempt, runner)
        best = min(options, key=cost)
        runner.progress.stage = f"Simulating the whole week with {best.cobots or 'no'} cobots"
        weeks = min(_MOST_WEEKS, math.ceil(_FEWEST_ORDERS / max(best.table.orders.sum(), 1)))
        [rows] = runner.rows([best.run], [max(weeks, scenario.week.replications)])
        best = replace(best, outcome=WeekOutcome(rows))
        return best, [best if option.cobots == best.cobots else option for option in options]

    best, options = attempted(1)
    if best.outcome and best.outcome.on_time.low > scenario.week.target:  # room to spare: try a leaner one
        leaner, others = attempted(0)
        return (leaner, others) if leaner.meets and cost(leaner) < cost(best) else (best, options)
    for attempt in range(2, len(_TRUST)):
        if best.meets or (best.pickers == scenario.decision.most_pickers).all():
            break
        best, options = attempted(attempt)
    return best, options
