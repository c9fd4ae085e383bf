"""What totes, sorting and stock-outs do to the example, and how a real store's paid hours are matched."""

from benchmarks.measuring import print_table
from storefill import Scenario, plan_week
from tests.week.stores import AS_MOST_STORES, BRITISH_IN_FULL, SLOW_PACKING

SORTING = {"picking.sort_seconds": 5, "fleet.unload_seconds": 60}
STORES = {
    "No totes, no sorting": Scenario(),
    "No totes, with sorting and unloading": Scenario().replace(SORTING),
    "6 totes, alike and shortest": Scenario().replace({"picking.totes": 6}),
    "…with sorting and unloading": Scenario().replace({"picking.totes": 6} | SORTING),
    "6 totes, oldest and aisle by aisle": Scenario().replace(AS_MOST_STORES),
    "…with sorting and unloading ": Scenario().replace(AS_MOST_STORES | SORTING),
    "…and 4% out of stock": Scenario().replace(AS_MOST_STORES | SORTING | {"picking.missing_share": 0.04}),
    "Slow packing": SLOW_PACKING,
    "The British store in full": BRITISH_IN_FULL,
}

rows = []
for name, scenario in STORES.items():
    found = plan_week(scenario)
    ours, alone = found["with_cobots"], found["pickers_only"]
    unfinished = max(side["unfinished_share"] for side in (ours, alone))
    money = [f"{ours['npv']:,.0f}", f"± {ours['npv_ci'][1] - ours['npv']:,.0f}"]
    hours = [alone["picker_hours"], alone["hours_by_activity"]["other"], alone["items_per_picking_hour"]]
    rows.append([name, *hours, ours["cobots"], ours["picker_hours"], *money, f"{unfinished:.2%}"])
print_table(
    ["Store", "Hours alone", "Other", "Items an hour", "Cobots", "Hours", "NPV", "Interval", "Unfinished"],
    rows,
)
