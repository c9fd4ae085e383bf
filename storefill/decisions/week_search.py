"""How many cobots to take for a week: each count that could be the cheapest gets a roster of its own."""

from dataclasses import dataclass
from typing import NamedTuple

from storefill.decisions.recommendation import Option, Recommendation, week_option
from storefill.engine.wave import PICKER
from storefill.running.runner import Runner
from storefill.scenario import Scenario, limits
from storefill.week.own import check_count
from storefill.week.side import Side
from storefill.week.staffing import Staffing, begun, judged, tuned_to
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


def _first_guess(scenario: Scenario, counts: list[int]) -> int:
    side = Side.of(scenario, 0)
    pickers = side.items * (side.shop.item_s[PICKER] + side.shop.leg_s / 2) / (7 * side.shop.table.open_s)
    return min(counts, key=lambda count: abs(count - _COBOTS_A_PICKER * pickers))


@dataclass
class _Search:
    scenario: Scenario
    runner: Runner
    tried: dict[int, Staffing]

    def recommendation(self) -> Recommendation:
        return Recommendation(self.scenario, [self._option(count) for count in sorted(self.tried)])

    def _option(self, count: int) -> Option:
        return week_option(self.scenario, self.tried[count])

    def _keep(self, staffings: list[Staffing]) -> None:
        self.tried |= {one.cobots: one for one in staffings}

    def tune(self, counts: list[int], stage: Stage) -> None:
        self._keep(begun([Tuning.of(self.scenario, n) for n in counts if n not in self.tried], self.runner))
        self._keep(tuned_to(stage, [self.tried[count] for count in counts], self.runner))

    def judge(self) -> None:
        waiting = [one for one in self.tried.values() if one.outcome is None]
        self._keep(judged(waiting, self.scenario.week.replications, self.runner))

    def cheapest(self) -> int:
        """With cobots; or 0, where none are tried. Of counts that miss the target, the nearest comes first."""

        def rank(count: int) -> tuple[float, float]:
            staffing = self.tried[count]
            return -1.0 if staffing.meets else round(staffing.plan.late, 2), self._option(count).present_cost

        return min((count for count in self.tried if count), key=rank, default=0)

    def widen(self, counts: list[int]) -> None:
        while True:
            at = counts.index(self.cheapest())
            wanted = [0, *counts[max(0, at - _BEYOND) : at + _BEYOND + 1]]
            if all(count in self.tried and self.tried[count].stage >= Stage.ROUGH for count in wanted):
                return
            self.tune(wanted, Stage.ROUGH)
            self.runner.progress.so_far = self.recommendation()

    def settle(self) -> None:
        """Until the cheapest count is one that has been tuned finely, and fresh weeks bear out both sides."""
        progress = self.runner.progress
        while True:
            sides = sorted({0, self.cheapest()})
            if rough := [count for count in sides if self.tried[count].stage < Stage.FINE]:
                progress.stage, progress.unit = "Tuning the best rosters to your target", ""
                self.tune(rough, Stage.FINE)
            elif any(one.outcome is None for one in self.tried.values()):
                progress.stage, progress.unit = "Checking the rosters on fresh weeks", " weeks"
                self.judge()
            elif missed := [count for count in sides if self.tried[count].needs_mending]:
                progress.stage, progress.unit = "Mending a roster that missed the target", ""
                self.tune(missed, Stage.MENDED)
            else:
                return


def recommend_for_week(scenario: Scenario, runner: Runner) -> Recommendation:
    """The runner's progress holds a provisional recommendation from the first second or two on."""
    search, counts = _Search(scenario, runner, {}), counts_to_try(scenario)
    runner.progress.stage, runner.progress.unit = "Drafting rosters", ""
    search.tune([0, _first_guess(scenario, counts)], Stage.FIRST)
    runner.progress.so_far = search.recommendation()
    runner.progress.stage = "Trying more and fewer cobots"
    search.widen(counts)
    search.settle()
    return search.recommendation()


def roster_for(scenario: Scenario, cobots: int, runner: Runner) -> Recommendation:
    """Just so many cobots, against pickers alone."""
    check_count("cobots", cobots)
    search = _Search(scenario, runner, {})
    runner.progress.stage, runner.progress.unit = "Drafting rosters", ""
    search.tune(sorted({0, cobots}), Stage.ROUGH)
    search.settle()
    return search.recommendation()


class WavesCost(NamedTuple):
    cobots: int
    hours: float  # more a week than with continuous picking; below zero where waves take fewer
    continuous_hours: float


def cost_of_waves(scenario: Scenario, cobots: int, runner: Runner) -> list[WavesCost]:
    """With so many cobots and with none, for those that meet the target either way."""
    in_waves = scenario.replace({"week.dispatch": "waves"})
    continuous = scenario.replace({"week.dispatch": "continuous", "economics.published_baseline": False})
    runner.progress.stage, runner.progress.unit = "Comparing waves with continuous picking", ""
    tunings = [Tuning.of(one, count) for count in sorted({0, cobots}) for one in (in_waves, continuous)]
    staffings = tuned_to(Stage.ROUGH, begun(tunings, runner), runner)
    return [
        WavesCost(waves.cobots, waves.hours - other.hours, other.hours)
        for waves, other in zip(staffings[::2], staffings[1::2], strict=True)
        if waves.meets and other.meets
    ]
