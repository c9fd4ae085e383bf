"""What to find out, the count of helpers and the map of where cobots pay, in words."""

import math

from storefill.advice.count import LISTED_ITEMS
from storefill.advice.rule import Advice
from storefill.advice.where import Map
from storefill.scenario.ranges import MAX_ITEMS, PARTICIPATION
from storefill.text import words


def headline(advice: Advice) -> str:
    if not advice.findings:
        return "Nothing more is worth finding out: an answer would gain less than it costs."
    first = advice.findings[0]
    how = f"Count {first.shoppers:,} as they stop at a shelf." if first.shoppers else first.how
    return f"Most worth finding out: {first.question.title[0].lower()}{first.question.title[1:]} {how}"


def belief(advice: Advice) -> str:
    pilot, unknown = advice.scenario.pilot, advice.stores[0].unknowns.get(PARTICIPATION)
    text = (
        f"{pilot.helped:,} of {pilot.asked:,} shoppers helped."
        if pilot.asked
        else "Nobody has been counted yet."
    )
    if unknown:
        text += f" Once the novelty has worn off, {unknown.low:.0%} to {unknown.high:.0%} may go on helping."
    if (pilot.items_taken or 0) > LISTED_ITEMS - 1:
        text += " Helpers took about the whole list, so they might take more."
    if (share := advice.break_even_share) is None:
        return f"{text} At these prices, no share of helpers would be enough."
    store = advice.stores[0]
    items = store.draws[MAX_ITEMS].mean() if MAX_ITEMS in store.draws else store.scenario.shoppers.max_items
    condition = f", if a helper takes up to about {words.count(round(items), 'item')}" if items else ""
    text += f" Cobots need at least {max(share, 0.01):.0%} to go on{condition}."
    if not pilot.asked:
        return text
    if advice.deciding.expected_npv <= 0:
        return f"{text} So the count falls short: on average, cobots lose."
    return f"{text} So the count is a pass: on average, cobots pay."


def thresholds(advice: Advice) -> list[str]:
    if not (advice.count and advice.thresholds):
        count = "A further count" if advice.scenario.pilot.asked else "A count"
        return [f"{count} is not among the things most worth finding out."]
    shoppers, (stop_up_to, _, pays_from) = advice.count.shoppers, advice.thresholds
    lines = []
    if pays_from is not None:
        lines.append(f"If {pays_from:,} or more of the {shoppers:,} help, cobots pay on average.")
    if stop_up_to is not None:
        lines.append(f"If {stop_up_to:,} or fewer of the {shoppers:,} help, cobots probably don't pay.")
    return [
        *lines,
        "Whatever you count, enter it, with the items that helpers took, and go by the new advice.",
    ]


def effort(advice: Advice) -> str:
    if (count := advice.count) is None:
        return ""
    plan = advice.information.count_plan
    where = f" at {advice.information.place.scenario.name}" if len(advice.stores) > 1 else ""
    hours, days = math.ceil(plan.hours(count.shoppers)), plan.days(count.shoppers)
    return (
        f"Counting {count.shoppers:,} shoppers{where} takes {words.count(hours, 'hour')} over "
        f"{words.count(days, 'day')}, and costs about {words.rounded(count.cost, advice.scenario.economics.currency)}."
    )


def where_it_pays(found: Map, today: float) -> str:
    if found.orders_needed is None:
        where = f"don't pay even at {words.roughly(found.orders[-1])}"
    else:
        start = "pay even at" if found.orders_needed <= found.orders[0] else "need at least"
        where = f"{start} {words.roughly(found.orders_needed)}"
    return f"Averaged over how many may help, cobots {where} orders a week. You have {today:,.0f}."


def tally_read(asked: int, helped: int, items_taken: float | None) -> str:
    each = f", taking {words.mean(items_taken)} items each on average" if items_taken else ""
    return f"Read: {helped:,} of {words.count(asked, 'shopper')} helped{each}."
