"""The advice as plain data, for the command line and the Python API."""

from typing import Any, TypedDict

from storefill.advice.decision import Decision, Verdict
from storefill.advice.rule import Advice
from storefill.advice.unknowns import Unknown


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
    """The answer to a quote for a number of cobots. Without one, both keys are None."""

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


def findings_summary(advice: Advice) -> list[FindingSummary]:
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


def quote_summary(advice: Advice) -> QuoteSummary:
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
        **quote_summary(quoted),
        ways_to_pay={way: _deal(advice.paying(way)) for way in store.ways},
        pays_below=limit and round(limit, 2),
        best_offer=offer and OfferSummary(cobots=offer[0].cobots, pays_below=round(offer[1], 2)),
        shopper_share=round(store.shopper_share, 4),
        hours_without=round(today.without.hours, 1),
        hours_with=round(today.ours.hours, 1),
        years_to_wait=advice.years_to_wait,
        find_out=findings_summary(given),
        unknowns={path: _range(unknown) for path, unknown in store.unknowns.items()},
        on_top=on_top_summary(given),
    )
