"""Booked orders that are not yet pressing. The dispatcher keeps them back for as long as there is other work.

A picker without totes takes all that is open at a shelf. If the afternoon's orders lay there too, the morning's
would be late.
"""

from storefill.engine.compiling import inlined
from storefill.engine.wave import PICKER, SLACK_S
from storefill.week.simulation import line
from storefill.week.simulation.shop import Shop
from storefill.week.simulation.state import State

# What a cobot gets through, against a picker.
_COBOT = 0.5


@inlined
def should_keep_back(shop: Shop, left_s: float) -> bool:
    return left_s > shop.table.promise_s + SLACK_S and not shop.has_totes


@inlined
def is_pressing(shop: Shop, state: State, clock_s: float) -> bool:
    """Whether the first has no more time left than a new order."""
    return state.booked[line.first(state.booked)].due_s - clock_s <= shop.table.promise_s


@inlined
def items_wanted(shop: Shop, state: State, pickers: int) -> float:
    """How many more items could be open before everyone has a trip's work in hand, which keeps routes dense."""
    wanted = (pickers + _COBOT * state.cobots) * shop.usual_trip_s / (shop.item_s[PICKER] + shop.leg_s)
    for shelf in state.backlog.shelves:
        wanted -= shelf.free
    return wanted
