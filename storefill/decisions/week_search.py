"""How many cobots to take for a week: each count that could be the cheapest gets a roster of its own."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from storefill.decisions.recommendation import Recommendation, week_option
from storefill.engine.wave import PICKER
from storefill.errors import InputError
from storefill.running.runner import Runner
from storefill.scenario import Scenario, limits
from storefill.scenario.starting import other_start
from storefill.week.own import check_count
from storefill.week.pace import at_stated_pace
from storefill.week.side import Side
from storefill.week.staffing import Judging, Staffing, advance
from storefill.week.tuning import Stage, Tuning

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
    pickers = side.items * (side.shop.item_s[PICKER] + side.shop.leg_s / 2) / (7 * side.shop.table.open_s)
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
    is_rough: bool = False  # then nothing is tuned finely or judged
    tried: dict[int, Staffing] = field(default_factory=dict)

    def sketch(self, runner: Runner) -> Recommendation:
        paced = at_stated_pace(self.scenario, runner, hasty=True)
        runner.progress.stage, runner.progress.unit = "Drafting rosters", " steps"
        tunings = [replace(Tuning.of(paced, count), stage=Stage.SKETCH) for count in sorted({0, self.start})]
        return self._recommendation(advance(tunings, [], runner))

    def run(self, runner: Runner) -> Recommendation:
        """The runner's progress holds a provisional recommendation from the first step on."""
        progress = runner.progress
        if not self.is_rough:
            progress.so_far = self.sketch(runner)
        paced = at_stated_pace(self.scenario, runner)
        tunings, judgings = self._next_steps(paced)
        while tunings or judgings:
            progress.stage = "Checking the best rosters" if judgings else "Trying more and fewer cobots"
            self.tried |= {one.cobots: one for one in advance(tunings, judgings, runner)}
            progress.so_far = self._recommendation(self.tried.values())
            tunings, judgings = self._next_steps(paced)
        return self._recommendation(self.tried.values())

    def _recommendation(self, staffings: Iterable[Staffing]) -> Recommendation:
        by_count = sorted(staffings, key=lambda one: one.cobots)
        return Recommendation(self.scenario, [week_option(self.scenario, one) for one in by_count])

    def _cheapest(self) -> int:
        """Among counts that miss the target, the nearest comes first."""

        def rank(count: int) -> tuple[float, float]:
            staffing = self.tried[count]
            miss = -1.0 if staffing.meets else round(staffing.plan.late, 2)
            return miss, week_option(self.scenario, staffing).present_cost

        return min(self.tried.keys() - {0}, key=rank, default=self.start)

    def _next_steps(self, paced: Scenario) -> tuple[list[Tuning], list[Judging]]:
        """The cheapest count's neighbours are tuned roughly. Once none is cheaper, it is tuned finely itself."""
        cheapest = self._cheapest()
        at = self.counts.index(cheapest)
        beyond = 1 if self.is_rough else _BEYOND
        around = {0, *self.counts[max(0, at - beyond) : at + beyond + 1]}
        new = sorted(around - self.tried.keys())
        drafts = [Tuning.of(paced, count) for count in new]
        if self.is_rough:
            return drafts, []

        finalists = {0} if new else {0, cheapest}
        tunings, judgings = [], []
        for count, staffing in self.tried.items():
            if (count in finalists and staffing.stage < Stage.FINE) or staffing.needs_mending:
                tunings.append(staffing.next_stage())
            elif staffing.outcome is None and not new:
                judgings.append(Judging(staffing, self.scenario.week.replications))
        return tunings + drafts, judgings


def recommend_for_week(scenario: Scenario, runner: Runner) -> Recommendation:
    counts = counts_to_try(scenario)
    return _Search(scenario, counts, first_guess(scenario, counts)).run(runner)


def from_other_start(scenario: Scenario, cobots: int | None, runner: Runner) -> Recommendation | str:
    """The cautious verdict beside the study's, or the reverse; or else why there is none."""
    try:
        other = other_start(scenario)
        return recommend_for_week(other, runner) if cobots is None else roster_for(other, cobots, runner)
    except InputError as error:
        return str(error)


def rough_search(scenario: Scenario, near: int, runner: Runner) -> Recommendation:
    """From a count that is likely to be near the best. Its rosters are good to a hundredth or two of their hours."""
    counts = counts_to_try(scenario)
    return _Search(scenario, counts, _nearest(counts, near), is_rough=True).run(runner)


def rough_roster_for(scenario: Scenario, cobots: int, runner: Runner) -> Recommendation:
    return _Search(scenario, [cobots], cobots, is_rough=True).run(runner)


def roster_for(scenario: Scenario, cobots: int, runner: Runner) -> Recommendation:
    """Just so many cobots, against pickers alone."""
    check_count("cobots", cobots)
    return _Search(scenario, [cobots], cobots).run(runner)


class WavesCost(NamedTuple):
    cobots: int
    hours: float  # more a week than with continuous picking; below zero where waves take fewer
    continuous_hours: float


def cost_of_waves(scenario: Scenario, cobots: int, runner: Runner) -> list[WavesCost]:
    """With so many cobots and with none, for those that meet the target either way."""
    scenario = at_stated_pace(scenario, runner)
    in_waves = scenario.replace({"week.dispatch": "waves"})
    continuous = scenario.replace({"week.dispatch": "continuous", "economics.published_baseline": False})
    runner.progress.stage, runner.progress.unit = "Comparing waves with continuous picking", " steps"
    tunings = [Tuning.of(one, count) for count in sorted({0, cobots}) for one in (in_waves, continuous)]
    staffings = advance(tunings, [], runner)
    return [
        WavesCost(waves.cobots, waves.hours - other.hours, other.hours)
        for waves, other in zip(staffings[::2], staffings[1::2], strict=True)
        if waves.meets and other.meets
    ]
