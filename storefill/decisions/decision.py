"""The recommendation: the cheapest fleet that meets the target, against the cheapest pickers that do."""

from dataclasses import dataclass
from typing import Any

from storefill.decisions.appraisal import Appraisal, appraise_fleet, constant_load, priced
from storefill.economics.cashflow import Workload, cheapest, offers
from storefill.errors import InputError
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.study import fleets
from storefill.study.fleets import Trial
from storefill.week import planning
from storefill.week.planning import Roster


@dataclass(frozen=True)
class Option:
    cobots: int
    pickers: int  # the most on duty at once
    workload: Workload
    financing: str | None
    present_cost: float
    yearly_cost: float  # the level yearly payment with the same present value
    meets: bool
    trial: Trial | None = None
    roster: Roster | None = None


def fleet_option(scenario: Scenario, trial: Trial) -> Option:
    workload = constant_load(scenario, trial.result)
    return Option(
        trial.cobots,
        trial.pickers,
        workload,
        *cheapest(workload, scenario.economics),
        trial.meets,
        trial=trial,
    )


def week_option(scenario: Scenario, roster: Roster) -> Option:
    weeks = scenario.economics.days_per_year / 7
    workload = Workload(roster.cobots, weeks * roster.hours, weeks * roster.shopper_items)
    costs = cheapest(workload, scenario.economics)
    return Option(roster.cobots, int(roster.pickers.max()), workload, *costs, roster.meets, roster=roster)


@dataclass(frozen=True)
class Recommendation:
    scenario: Scenario
    options: list[Option]

    def _cheapest(self, with_cobots: bool) -> Option | None:
        meeting = [option for option in self.options if option.meets and bool(option.cobots) == with_cobots]
        return min(meeting, key=lambda option: option.present_cost, default=None)

    @property
    def is_week(self) -> bool:
        return self.options[0].roster is not None

    @property
    def pickers_only(self) -> Option | None:
        return self._cheapest(with_cobots=False)

    @property
    def with_cobots(self) -> Option | None:
        return self._cheapest(with_cobots=True)

    @property
    def best(self) -> Option | None:
        """None when no fleet meets the target. A tie goes to the pickers."""
        return min(
            filter(None, (self.pickers_only, self.with_cobots)),
            key=lambda one: one.present_cost,
            default=None,
        )

    @property
    def simulated_rosters(self) -> list[Roster]:
        """With cobots, then without."""
        return [one.roster for one in reversed(self.options) if one.roster and one.roster.outcome]

    @property
    def cobots_for_a_picker(self) -> int | None:
        """The fewest that meet the target with one picker less than pickers alone need."""
        fewer = self.pickers_only.pickers - 1 if self.pickers_only else -1
        return min((one.cobots for one in self.options if one.meets and one.pickers == fewer), default=None)

    @property
    def appraisal(self) -> Appraisal | None:
        """The best fleet with cobots against pickers alone, whichever of them wins."""
        ours, alone = self.with_cobots, self.pickers_only
        if ours is None or alone is None:
            return None
        if ours.trial and alone.trial:
            return priced(self.scenario, ours.trial.result, alone.trial.result)
        assert ours.roster and ours.roster.outcome and alone.roster and alone.roster.outcome
        ranked = offers(ours.workload, alone.workload, self.scenario.economics)
        services = (ours.roster.outcome.on_time, alone.roster.outcome.on_time)
        return Appraisal(
            self.scenario, ranked, *services, 0.0, (ours.pickers, alone.pickers), (ours.roster, alone.roster)
        )

    def npv(self, option: Option) -> float | None:
        return self.pickers_only.present_cost - option.present_cost if self.pickers_only else None

    def summary(self) -> dict[str, Any]:
        return {
            "target": self.scenario.week.target if self.is_week else self.scenario.decision.target,
            "best": self.best and self._summary(self.best),
            "pickers_only": self.pickers_only and self._summary(self.pickers_only),
            "options": [self._summary(option) for option in self.options],
        } | ({} if self.is_week else {"cobots_for_a_picker": self.cobots_for_a_picker})

    def _summary(self, option: Option) -> dict[str, Any]:
        npv = self.npv(option)
        summary: dict[str, Any] = {
            "cobots": option.cobots, "pickers": option.pickers, "financing": option.financing,
            "npv": npv and round(npv, 2), "yearly_cost": round(option.yearly_cost, 2), "meets_target": option.meets,
        }  # fmt: skip
        if trial := option.trial:
            keys = ("policy", "replications", "pick_rate", "pick_rate_ci", "orders_completed")
            summary |= {key: value for key, value in trial.result.summary().items() if key in keys}
        if roster := option.roster:
            summary |= {
                "picker_hours": roster.hours,
                "shopper_items": roster.shopper_items,
                "roster": roster.pickers.tolist(),
            }
            summary["meets_target"] = roster.outcome and option.meets
        if roster and (outcome := roster.outcome):
            summary |= {
                "on_time": outcome.on_time.mean, "on_time_ci": [outcome.on_time.low, outcome.on_time.high],
                "items_ordered": outcome.items_ordered, "items_picked": outcome.items_picked,
                "items_left": float(outcome.backlog[-1, -1]), "backlog": outcome.backlog.tolist(),
            }  # fmt: skip
        return summary


def recommend(scenario: Scenario, runner: Runner) -> Recommendation:
    """At the paper's constant load."""
    return Recommendation(
        scenario, [fleet_option(scenario, trial) for trial in fleets.candidates(scenario, runner)]
    )


def recommend_for_week(scenario: Scenario, runner: Runner) -> Recommendation:
    options = []
    for counts in ([0], range(1, scenario.decision.most_cobots + 1)):
        _, found = planning.confirmed(
            scenario, counts, lambda one: week_option(scenario, one).present_cost, runner
        )
        options += [week_option(scenario, roster) for roster in found]
    return Recommendation(scenario, options)


def as_recommended(scenario: Scenario) -> Scenario:
    """The scenario set to price the recommended fleet, not the one entered."""
    return (
        scenario.replace({"economics.basis": "recommended"})
        if scenario.economics.basis == "fleet"
        else scenario
    )


def verdict(scenario: Scenario, runner: Runner) -> Recommendation:
    """On the workload that the scenario chooses."""
    return (recommend_for_week if scenario.economics.basis == "week" else recommend)(scenario, runner)


def appraise(scenario: Scenario, runner: Runner) -> Appraisal:
    if scenario.economics.basis == "fleet":
        return appraise_fleet(scenario, runner)
    if appraisal := verdict(scenario, runner).appraisal:
        return appraisal
    raise InputError(
        "There is nothing to compare: pickers alone, or every fleet with cobots, miss the target. "
        "Lower the target, or allow more pickers."
    )
