"""How many cobots to take for a week: each count that could be the cheapest gets a roster of its own."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from storefill.engine.wave import PICKER
from storefill.running.runner import Runner
from storefill.scenario import Scenario, limits
from storefill.week.baseline import check_the_day, fitted
from storefill.week.own import check_count
from storefill.week.pricing import WeekFleet, WeekRecommendation
from storefill.week.rostering.staffing import Staffing, advance, staff
from storefill.week.rostering.tuning import Precision, Tuning
from storefill.week.side import Side

_BEYOND = 2  # so many counts on either side of the cheapest are tried too
_COBOTS_A_PICKER = 1.5  # where the search starts


def counts_to_try(scenario: Scenario) -> list[int]:
    """Every count up to 8, and then steps of about a fifth, within which the cost hardly moves."""
    most = scenario.decision.most_cobots if scenario.is_set("decision.most_cobots") else limits.CREW
    counts = [1]
    while counts[-1] < most:
        counts.append(min(most, counts[-1] + max(1, counts[-1] // 4)))
    return counts


def first_guess(scenario: Scenario, counts: list[int]) -> int:
    side = Side.of(scenario, 0)
    pickers = side.items * (side.shop.item_s[PICKER] + side.shop.leg_s / 2) / side.shop.table.open_s.sum()
    barred = scenario.store.named(scenario.shoppers.wont_pick)
    cobots = _COBOTS_A_PICKER * pickers * (1 - side.baskets.item_shares[barred].sum())
    return _nearest(counts, cobots)


def _nearest(counts: list[int], cobots: float) -> int:
    return min(counts, key=lambda count: abs(count - cobots))


@dataclass
class _Search:
    scenario: Scenario
    counts: list[int]  # of cobots, that may be tried
    start: int
    tried: dict[int, Staffing] = field(default_factory=dict)

    def run(self, runner: Runner) -> WeekRecommendation:
        progress = runner.progress
        check_the_day(self.scenario, runner)
        fit = fitted(self.scenario, runner)
        progress.stage, progress.unit = "Drafting today's shifts", " steps"
        self.tried[0] = fit.staffing(runner)
        while tunings := self._next_steps(fit.store):
            is_final = all(tuning.precision == Precision.FULL for tuning in tunings)
            progress.stage = "Checking the best rosters" if is_final else "Trying more and fewer cobots"
            self.tried |= {one.cobots: one for one in advance(tunings, runner, fit.other_hours)}
        return self._recommendation(one for one in self.tried.values() if one.precision > Precision.SKETCH)

    def _recommendation(self, staffings: Iterable[Staffing]) -> WeekRecommendation:
        by_count = sorted(staffings, key=lambda one: one.cobots)
        return WeekRecommendation(self.scenario, [WeekFleet.of(self.scenario, one) for one in by_count])

    def _cheapest(self) -> int:
        """Among counts that miss the target, the nearest comes first."""

        def rank(count: int) -> tuple[float, float]:
            staffing = self.tried[count]
            miss = -1.0 if staffing.meets else round(staffing.plan.shortfall, 2)
            return miss, WeekFleet.of(self.scenario, staffing).present_cost

        return min(self.tried.keys() - {0}, key=rank, default=self.start)

    def _next_steps(self, store: Scenario) -> list[Tuning]:
        """Sketch the cheapest count's neighbours, then tune them roughly, and last tune that count itself fully."""
        cheapest = self._cheapest()
        at = self.counts.index(cheapest)
        around = self.counts[max(0, at - _BEYOND) : at + _BEYOND + 1][::-1]
        if new := [count for count in around if count not in self.tried]:
            return [Tuning.of(store, count) for count in new]
        for counts, precision in ((around, Precision.ROUGH), ([cheapest], Precision.FULL)):
            if coarse := [self.tried[count] for count in counts if self.tried[count].precision < precision]:
                return [one.tuning.after(one.plan) for one in coarse]
        return []


def recommend_for_week(scenario: Scenario, runner: Runner) -> WeekRecommendation:
    counts = counts_to_try(scenario)
    return _Search(scenario, counts, first_guess(scenario, counts)).run(runner)


def roster_for(scenario: Scenario, cobots: int, runner: Runner) -> WeekRecommendation:
    """Just so many cobots, against pickers alone."""
    check_count("cobots", cobots)
    return _Search(scenario, [cobots], cobots).run(runner)


class WavesCost(NamedTuple):
    cobots: int
    hours: float  # more a week than with continuous picking; below zero where waves take fewer
    continuous_hours: float


def cost_of_waves(scenario: Scenario, cobots: int, runner: Runner) -> list[WavesCost]:
    """With so many cobots and with none, for those that meet the target either way."""
    scenario = fitted(scenario, runner).store
    in_waves = scenario.replace({"week.dispatch": "waves"})
    continuous = scenario.replace({"week.dispatch": "continuous", "economics.published_baseline": False})
    runner.progress.stage, runner.progress.unit = "Comparing waves with continuous picking", " steps"
    tunings = [Tuning.of(one, count) for count in sorted({0, cobots}) for one in (in_waves, continuous)]
    staffings = staff(tunings, Precision.ROUGH, runner)
    return [
        WavesCost(waves.cobots, waves.hours - other.hours, other.hours)
        for waves, other in zip(staffings[::2], staffings[1::2], strict=True)
        if waves.meets and other.meets
    ]
