"""Fewer items that are out of stock, each of which costs a search and a substitute."""

from storefill.advice.options.option import Option, Proposal, Size
from storefill.scenario import Scenario

_MISSING = "picking.missing_share"


def propose(store: Scenario, size: float | None) -> Proposal:
    today = round(100 * store.picking.missing_share, 1)
    if not today:
        return Proposal("None of your items are out of stock.")
    percent = size or today / 2
    if percent >= today:
        return Proposal(f"Only {today:g}% of your items are out of stock as it is.", size=percent)
    return Proposal(
        f"{percent:g}% of the items are out of stock, not {today:g}%.",
        {_MISSING: percent / 100},
        percent,
        "Only the pickers' time is counted, and not the sales that it wins back.",
        f"{today:g}% are out of stock today. Enter your own share, on My store",
    )


OPTION = Option(
    "missing",
    "Fewer missing items",
    propose,
    Size("Out of stock with it (%)", is_whole=False),
    is_grounded=lambda scenario: scenario.is_set(_MISSING),
    needs_grounding=True,
)
