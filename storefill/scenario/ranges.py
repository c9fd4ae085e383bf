"""How far each input may range until the user enters it, and how to find it out.

The ranges are rough guesses from trade reports, not measurements.
"""

from typing import NamedTuple

PARTICIPATION = "shoppers.participation"
MAX_ITEMS = "shoppers.max_items"
WONT_PICK = "shoppers.wont_pick"
PICK_RATE = "picking.items_per_hour"
WALKING = "picking.walking_share"
ORDERS = "week.orders"
GROWTH = "economics.volume_growth"


class Range(NamedTuple):
    low: float
    likely: float
    high: float


RANGES = {
    MAX_ITEMS: Range(1, 3, 8),
    "shoppers.failure_share": Range(0.02, 0.06, 0.12),
    "shoppers.seconds_per_item": Range(20, 30, 45),
    "picking.totes": Range(4, 6, 8),
    "picking.pack_minutes": Range(2, 4, 7),
    "picking.sort_seconds": Range(3, 5, 9),
    "picking.missing_share": Range(0.02, 0.04, 0.08),
    "fleet.unload_seconds": Range(30, 60, 120),
    "fleet.cobot_items": Range(25, 40, 80),
    "fleet.run_hours": Range(6, 8, 12),
    "fleet.availability": Range(0.9, 0.96, 0.99),
    "economics.lost_margin_per_year": Range(0, 5_000, 22_000),
    GROWTH: Range(0, 0.05, 0.12),
}
# As multiples of the input's value. For the pick rate, that is what the study's pace comes to in this store.
RELATIVE_RANGES = {
    PICK_RATE: Range(0.6, 1, 1.5),
    "economics.hourly_wage": Range(0.9, 1, 1.2),
    "economics.subscription_per_month": Range(0.9, 1, 1.3),
    "economics.cobot_price": Range(0.9, 1, 1.3),
    "economics.deployment_cost": Range(0.8, 1, 1.5),
    "economics.integration_cost": Range(0.8, 1, 1.5),
}
# Likewise, but these are taken as they stand unless the user gives them a range.
RANGES_ON_REQUEST = {
    ORDERS: Range(0.7, 1, 1.3),
    "shoppers.per_hour": Range(0.5, 1, 2),
    "economics.credit_per_item": Range(0.5, 1, 2),
}

# Until the store has chosen what shoppers may not pick: the first always, and each of the others by an even chance.
ALWAYS_BARRED = ("alcohol",)
MAYBE_BARRED = ("meat seafood", "produce")
# These have no range. Until they are entered, the advice takes them to be as in most stores.
USUAL_WAYS = {"picking.batching": "oldest", "picking.route": "aisle_by_aisle", "week.pick_on_the_day": True}
USUALLY_CAUTIOUS = ("week.break_minutes", "picking.cold_departments", "picking.cold_minutes")


def range_path(path: str) -> str:
    """The path of the user's own range for an input."""
    return f"risk.{risk_key(path)}"


def risk_key(path: str) -> str:
    """The name under `[risk]` of the user's own range for an input."""
    return "volume" if path == ORDERS else path.split(".")[1]
