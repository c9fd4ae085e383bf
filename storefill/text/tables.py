"""Results as tables for people."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from storefill.economics.appraisal import FleetCost
from storefill.economics.cashflow import Investment, Offer, cost_lines
from storefill.economics.recommendation import Recommendation
from storefill.economics.returns import discounted
from storefill.policies.catalogue import describe
from storefill.scenario.costs import Economics
from storefill.study.result import Result
from storefill.text import words
from storefill.text.figures import service_of, yearly_cost
from storefill.week.pricing import WeekFleet


def offers(by_name: Mapping[str, Offer], are_estimates: bool = False, cents: bool = False) -> pd.DataFrame:
    rows, decimals = [], 1 if are_estimates else 2
    for name, offer in by_name.items():
        years, currency = offer.prices.years, offer.prices.currency
        rows.append(
            (
                name,
                words.money(offer.upfront, currency, cents and not are_estimates),
                *(
                    words.rounded(value, currency) if are_estimates else words.money(value, currency, cents)
                    for value in (offer.savings[1], offer.npv)
                ),
                words.irr(offer.irr, decimals - 1),
                words.payback(offer.payback_years, years, decimals),
                words.payback(offer.discounted_payback_years, years, decimals),
            )
        )
    columns = ["Case", "Up front", "Saving in year 1", "NPV", "IRR", "Payback", "Discounted payback"]
    return pd.DataFrame(rows, columns=columns)


def cash_flows(offer: Offer, as_text: bool = False) -> pd.DataFrame:
    alone = cost_lines(offer.baseline, offer.financing, offer.prices)
    parts = (
        {f"Pickers only: {name.lower()}": amounts for name, amounts in alone.items()}
        if len(alone) > 1
        else {}
    )
    lines = cost_lines(offer.workload, offer.financing, offer.prices) | {
        "Total cost": offer.costs,
        **parts,
        "Cost with pickers only": offer.costs + offer.savings,
        "Saving": offer.savings,
        "Saving in today's money": discounted(offer.savings, offer.prices.discount_rate),
    }
    return _by_year("Cost", lines, offer.prices, as_text)


def investment(step: Investment, is_priced: bool) -> pd.DataFrame:
    """The accounts of an option. Without a price, they end in what it is worth, and not in a saving."""
    total = "Saving" if is_priced else "Worth"
    lines = {name: amounts for name, amounts in step.lines.items() if amounts.any()}
    if len(lines) > 1:
        lines[total] = step.savings
    lines[f"{total} in today's money"] = discounted(step.savings, step.prices.discount_rate)
    return _by_year("", lines, step.prices, as_text=True)


def _by_year(heading: str, lines: dict[str, np.ndarray], prices: Economics, as_text: bool) -> pd.DataFrame:
    years = ["Now", *(f"Year {year}" for year in range(1, prices.years + 1))]
    table = pd.DataFrame.from_dict(lines, orient="index", columns=years).round(2)
    if as_text:
        table = table.map(lambda amount: words.money(amount, prices.currency) if amount else "–")
    return table.rename_axis(heading).reset_index()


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


def _npv_cells(found: Recommendation, option: FleetCost) -> dict[str, str]:
    estimate, currency = found.npv(option), found.scenario.economics.currency
    if not option.is_week:
        return {"NPV": "" if estimate is None else words.money(estimate.mean, currency)}
    if not (option.cobots and estimate):
        return {"NPV": "", "Likely": ""}
    return {
        "NPV": words.rounded(estimate.mean, currency),
        "Likely": words.money_range(estimate.low, estimate.high, currency),
    }


def _crew_cell(option: FleetCost) -> dict[str, float]:
    return (
        {"Picker hours": option.staffing.hours}
        if isinstance(option, WeekFleet)
        else {"Pickers": option.pickers}
    )


def options(found: Recommendation, against: Recommendation | None = None) -> pd.DataFrame:
    rows, currency = [], found.scenario.economics.currency
    for option in found.options:
        rows.append({
            "Cobots": option.cobots,
            **_crew_cell(option),
            "Cost a year, with set-up": yearly_cost(option, currency),
            **_npv_cells(against or found, option),
            "On time" if option.is_week else "Service": words.with_margin(service_of(option)),
            "Meets target": "yes" if option.meets else "no",
            "Way to pay": option.financing or "",
        })  # fmt: skip
    says_nothing = {
        "Meets target": all(option.meets for option in found.options),
        "Way to pay": found.is_week and len({option.financing for option in found.options} - {None}) == 1,
    }
    return pd.DataFrame(rows).drop(columns=[column for column, is_idle in says_nothing.items() if is_idle])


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
