"""The one piece of advice. Cobots must pay against today, and beside the best plan without them too."""

import math
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from typing import NamedTuple

from storefill.advice.as_given import TunedMetamodel
from storefill.advice.decision import Decision, Verdict
from storefill.advice.inquiry import Inquiry
from storefill.advice.metamodel import Metamodel
from storefill.advice.options.plan import Plan, plan_for
from storefill.advice.options.steps import Evaluator, named
from storefill.advice.options.worth import most_a_month
from storefill.advice.questions import COUNT, OPTIONS, Question
from storefill.advice.risk import RiskAnalysis
from storefill.advice.survey import fleets_for, survey
from storefill.advice.unknowns import quoted_fleet
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.scenario.editing import with_pilot
from storefill.week.pricing import WeekRecommendation
from storefill.week.search import recommend_for_week, roster_for


class Planned(NamedTuple):
    """A store's best plan, and the metamodels of cobots on top of none of it, of its firm steps and of all of it."""

    plan: Plan
    metamodels: dict[int, Metamodel]  # by the number of steps that are taken

    def ways(self, today: RiskAnalysis, steps: int) -> list[RiskAnalysis]:
        """Against a store that takes so many steps, the ways to have cobots: with all of those, or with fewer."""
        return [
            today.on(metamodel, self.plan.steps[taken:steps])
            for taken, metamodel in self.metamodels.items()
            if taken <= steps
        ]

    def best_way(self, today: RiskAnalysis, steps: int) -> RiskAnalysis:
        return max(self.ways(today, steps), key=lambda way: way.means.max())


class Thresholds(NamedTuple):
    """Helpers among the shoppers of the next count. None where no count leads there."""

    stop_up_to: int | None
    go_from: int | None
    pays_from: int | None  # on average, though more may be left to find out


@dataclass(frozen=True, eq=False, kw_only=True)
class Advice(Decision):
    """The one answer, to the quote if there is one.

    Its figures are against today, or beside the plans where only those turn a saving into a no.
    """

    today: Decision
    planned: Sequence[Planned] = ()  # for each store. Where cobots lose even against today, no plan is needed
    on_top: Decision | None = None  # beside the plans, where those leave cobots less
    without_leads: Decision | None = None  # where cobots lose only while the plans' leads are taken as free

    @property
    def plans(self) -> list[Plan]:
        return [one.plan for one in self.planned]

    @property
    def deciding(self) -> Decision:
        return self.on_top or self.today

    @property
    def is_on_top(self) -> bool:
        return self.on_top is not None and self.stores is self.on_top.stores

    @property
    def is_changed_by_the_plan(self) -> bool:
        """Whether cobots pay against today, and the plans alter the answer or turn its average into a loss."""
        return self.today.expected_npv > 0 and (
            self.step != self.today.step or self.deciding.expected_npv <= 0
        )

    @property
    def against_today(self) -> Decision:
        return self.today if self.is_on_top else self

    @property
    def step(self) -> Verdict:
        return "pilot" if self.without_leads else self.deciding.step

    def npv_if(self, changes: Mapping[str, float], years_later: float = 0) -> float:
        """The lesser of the two comparisons, as other inputs can change which of them decides."""
        return min(one.npv_if(changes, years_later) for one in {self.today, self.deciding})

    @cached_property
    def unquoted(self) -> "Advice":
        """The advice if any number of cobots could be had at the quoted prices."""
        if not self.stores[0].quoted:
            return self
        stores = [replace(store, quoted=()) for store in self.today.stores]
        return advice_from(Decision(stores, self.copies), self.planned)

    @property
    def to_pursue(self) -> "Advice":
        """What is left to find out about: the quote, or once that is turned down, any fleet."""
        return self.unquoted if self.step == "stop" else self

    @property
    def break_even_price(self) -> float | None:
        """The price for one cobot at which the shown average is zero, with the best choice of the plan's steps."""
        if not self.is_on_top:
            return super().break_even_price
        planned, way = self.planned[0], self.stores[0].best.financing
        ways = planned.ways(self.today.stores[0], len(planned.plan.steps))
        offers = filter(None, (one.best_offer(way, self.integration_each) for one in ways))
        return max((price for _, price in offers), default=None)

    @property
    def npv_on_top(self) -> float:
        """The mean NPV of the same fleets, beside the plans."""
        both = zip(self.stores, self.deciding.stores, strict=True)
        stores = sum(planned.mean_of(own.best) for own, planned in both if own in self.signing)
        return float(self.copies * stores - self.stores[0].integration.mean())

    @cached_property
    def cobots_win_above(self) -> float | None:
        """The leads' price a month, in one store, above which cobots are the better buy."""
        if (firm := self.without_leads) is None:
            return None
        plans = [plan for plan, store in zip(self.plans, firm.stores, strict=True) if store in firm.signing]
        leads = math.fsum(plan.saving.worth - plan.firm.saving.worth for plan in plans)
        return most_a_month(max(0.0, leads - firm.expected_npv / self.copies) / len(plans), self.scenario)

    @cached_property
    def findings(self) -> list[Inquiry]:
        if self.without_leads is None:
            return self.deciding.findings
        leads = named(self.plans[0].leads, most=2) if len(self.stores) == 1 else "each store's other options"
        price = f"{self.scenario.economics.currency}{float(f'{self.cobots_win_above:.2g}'):,.0f}"
        quote = Question(
            f"What would {leads} cost?", f"Get a quote. Above {price} a month, cobots win.", (OPTIONS,)
        )
        cost = 2 * self.information.count_plan.hourly_pay
        return [
            Inquiry(quote, quote.paths, self.without_leads.expected_npv, cost),
            *self.deciding.findings[:2],
        ]

    @property
    def count(self) -> Inquiry | None:
        return next((one for one in self.findings if one.question is COUNT), None)

    @cached_property
    def thresholds(self) -> Thresholds | None:
        """The results of the advised count at which the advice turns. None where no count is advised."""
        if self.count is None:
            return None
        shoppers, counts = self.count.shoppers, range(self.count.shoppers + 1)
        after = cache(partial(self.after, shoppers))  # the three searches meet many of the same counts
        first_open = bisect_left(counts, True, key=lambda helped: after(helped).step != "stop")
        first_go = bisect_left(counts, True, first_open, key=lambda helped: after(helped).step == "go")
        first_paying = bisect_left(
            counts, True, first_open, first_go, key=lambda helped: after(helped).deciding.expected_npv > 0
        )
        go_from, pays_from = (first if first <= shoppers else None for first in (first_go, first_paying))
        return Thresholds(first_open - 1 if first_open else None, go_from, pays_from)

    def after(self, asked: int, helped: int) -> "Advice":
        """The advice after a further count."""
        pilot = self.scenario.pilot
        count = {"asked": pilot.asked + asked, "helped": pilot.helped + helped}
        stores = [
            replace(RiskAnalysis.of(with_pilot(one.scenario, count), one.metamodel), quoted=one.quoted)
            for one in self.today.stores
        ]
        return advice_from(Decision(stores, self.copies), self.planned)


