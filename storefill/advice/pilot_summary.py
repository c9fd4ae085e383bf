"""The count that the advice calls for, and a chain's stores, as plain data."""

from typing import TypedDict

import numpy as np

from storefill.advice.chain import Standing, Surveyed
from storefill.advice.decision import SHARES, Verdict, first_paying
from storefill.advice.risk import RiskAnalysis
from storefill.advice.rule import Advice
from storefill.advice.summary import (
    FindingSummary,
    OnTopSummary,
    QuoteSummary,
    findings_summary,
    on_top_summary,
    quote_summary,
)
from storefill.economics.cashflow import PRICE_KEYS
from storefill.scenario.ranges import PARTICIPATION, risk_key

# These are always among `value_of_knowing_others`, with 0 where they are known.
_ALWAYS_LISTED = ("volume", "hourly_wage", "credit_per_item", "deployment_cost", *PRICE_KEYS.values())


class StoreSummary(TypedDict):
    name: str
    equip: bool  # if it had to be decided now
    cobots: int
    financing: str
    expected_npv: float  # without the integration
    break_even_participation: float | None


class StandingSummary(TypedDict):
    """A store of a chain as if it were entered alone, with the whole integration to pay."""

    name: str
    advice: Verdict
    cobots: int
    expected_npv: float  # against today
    hours_today: float
    unexplained_hours: float
    best_step: str | None  # the first of its plan without cobots
    best_step_hours: float | None
    best_step_worth: float | None
    best_step_npv: float | None  # None for a lead


class PilotSummary(QuoteSummary):
    advice: Verdict
    chance_pays: float
    expected_npv: float  # of signing now, for all stores together
    participation: float  # that lasts
    participation_ci: list[float]
    break_even_participation: float | None
    break_even_over_ranges: float | None  # the same figure
    value_of_knowing: float  # the participation, exactly
    value_of_knowing_others: dict[str, float]
    shoppers_to_ask: int  # 0 unless a count is advised, and likewise the next three
    pilot_days: int
    pilot_cost: float
    pilot_value: float
    pilot_store: str
    stop_up_to: int | None  # helpers among those asked
    go_from: int | None
    find_out: list[FindingSummary]
    stores: list[StoreSummary]  # the best first
    errors: list[str]  # rows of a chain that were left out
    warnings: list[str]  # of a chain's repeated names
    on_top: OnTopSummary | None


def _break_even_alone(store: RiskAnalysis) -> float | None:
    """The least share of helpers at which this store pays, leaving out the integration."""
    share = first_paying(SHARES, lambda share: store.means_if({PARTICIPATION: share}).max())
    return share and round(share, 3)


def ranked_stores(advice: Advice) -> list[StoreSummary]:
    stores = [
        StoreSummary(
            name=store.scenario.name,
            equip=advice.expected_npv > 0 and store in advice.signing,
            cobots=store.best.cobots,
            financing=store.best.financing,
            expected_npv=round(float(store.means.max()), 2),
            break_even_participation=_break_even_alone(deciding),
        )
        for store, deciding in zip(advice.stores, advice.deciding.stores, strict=True)
    ]
    return sorted(stores, key=lambda store: -store["expected_npv"])


def standing_summary(row: Standing) -> StandingSummary:
    today, evaluator, step = row.advice.against_today, row.plan.evaluator, next(iter(row.plan.steps), None)
    return StandingSummary(
        name=row.advice.scenario.name,
        advice=row.advice.step,
        cobots=today.stores[0].best.cobots,
        expected_npv=round(today.expected_npv, 2),
        hours_today=round(evaluator.today.hours, 1),
        unexplained_hours=evaluator.unexplained_hours,
        best_step=step.name if step else None,
        best_step_hours=step.saving.hours.mean if step else None,
        best_step_worth=step.saving.worth if step else None,
        best_step_npv=step.npv if step else None,
    )


def pilot_summary(quoted: Advice, chain: Surveyed | None = None) -> PilotSummary:
    advice = quoted.unquoted
    count, (stop_up_to, go_from, _) = advice.count, advice.thresholds or (None, None, None)
    first, break_even = advice.stores[0], advice.break_even_share and round(advice.break_even_share, 3)
    others = {
        risk_key(path): advice.deciding.information.worth_of_knowing([path])
        for path in first.unknowns
        if path != PARTICIPATION
    }
    others = dict.fromkeys(_ALWAYS_LISTED, 0.0) | others
    return PilotSummary(
        advice=advice.step,
        chance_pays=advice.against_today.chance_pays,
        expected_npv=round(advice.against_today.expected_npv, 2),
        participation=round(float(first.draws[PARTICIPATION].mean()), 4),
        participation_ci=np.quantile(first.draws[PARTICIPATION], [0.025, 0.975]).round(4).tolist(),
        break_even_participation=break_even,
        break_even_over_ranges=break_even,
        value_of_knowing=round(advice.deciding.information.worth_of_knowing([PARTICIPATION]), 2),
        value_of_knowing_others={
            key: round(worth, 2) for key, worth in sorted(others.items(), key=lambda entry: -entry[1])
        },
        shoppers_to_ask=count.shoppers if count else 0,
        pilot_days=advice.information.count_plan.days(count.shoppers) if count else 0,
        pilot_cost=round(count.cost, 2) if count else 0.0,
        pilot_value=round(count.worth, 2) if count else 0.0,
        pilot_store=advice.information.place.scenario.name,
        stop_up_to=stop_up_to,
        go_from=go_from,
        find_out=findings_summary(advice),
        stores=ranked_stores(advice),
        errors=chain.errors if chain else [],
        warnings=chain.queries if chain else [],
        **quote_summary(quoted),
        on_top=on_top_summary(advice),
    )
