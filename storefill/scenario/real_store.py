"""The inputs by which a real store differs from the study's, and cautious guesses for them.

The guesses are rough ones from trade reports, not measurements. Those for the shoppers' credit and the lost
margin follow later work by the paper's authors.
"""

from typing import Any

from storefill.scenario import ranges

# What people call one assumption, and its inputs.
ASSUMPTIONS: dict[str, tuple[str, ...]] = {
    "Size of orders": ("orders.items_per_order",),
    "Pickers' pace": ("picking.items_per_hour", "picking.walking_share"),
    "Packing": ("picking.pack_minutes",),
    "Totes": ("picking.totes", "picking.tote_items", "picking.batching", "picking.route", "picking.zones"),
    "Sorting and unloading": ("picking.sort_seconds", "fleet.unload_seconds"),
    "Items out of stock": ("picking.missing_share", "picking.missing_seconds"),
    "Paid hours": ("week.paid_hours", "week.other_hours"),
    "Back room": ("back_room.products", "back_room.restock_seconds", "back_room.pick_time"),
    "Items on one trip": ("picking.trolley_items", "fleet.cobot_items"),
    "Cold goods": ("picking.cold_departments", "picking.cold_minutes"),
    "Goods for pickers only": ("shoppers.wont_pick",),
    "Items a shopper picks": ("shoppers.max_items",),
    "Shoppers' mistakes": ("shoppers.failure_share",),
    "Batteries and breakdowns": ("fleet.run_hours", "fleet.charge_hours", "fleet.availability"),
    "Shifts and breaks": ("week.longest_shift_hours", "week.break_minutes"),
    "Booked slots": ("week.booked_share", "week.pick_ahead_hours"),
    "Times of picking and slots": (
        "week.picking_starts", "week.first_slot", "week.last_slot", "week.next_day_share", "week.pick_on_the_day",
    ),
    "Runs and trolleys": ("picking.runs", "picking.join_seconds", "picking.trolleys"),
    "Handovers and cover": ("week.handover_minutes", "week.least_on_duty"),
    "Other work when idle": ("week.other_work_share",),
    "Cost of late orders": ("economics.late_order_cost",),
    "Lost margin": ("economics.lost_margin_per_year",),
    "Shopper credit": ("economics.credit_per_item",),
    "Tax": ("economics.tax_rate", "economics.depreciation_years"),
    "Ways to pay": ("economics.offered",),
}  # fmt: skip
IN_A_WAVE_TOO = ("Items a shopper picks", "Lost margin", "Shopper credit", "Tax", "Ways to pay")

CAUTIOUS: dict[str, Any] = {
    "picking.pack_minutes": 4.0,
    "picking.trolley_items": 120,
    "fleet.cobot_items": 40,
    "picking.cold_departments": ("frozen", "dairy eggs", "meat seafood", "deli"),
    "picking.cold_minutes": 25.0,
    "shoppers.wont_pick": ("produce", "meat seafood", "alcohol"),
    "shoppers.max_items": 3,
    "shoppers.failure_share": 0.08,
    "fleet.run_hours": 8.0,
    "fleet.availability": 0.95,
    "week.break_minutes": 30.0,
    "week.other_work_share": 0.5,
    "economics.lost_margin_per_year": 10_000.0,
    "economics.credit_per_item": 0.12,
}
GOODS = ("picking.cold_departments", "shoppers.wont_pick")  # these name departments or points

# Inputs whose default gives way, to a guess or to need, unless the user has chosen that very value.
_GIVING_WAY = (
    "decision.most_cobots",
    "decision.most_pickers",
    "week.longest_shift_hours",
    "week.pick_ahead_hours",
    "picking.wave_minutes",
    *CAUTIOUS,
    "economics.offered",
    ranges.PARTICIPATION,
    *ranges.RANGES,
    *ranges.RELATIVE_RANGES,
    *ranges.USUAL_WAYS,
)
YIELDING = tuple(dict.fromkeys(_GIVING_WAY))
