"""The best sellers are picked in a room beside the drop-off."""

from storefill.advice.options.option import Option, Proposal, Size
from storefill.demand.week import baskets_of, best_sellers_counted
from storefill.scenario import Scenario
from storefill.week.calibration import restocking_hours

_USUAL_PRODUCTS = 300


def propose(store: Scenario, size: float | None) -> Proposal:
    products, today = round(size or _USUAL_PRODUCTS), store.back_room.products
    if products <= today:
        return Proposal(f"You already have one, of {today:,} products.", size=products)
    changes = {"back_room.products": products}
    changed = store.replace(changes)
    source = "a typical grocer's" if best_sellers_counted(changed) is None else "from your uploaded orders"
    return Proposal(
        f"The top {products:,} products, {baskets_of(changed).back_room_share:.0%} of the items, are picked beside "
        f"the drop-off. Restocking takes {restocking_hours(changed):,.0f} hours a week.",
        changes,
        products,
        f"Their share of the items is {source}. The hours saved are after restocking.",
    )


OPTION = Option(
    "back_room",
    "A back room",
    propose,
    Size("Products in it"),
    inputs=("back_room.restock_seconds", "back_room.pick_time"),
)
