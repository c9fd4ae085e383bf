"""Results as tables for people."""

from collections.abc import Mapping, Sequence

import pandas as pd

from storefill.decisions.appraisal import Appraisal
from storefill.decisions.decision import Recommendation
from storefill.demand.week import DAYS
from storefill.economics.cashflow import Offer, cost_lines
from storefill.policies.catalogue import describe
from storefill.study.result import Result
from storefill.text import words
from storefill.text.headlines import service_of
from storefill.week.planning import Roster


def offers(appraisal: Appraisal, cents: bool = False) -> pd.DataFrame:
    years, currency = appraisal.best.prices.years, appraisal.best.prices.currency
    return pd.DataFrame([
        {
            "Way to pay": offer.financing.capitalize(),
            "Up front": words.money(offer.upfront, currency, cents),
            "Saving in year 1": words.money(offer.savings[1], currency, cents),
            "NPV": words.money(offer.npv, currency, cents),
            "IRR": words.irr(offer.irr),
            "Payback": words.payback(offer.payback_years, years),
            "Discounted payback": words.payback(offer.discounted_payback_years, years),
        }
        for offer in appraisal.offers
    ])  # fmt: skip


def cash_flows(offer: Offer, as_text: bool = False) -> pd.DataFrame:
    lines = cost_lines(offer.workload, offer.financing, offer.prices) | {
        "Total cost": offer.costs,
        "Cost with pickers only": offer.costs + offer.savings,
        "Saving": offer.savings,
    }
    years = ["Now", *(f"Year {year}" for year in range(1, offer.prices.years + 1))]
    table = pd.DataFrame.from_dict(lines, orient="index", columns=years).round(2)
    if as_text:
        table = table.map(lambda amount: words.money(amount, offer.prices.currency) if amount else "–")
    return table.rename_axis("Cost").reset_index()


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
    rows = [(names[point], f"{items:.2f}") for point, items in result.left_by_point().items()]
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


def options(found: Recommendation, against: Recommendation | None = None) -> pd.DataFrame:
    rows, currency = [], found.scenario.economics.currency
    for option in found.options:
        service, npv = service_of(option), (against or found).npv(option)
        rows.append({
            "Cobots": option.cobots,
            **({"Picker hours": round(option.roster.hours)} if option.roster else {"Pickers": option.pickers}),
            "Service": words.with_margin(service) if service else "not simulated",
            "Meets target": ("yes" if option.meets else "no") if service else "",
            "Way to pay": option.financing or "",
            "Cost a year": words.money(option.yearly_cost, currency),
            "NPV": "" if npv is None else words.money(npv, currency),
        })  # fmt: skip
    return pd.DataFrame(rows)


def roster(planned: Roster) -> pd.DataFrame:
    minutes = (planned.table.start_s[0, :: planned.table.waves_a_period] // 60).astype(int)
    table = pd.DataFrame(planned.pickers, columns=[f"{minute // 60}:{minute % 60:02}" for minute in minutes])
    table.insert(0, "Day", DAYS)
    table.insert(0, "Cobots", planned.cobots)
    return table


def crossed(results: Mapping[str, Sequence[Result]], by: str) -> pd.DataFrame:
    """Pick rates with a column for each policy, and a row for each wave or each participation."""
    first = next(iter(results.values()))
    labels = [one.waves[0] if by == "Wave" else f"{one.scenario.shoppers.participation:.0%}" for one in first]
    cells = {
        name: [words.with_margin(one.pick_rate).replace("%", "") for one in row]
        for name, row in results.items()
    }
    return pd.DataFrame({by: labels} | cells)


def details(result: Result) -> pd.DataFrame:
    summary = result.summary()
    low, high = map(words.percent, summary["pick_rate_p5_p95"])
    figures = {
        "Nine waves in ten pick": f"{low} to {high}",
        "Share of all items picked (large waves weigh more)": words.with_margin(result.share_of_all_items),
        "Shelves served by cobots": words.with_margin(result.cobot_point_share),
        "Largest load on one cobot": words.count(summary["largest_cobot_load"], "item"),
        "Waits given up, in a wave": f"{summary['abandonments']:.1f}",
        "Shelves handed to another, in a wave": f"{summary['reallocations']:.1f}",
    }
    return pd.DataFrame(figures.items(), columns=["Figure", "Value"])
