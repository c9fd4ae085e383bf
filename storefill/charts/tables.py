"""Results as tables for people."""

from collections.abc import Mapping

import pandas as pd

from storefill.charts import words
from storefill.economics.appraisal import Appraisal
from storefill.economics.cashflow import Offer, cost_lines
from storefill.experiments.result import Result
from storefill.policies.catalogue import describe


def offers(appraisal: Appraisal, cents: bool = False) -> pd.DataFrame:
    years = appraisal.best.prices.years
    return pd.DataFrame([
        {
            "Way to pay": offer.financing.capitalize(),
            "Up front": words.money(offer.upfront, cents=cents),
            "Saving in year 1": words.money(offer.savings[1], cents=cents),
            "NPV": words.money(offer.npv, cents=cents),
            "IRR": words.irr(offer.irr),
            "Payback": words.payback(offer.payback_years, years),
            "Discounted payback": words.payback(offer.discounted_payback_years, years),
        }
        for offer in appraisal.offers
    ])  # fmt: skip


def cash_flows(offer: Offer) -> pd.DataFrame:
    lines = cost_lines(offer.workload, offer.financing, offer.prices) | {
        "Total cost": offer.costs,
        "Cost with pickers only": offer.costs + offer.savings,
        "Saving": offer.savings,
    }
    years = ["Now", *(f"Year {year}" for year in range(1, offer.prices.years + 1))]
    return (
        pd.DataFrame.from_dict(lines, orient="index", columns=years)
        .round(2)
        .rename_axis("Cost")
        .reset_index()
    )


def by_wave(result: Result) -> pd.DataFrame:
    return pd.DataFrame([
        {
            "Wave": one.waves[0],
            "Items": one.items,
            "Picked (%)": round(100 * one.pick_rate.mean, 1),
            "95% interval": words.interval(one.pick_rate),
            "Chance of finishing (%)": round(100 * one.finish_chance.mean),
            "By cobots (%)": round(100 * one.cobot_item_share.mean),
        }
        for one in result.by_wave()
    ])  # fmt: skip


def left_behind(result: Result) -> pd.DataFrame:
    names = {point.point: point.label for point in result.scenario.store.points}
    rows = [(names[point], round(items, 2)) for point, items in result.left_by_point().items()]
    return pd.DataFrame(rows, columns=["Shelf", "Items left a wave"])


def policies(results: Mapping[str, Result], against: str) -> pd.DataFrame:
    return pd.DataFrame([
        {
            "Policy": words.capital(describe(name)),
            "Picked (%)": round(100 * result.pick_rate.mean, 1),
            "95% interval": words.interval(result.pick_rate),
            f"Against {against}": "" if name == against else words.difference(result.versus(results[against])),
            "By cobots (%)": round(100 * result.cobot_item_share.mean),
        }
        for name, result in results.items()
    ])  # fmt: skip
