"""The example as a real store: in the study's and the cautious case, and with each limit alone."""

from benchmarks.measuring import command, command_json, print_table, timed
from storefill import Scenario, plan_week
from tests.week.stores import TIGHTER

command("compile")
rows = []
for name, options in (("The study's assumptions", []), ("Cautious", ["--cautious"])):
    found, seconds = timed(lambda options=options: command_json("week", *options, "--no-cache"))
    ours, alone = found["with_cobots"], found["pickers_only"]
    today = [alone["picker_hours"], alone["items_per_picking_hour"], alone["cost_per_order"]]
    rows.append(
        [name, *today, ours["cobots"], ours["picker_hours"], round(ours["npv"]), ours["npv_ci"], seconds]
    )
print_table(
    ["Start", "Hours alone", "Items an hour", "An order", "Cobots", "Hours", "NPV", "Interval", "Seconds"],
    rows,
)

rows = []
for rate in (70, 100, 150):
    stated = Scenario().replace(
        {"week.orders": 700, "orders.items_per_order": 30, "picking.items_per_hour": rate}
    )
    alone = plan_week(stated, cobots=0)["pickers_only"]
    rows.append([rate, alone["items_per_picking_hour"], alone["picker_hours"]])
print_table(["Stated items an hour", "Simulated", "Hours a week"], rows)

free, rows = plan_week(Scenario(), cobots=3), []
for change in TIGHTER:
    found = plan_week(Scenario().replace(change), cobots=3)
    more = (
        found[side]["yearly_cost"] / free[side]["yearly_cost"] - 1 for side in ("pickers_only", "with_cobots")
    )
    rows.append(
        [", ".join(f"{key} = {value}" for key, value in change.items()), *(f"{share:+.1%}" for share in more)]
    )
print_table(["Alone", "Cost without cobots", "With 3 cobots"], rows)