def advice_from(today: Decision, planned: Sequence[Planned] = ()) -> Advice:
    plain = Advice(today.stores, today.copies, today=today)
    if today.step == "stop" or not any(one.plan.steps for one in planned):
        return plain

    def beside(plans: Sequence[Plan]) -> Decision:
        ways = zip(planned, today.stores, plans, strict=True)
        return Decision([one.best_way(store, len(plan.steps)) for one, store, plan in ways], today.copies)

    on_top = beside([one.plan for one in planned])
    if on_top.expected_npv >= today.expected_npv:
        return replace(plain, planned=planned)
    advice = replace(plain, planned=planned, on_top=on_top)
    if on_top.expected_npv <= 0 and (firm := beside([one.plan.firm for one in planned])).expected_npv > 0:
        return replace(advice, without_leads=firm)
    if on_top.step == "stop":
        return replace(advice, stores=on_top.stores) if today.expected_npv > 0 else advice
    return replace(advice, stores=list(map(_safe_on_top, today.stores, on_top.stores)))


def _safe_on_top(store: RiskAnalysis, planned: RiskAnalysis) -> RiskAnalysis:
    """A fleet that the plan would turn into a loss is cut to the best one that it would not."""
    least = planned.integration.mean()
    is_cut = planned.mean_of(store.best) <= least < planned.means.max()
    return replace(store, most_cobots=planned.best.cobots) if is_cut else store


def analysis_of(scenario: Scenario, runner: Runner, as_given: bool = False) -> RiskAnalysis:
    """Cobots against today."""
    evaluator = Evaluator.of(scenario, runner, as_given)
    surveyed = survey(evaluator.today, evaluator.unknowns, fleets_for(evaluator.today.store), runner)
    if not as_given:
        return RiskAnalysis.of(scenario, Metamodel(surveyed))
    found = recommend_for_week(scenario, runner)
    found.checked_appraisal()
    for quoted in set(quoted_fleet(scenario)) - {option.cobots for option in found.options if option.meets}:
        own = roster_for(scenario, quoted, runner)
        own.checked_appraisal()
        found = WeekRecommendation(found.scenario, [*found.options, *own.options[1:]])
    return RiskAnalysis.as_given(scenario, TunedMetamodel(surveyed, found))


def planned_for(today: RiskAnalysis, runner: Runner, as_given: bool = False) -> Planned:
    """The changed store is surveyed as today's is."""
    plan, metamodels = plan_for(today.scenario, runner, as_given), {0: today.metamodel}
    for taken in {len(plan.firm.steps), len(plan.steps)} - {0}:
        changed = plan.evaluator.after(plan.steps[:taken])
        unknowns = {path: one for path, one in today.unknowns.items() if path not in changed.change.inputs}
        metamodels[taken] = Metamodel(survey(changed, unknowns, today.metamodel.fleets, runner))
    return Planned(plan, metamodels)


def advise(scenario: Scenario, runner: Runner, as_given: bool = False) -> Advice:
    """The advice for a store. Its plan is worked out only where some fleet might pay against today."""
    today = Decision([analysis_of(scenario, runner, as_given)], scenario.pilot.stores)
    if (plain := advice_from(today)).to_pursue.step == "stop":
        return plain
    return advice_from(today, [planned_for(today.stores[0], runner, as_given)])
