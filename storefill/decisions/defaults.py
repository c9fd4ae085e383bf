"""The defaults that a verdict still rests on, each weighed by what another plausible value would do to it."""

from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import Any, NamedTuple

from storefill.decisions.appraisal import Appraisal
from storefill.decisions.week_search import rough_roster_for
from storefill.demand.week import baskets_of
from storefill.economics.cashflow import Offer
from storefill.errors import InputError
from storefill.floorplan.editing import resized
from storefill.running.runner import Runner
from storefill.scenario import Scenario

_ROUGH = (
    0.012  # of the pickers' present cost: about how far luck moves the gap between two roughly tuned NPVs
)


class Doubt(NamedTuple):
    """Other values that are just as plausible. They only rank the defaults, and enter no verdict."""

    name: str
    instead: Mapping[str, float]
    applies: Callable[[Scenario], bool] = lambda _: True


_DOUBTS = (
    Doubt("Shoppers who help", {"shoppers.participation": 0.2}),
    Doubt(
        "Shoppers an hour",
        {"shoppers.per_hour": 100},
        lambda one: not (one.week.source == "typed" and one.week.typed_shoppers),
    ),
    Doubt("Orders a week", {"week.orders": 1000}, lambda one: one.week.source == "shape"),
    Doubt("Items an order", {"orders.items_per_order": 30}, lambda one: not baskets_of(one).points.size),
    Doubt("Items that a picker picks an hour", {"picking.items_per_hour": 150}),
    Doubt("Aisles", {"store.plan.aisles": 12}, lambda one: one.store.kind == "plan"),
    Doubt("Hours until an order is ready", {"week.promise_hours": 4}),
    Doubt("Set-up costs", {"economics.deployment_cost": 15_000, "economics.integration_cost": 10_000}),
    Doubt("Subscription a month", {"economics.subscription_per_month": 1500}),
    Doubt("Price of a cobot", {"economics.cobot_price": 50_000}),
    Doubt("Maintenance", {"economics.maintenance_share": 0.1}),
    Doubt("Wage an hour", {"economics.hourly_wage": 15}),
    Doubt("Benefits an hour", {"economics.hourly_benefits": 5}),
    Doubt("Store credit an item for shoppers who help", {"economics.credit_per_item": 0.18}),
    Doubt("Margin lost a year on shoppers who are put off", {"economics.lost_margin_per_year": 20_000}),
    Doubt("Years to count", {"economics.years": 3}),
    Doubt("Discount rate", {"economics.discount_rate": 0.15}),
    Doubt("Tax", {"economics.tax_rate": 0.25}),
)


class Weighed(NamedTuple):
    name: str
    instead: Mapping[str, float]  # for those of its inputs that the user has not entered
    change: float  # of the NPV, with the same cobots paid for in the same way
    margin: float


def _open_doubts(scenario: Scenario) -> list[Doubt]:
    doubts = []
    for doubt in (doubt for doubt in _DOUBTS if doubt.applies(scenario)):
        instead = {path: to for path, to in doubt.instead.items() if not scenario.is_set(path)}
        if len(instead) == len(doubt.instead):
            doubts.append(doubt)
        else:
            doubts += [Doubt(Scenario.field(path).title or path, {path: to}) for path, to in instead.items()]
    return doubts


def _is_money(doubt: Doubt) -> bool:
    return all(path.startswith("economics.") for path in doubt.instead)


def _changed(scenario: Scenario, instead: Mapping[str, Any]) -> Scenario:
    if "store.plan.aisles" in instead:
        return scenario.replace({"store": resized(scenario.store, {"aisles": instead["store.plan.aisles"]})})
    return scenario.replace(instead)


def _rough_npv(appraisal: Appraisal, instead: Mapping[str, float], runner: Runner) -> float | None:
    """None where that store cannot be worked, or misses the target."""
    best = appraisal.best
    try:
        found = rough_roster_for(_changed(appraisal.scenario, instead), best.workload.cobots, runner.quiet())
    except InputError:
        return None
    ours, alone = found.with_cobots, found.pickers_only
    return Offer(best.financing, ours.workload, alone.workload, best.prices).npv if ours and alone else None


def _ranked(weighed: list[Weighed]) -> list[Weighed]:
    return sorted((one for one in weighed if abs(one.change) > one.margin), key=lambda one: -abs(one.change))


def open_defaults(appraisal: Appraisal, runner: Runner) -> list[Weighed]:
    """Those that clearly move the NPV, largest first. The runner's progress holds the ones weighed so far."""
    scenario, best, progress = appraisal.scenario, appraisal.best, runner.progress
    doubts, weighed = _open_doubts(scenario), []
    for doubt in filter(_is_money, doubts):
        change = replace(best, prices=scenario.replace(doubt.instead).economics).npv - best.npv
        weighed.append(Weighed(doubt.name, doubt.instead, change, max(appraisal.rounding / 2, 1.0)))
    simulated = [doubt for doubt in doubts if not _is_money(doubt)]
    progress.so_far = _ranked(weighed)
    if not simulated or (today := _rough_npv(appraisal, {}, runner)) is None:
        return _ranked(weighed)

    margin = _ROUGH * best.baseline_cost
    progress.stage, progress.done, progress.total, progress.unit = (
        "Weighing the defaults",
        0,
        len(simulated),
        "",
    )
    with ThreadPoolExecutor(runner.pool.workers) as threads:
        npvs = threads.map(lambda doubt: _rough_npv(appraisal, doubt.instead, runner), simulated)
        for doubt, npv in zip(simulated, npvs, strict=True):
            if npv is not None:
                weighed.append(Weighed(doubt.name, doubt.instead, npv - today, margin))
            progress.done, progress.so_far = progress.done + 1, _ranked(weighed)
    return _ranked(weighed)
