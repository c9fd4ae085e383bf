"""The best sellers are picked in a room beside the drop-off."""

from storefill.advice.options.option import Option, Proposal, Size
from storefill.demand.week import baskets_of, best_sellers_counted
from storefill.scenario import Scenario
from storefill.units import length_unit
from storefill.week.baseline import restocking_hours

_MOST_PRODUCTS = 2000  # beyond which the room is a second store, with a floor plan and staff of its own


def propose(store: Scenario, size: float | None) -> Proposal:
    products, today = round(size or 300), store.back_room.products
    if products <= today:
        return Proposal(f"You already have one, of {today:,} products.", size=products)
    if products > _MOST_PRODUCTS:
        return Proposal(
            f"A room of {products:,} products would be a second store. Try {_MOST_PRODUCTS:,} or fewer.",
            size=products,
        )
    changes = {"back_room.products": products}
    changed = store.replace(changes)
    room, (unit_m, unit) = changed.back_room, length_unit(store.units == "feet")
    source = "a typical grocer's" if best_sellers_counted(changed) is None else "from your uploaded orders"
    return Proposal(
        f"The top {products:,} products, {baskets_of(changed).back_room_share:.0%} of the items, are picked in a "
        f"room of {room.area_m2 / unit_m**2:,.0f} {unit}² beside the drop-off. "
        f"Restocking takes {restocking_hours(changed):,.0f} hours a week, which is allowed for.",
        changes,
        products,
        f"Their share of the items is {source}. A trip walks {room.walk_m / unit_m:,.0f} {unit} through the room, "
        f"which can hold {_MOST_PRODUCTS:,} products at most.",
    )


OPTION = Option(
    "back_room",
    "A back room",
    propose,
    Size("Products in it"),
    inputs=("back_room.restock_seconds", "back_room.pick_time"),
)
