"""The answers that pages and commands open with."""

from collections.abc import Mapping

from storefill.charts import words
from storefill.economics.appraisal import Appraisal
from storefill.economics.cashflow import PURCHASE
from storefill.experiments.result import Result
from storefill.policies.catalogue import describe


def pick_rate(result: Result) -> str:
    fleet, minutes = result.scenario.fleet, result.scenario.picking.wave_minutes
    if not result.items:
        return "There are no items to pick. Add some on the Orders page."
    verb = "picks" if fleet.cobots + fleet.pickers == 1 else "pick"
    return (
        f"{words.capital(words.fleet(fleet.cobots, fleet.pickers))} {verb} "
        f"{words.percent(result.pick_rate.mean)} of a wave's items within {minutes:g} minutes."
    )


def best_policy(results: Mapping[str, Result]) -> str:
    best, *others = results.values()
    tied = [other.policy for other in others if not best.versus(other).is_clear]
    if len(tied) == len(others):
        return f"There is no clear difference: every policy picks about {words.percent(best.pick_rate.mean)}."
    tie = f", with no clear difference from {', '.join(tied)}" if tied else ""
    return (
        f"The best policy is “{describe(best.policy)}”: it picks {words.percent(best.pick_rate.mean)}{tie}."
    )


def financing(name: str) -> str:
    return "bought" if name == PURCHASE else "on subscription"


def money_verdict(appraisal: Appraisal) -> str:
    best = appraisal.best
    if not best.workload.cobots:
        return "This fleet has no cobots, so there is nothing to buy or subscribe to."
    worth = f"{words.money(abs(best.npv))} over {words.count(best.prices.years, 'year')}, in today's money"
    cobots = words.count(best.workload.cobots, "cobot")
    if best.npv > 0:
        return f"With {cobots} {financing(best.financing)} you save {worth}."
    return f"Cobots don't pay here: even {financing(best.financing)}, {cobots} would lose {worth}."


def service_note(appraisal: Appraisal) -> str:
    return (
        f"This fleet picks {words.with_margin(appraisal.service)} of the items; "
        f"pickers alone pick {words.with_margin(appraisal.baseline_service)}."
    )
