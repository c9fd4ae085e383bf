"""What early picking and runs do to cobots: the next-day example, with its day put together a step at a time."""

from benchmarks.measuring import print_table
from storefill import plan_week
from storefill.advice.unknowns import likely
from tests.advice.stores import NEXT_DAY

COBOTS = 4
WHOLE = NEXT_DAY.replace({"decision.effort": "normal", "shoppers.participation": 0.5})
ONE_RUN = {"picking.runs": (), "picking.join_seconds": 0}
FROM_OPENING = {"week.picking_starts": None, "week.first_slot": None, "week.next_day_share": 0}
STORES = {
    "From opening, in one run": WHOLE.replace(ONE_RUN | FROM_OPENING),
    "From opening, in three runs": WHOLE.replace(FROM_OPENING),
    "From 5:00, in one run": WHOLE.replace(ONE_RUN),
    "From 5:00, in three runs": WHOLE,
}

rows = []
for name, store in STORES.items():
    # At one pace throughout, as a stated pick rate would fit the runs' extra walking away.
    found = plan_week(likely(store.replace({"picking.items_per_hour": None})), cobots=COBOTS)
    alone, ours = found["pickers_only"], found["with_cobots"]
    share, saved = ours["shopper_items"] / ours["items_ordered"], alone["picker_hours"] - ours["picker_hours"]
    rows.append([name, alone["picker_hours"], f"{share:.0%}", saved])
print_table(
    ["Way of picking", "Hours alone", "Items that shoppers pick", f"Hours that {COBOTS} cobots save"], rows
)
