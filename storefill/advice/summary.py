"""The advice as plain data, for the command line and the Python API."""

from typing import Any, TypedDict

import numpy as np

from storefill.advice.chain import Standing, Surveyed
from storefill.advice.decision import SHARES, Decision, Verdict, first_paying
from storefill.advice.risk import RiskAnalysis
from storefill.advice.rule import Advice
from storefill.advice.unknowns import Unknown
from storefill.economics.cashflow import PRICE_KEYS
from storefill.scenario.ranges import PARTICIPATION, risk_key

# These are always among `value_of_knowing_others`, with 0 where they are known.
_ALWAYS_LISTED = ("volume", "hourly_wage", "credit_per_item", "deployment_cost", *PRICE_KEYS.values())


class FindingSummary(TypedDict):
    key: str  # the first of the inputs that it settles
    keys: list[str]
    worth: float
    cost: float
    how: str


class RangeSummary(TypedDict):
    """Numbers, or lists of departments."""

    low: Any
    likely: Any
    high: Any


class OfferSummary(TypedDict):
    """The fleet that could bear the highest price."""

    cobots: int
    pays_below: float


class DealSummary(TypedDict):
    """So many cobots, paid for in one way, against today."""

    cobots: int
    financing: str
    expected_npv: float
    npv_range: list[float]
    chance_pays: float
    break_even_price: float | None  # entering it brings `expected_npv` to zero


class OnTopSummary(TypedDict):
    """The best fleet once the store has its best plan without cobots."""

    plan: list[str]
    in_place_of: list[str]  # those of its steps that a store with cobots does better without
    cobots: int
    expected_npv: float
    npv_range: list[float]
    pays_below: float | None
    cobots_win_above: float | None  # the price a month for the plan's leads, where that decides


class QuoteSummary(TypedDict):
    """Both are None unless the quote names a number of cobots."""

    advice_on_quote: Verdict | None
    quoted: DealSummary | None


class AdviceSummary(DealSummary, QuoteSummary):
    """The figures are against today's way of picking, and for the best fleet whatever the quote."""

    advice: Verdict
    ways_to_pay: dict[str, DealSummary]  # those on offer, each with its own best fleet
    pays_below: float | None
    best_offer: OfferSummary | None
    shopper_share: float
    hours_without: float
    hours_with: float
    years_to_wait: int | None
    find_out: list[FindingSummary]
    unknowns: dict[str, RangeSummary]
    on_top: OnTopSummary | None  # None where no plan bears on the advice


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


def _findings(advice: Advice) -> list[FindingSummary]:
    return [
        FindingSummary(
            key=one.paths[0],
            keys=list(one.paths),
            worth=round(one.worth, 2),
            cost=round(one.cost, 2),
            how=f"{one.question.title} {one.how}",
        )
        for one in advice.findings
    ]


def _range(unknown: Unknown) -> RangeSummary:
    low, likely, high = (list(end) if isinstance(end, tuple) else round(end, 4) for end in unknown[:3])
    return RangeSummary(low=low, likely=likely, high=high)


def on_top_summary(advice: Advice) -> OnTopSummary | None:
    if (on_top := advice.on_top) is None:
        return None
    limit = on_top.pays_below
    return OnTopSummary(
        plan=[step.name for step in advice.plans[0].steps],
        in_place_of=[step.name for step in on_top.stores[0].forgone],
        cobots=on_top.stores[0].best.cobots,
        expected_npv=round(on_top.expected_npv, 2),
        npv_range=[round(end, 2) for end in on_top.npv_range],
        pays_below=limit and round(limit, 2),
        cobots_win_above=advice.cobots_win_above and round(advice.cobots_win_above, 2),
    )


def _deal(decision: Decision) -> DealSummary:
    best, price = decision.stores[0].best, decision.break_even_price
    return DealSummary(
        cobots=best.cobots,
        financing=best.financing,
        expected_npv=round(decision.expected_npv, 2),
        npv_range=[round(end, 2) for end in decision.npv_range],
        chance_pays=decision.chance_pays,
        break_even_price=price and round(price, 4),
    )


def _quote(advice: Advice) -> QuoteSummary:
    if advice.unquoted is advice:
        return QuoteSummary(advice_on_quote=None, quoted=None)
    return QuoteSummary(advice_on_quote=advice.step, quoted=_deal(advice.today))


def advice_summary(quoted: Advice) -> AdviceSummary:
    given = quoted.unquoted
    advice = given.against_today
    [store], limit = advice.stores, advice.pays_below
    today, offer = store.today, advice.best_offer
    return AdviceSummary(
        advice=given.step,
        **_deal(advice),
        **_quote(quoted),
        ways_to_pay={way: _deal(advice.paying(way)) for way in store.ways},
        pays_below=limit and round(limit, 2),
        best_offer=offer and OfferSummary(cobots=offer[0].cobots, pays_below=round(offer[1], 2)),
        shopper_share=round(store.shopper_share, 4),
        hours_without=round(today.without.hours, 1),
        hours_with=round(today.ours.hours, 1),
        years_to_wait=advice.years_to_wait,
        find_out=_findings(given),
        unknowns={path: _range(unknown) for path, unknown in store.unknowns.items()},
        on_top=on_top_summary(given),
    )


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
    count, (stop_up_to, go_from) = advice.count, advice.thresholds or (None, None)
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
        find_out=_findings(advice),
        stores=ranked_stores(advice),
        errors=chain.errors if chain else [],
        warnings=chain.queries if chain else [],
        **_quote(quoted),
        on_top=on_top_summary(advice),
    )
