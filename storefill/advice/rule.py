"""The one rule that gives the advice: for a store, for many like it, or for a chain of different ones."""

from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Literal, NamedTuple

import numpy as np

from storefill.advice.as_given import tuned_response
from storefill.advice.inquiry import Finding, Inquiry
from storefill.advice.options.plan import Plan, plan_for
from storefill.advice.prospect import INTEGRATION, Choice, Prospect
from storefill.advice.questions import COUNT
from storefill.advice.response import Response
from storefill.advice.survey import survey
from storefill.advice.unknowns import DRAWS
from storefill.economics.cashflow import Offer
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.scenario.editing import with_pilot
from storefill.scenario.ranges import PARTICIPATION

Step = Literal["go", "pilot", "stop"]

_LATEST_YEAR = 8  # from now, in which signing is tried
SHARES = np.linspace(0, 1, 21) ** 2  # of helpers, between which a break-even is interpolated
_CASE_DRAWS = DRAWS // 10


class Swing(NamedTuple):
    """The mean NPV with one unknown at either end of eight draws in ten."""

    path: str
    at_low: float
    at_high: float


class Thresholds(NamedTuple):
    """Helpers among the shoppers of the next count. None where no count leads there."""

    stop_up_to: int | None
    go_from: int | None


@dataclass(frozen=True, eq=False)
class Advice:
    """Every store meets the same luck, as prices move together and one count speaks for all."""

    stores: Sequence[Prospect]
    copies: int = 1  # of each store
    # The best plan without cobots for each store. Where cobots do not pay even against today, none is needed.
    plans: Sequence[Plan] = ()
    # At most one of these is given. Where cobots pay only against today, the advice is that on top of the plans.
    on_top: "Advice | None" = None
    before_the_plans: "Advice | None" = None

    @property
    def scenario(self) -> Scenario:
        return self.stores[0].scenario

    @property
    def against_today(self) -> "Advice":
        return self.before_the_plans or self

    @property
    def deciding(self) -> "Advice":
        """Cobots get no credit for what the store could have without them."""
        return self.on_top or self

    @cached_property
    def step(self) -> Step:
        if self.findings:
            return "pilot"
        return "go" if self.expected_npv > 0 else "stop"

    # What signing now may bring.

    @cached_property
    def signing(self) -> list[Prospect]:
        """The stores of the best plan with any cobots."""
        both = zip(self.stores, self.deciding.stores, strict=True)
        paying = [store for store, deciding in both if min(store.means.max(), deciding.means.max()) > 0]
        return paying or [max(self.stores, key=lambda store: store.means.max())]

    @cached_property
    def npvs(self) -> np.ndarray:
        """Of that plan, in each draw."""
        return self._signed(lambda store: store.npvs) - self.stores[0].integration

    @property
    def npvs_by_choice(self) -> np.ndarray:
        """[draw, choice], for one store and those like it."""
        return np.asarray(self.copies * self.stores[0].npvs - self.stores[0].integration[:, None])

    def _signed(self, by_choice: Callable[[Prospect], np.ndarray]) -> np.ndarray:
        each = (by_choice(store)[:, store.best_at] for store in self.signing)
        return np.asarray(self.copies * sum(each))

    @property
    def expected_npv(self) -> float:
        return float(self.npvs.mean())

    @property
    def npv_on_top(self) -> float:
        """The mean of the same fleets, on top of the plans."""
        both = zip(self.stores, self.deciding.stores, strict=True)
        stores = sum(planned.means[own.best_at] for own, planned in both if own in self.signing)
        return float(self.copies * stores - self.stores[0].integration.mean())

    @cached_property
    def npv_range(self) -> tuple[float, float]:
        """Eight draws in ten lie within it."""
        low, high = np.quantile(self.npvs, [0.1, 0.9])
        return float(low), float(high)

    @property
    def chance_pays(self) -> float:
        return float((self.npvs > 0).mean())

    @property
    def pays_below(self) -> float | None:
        """The price for one cobot of the first store's fleet at which the mean NPV is zero."""
        return self.stores[0].price_limit(self.stores[0].best, self.integration_each)

    @property
    def integration_each(self) -> float:
        """Its mean present cost, shared among like stores."""
        return float(self.stores[0].integration.mean()) / self.copies

    @cached_property
    def best_offer(self) -> tuple[Choice, float] | None:
        """Where that fleet loses: the fleet that could bear the highest price, as a cheaper cobot is worth more of."""
        store = self.stores[0]
        fleets = [one for one in store.choices if one.financing == store.best.financing]
        limits = {one: store.price_limit(one, self.integration_each) for one in fleets}
        bearable = [(one, limit) for one, limit in limits.items() if limit]
        return max(bearable, key=lambda entry: entry[1], default=None)

    def cases(self) -> dict[str, Offer]:
        """For one store. The likely case is the mean of all draws, and the others that of a tenth around an end."""
        order = np.argsort(self.npvs)
        means = np.convolve(self.npvs[order], np.full(_CASE_DRAWS, 1 / _CASE_DRAWS), "valid")
        low, high = (int(np.abs(means - end).argmin()) for end in self.npv_range)
        among = {"Low": order[low:][:_CASE_DRAWS], "Likely": order, "High": order[high:][:_CASE_DRAWS]}
        return {name: self.stores[0].case(draws, self.copies) for name, draws in among.items()}

    @cached_property
    def swings(self) -> list[Swing]:
        """The widest first."""
        swings, first = [], self.stores[0]
        for path in first.unknowns:
            effect = self._signed(partial(Prospect.effect, paths=[path]))
            if path == INTEGRATION:
                effect = first.integration.mean() - first.integration
            by_value = np.argsort(first.draws[path])
            ends = self.expected_npv + effect[by_value[[DRAWS // 10, -DRAWS // 10]]]
            swings.append(Swing(path, *ends.tolist()))
        return sorted(swings, key=lambda swing: -abs(swing.at_high - swing.at_low))

    # What would change it.

    def npv_if(self, changes: Mapping[str, float], years_later: float = 0) -> float:
        """The mean NPV of the best plan with any cobots, with these inputs taken as certain, on top of any options."""
        best = np.array([store.means_if(changes, years_later).max() for store in self.deciding.stores])
        stores = best[best > 0].sum() if best.max() > 0 else best.max()
        return float(self.copies * stores - self.stores[0].integration.mean())

    @cached_property
    def break_even_share(self) -> float | None:
        """Of shoppers who go on helping."""
        return first_paying(SHARES, lambda share: self.npv_if({PARTICIPATION: share}))

    @cached_property
    def years_to_wait(self) -> int | None:
        """Where signing now loses: after how many years of growth it would not."""
        if self.expected_npv > 0:
            return None
        return next((years for years in range(1, _LATEST_YEAR + 1) if self.npv_if({}, years) > 0), None)

    # What is worth finding out.

    @cached_property
    def inquiry(self) -> Inquiry:
        return Inquiry(self.stores, self.copies, self.expected_npv)

    @property
    def findings(self) -> list[Finding]:
        return self.deciding.inquiry.findings

    @property
    def count(self) -> Finding | None:
        return next((one for one in self.findings if one.question is COUNT), None)

    @cached_property
    def thresholds(self) -> Thresholds | None:
        """Between the two, the advice would be to find out more."""
        if self.count is None:
            return None
        shoppers, counts = self.count.shoppers, range(self.count.shoppers + 1)
        first_open = bisect_left(counts, True, key=lambda helped: self.after(shoppers, helped).step != "stop")
        first_go = bisect_left(
            counts, True, first_open, key=lambda helped: self.after(shoppers, helped).step == "go"
        )
        return Thresholds(first_open - 1 if first_open else None, first_go if first_go <= shoppers else None)

    def after(self, asked: int, helped: int) -> "Advice":
        """A further count."""
        pilot = self.scenario.pilot
        count = {"asked": pilot.asked + asked, "helped": pilot.helped + helped}
        stores = [Prospect.of(with_pilot(store.scenario, count), store.response) for store in self.stores]
        return with_plans(Advice(stores, self.copies), self.plans)


def with_plans(today: Advice, plans: Sequence[Plan]) -> Advice:
    """Cobots must pay against today, and on top of the best plan without them too."""
    if not any(plan.steps for plan in plans) or today.step == "stop":
        return today
    planned = list(map(_with_plan, today.stores, plans))
    on_top = Advice(planned, today.copies, plans, before_the_plans=today)
    if on_top.expected_npv >= today.expected_npv:
        return replace(today, plans=plans)
    if on_top.step == "stop":
        return on_top
    return Advice(list(map(_safe_on_top, today.stores, planned)), today.copies, plans, on_top)


def _with_plan(store: Prospect, plan: Plan) -> Prospect:
    ways = (replace(store, planned=planned) for planned in plan.left_for_cobots)
    return max(ways, key=lambda way: way.means.max())


def _safe_on_top(store: Prospect, planned: Prospect) -> Prospect:
    """A fleet that the plan would turn into a loss is cut to the best one that it would not."""
    paying = planned.means > planned.integration.mean()
    return (
        replace(store, most_cobots=planned.best.cobots)
        if paying.any() and not paying[store.best_at]
        else store
    )


def first_paying(values: np.ndarray, npv_at: Callable[[float], float]) -> float | None:
    """Where the NPV first rises above zero, going up through the values."""
    before = None
    for value in values.tolist():
        if (npv := npv_at(value)) > 0:
            return value if before is None else float(np.interp(0, [before[1], npv], [before[0], value]))
        before = value, npv
    return None


def prospect_of(scenario: Scenario, runner: Runner, as_given: bool = False) -> Prospect:
    if as_given:
        return Prospect.as_given(scenario, tuned_response(scenario, runner))
    return Prospect.of(scenario, Response(survey(scenario, runner)))


def advise(scenario: Scenario, runner: Runner, as_given: bool = False) -> Advice:
    today = Advice([prospect_of(scenario, runner, as_given)], scenario.pilot.stores)
    return today if today.step == "stop" else with_plans(today, [plan_for(scenario, runner, as_given)])
