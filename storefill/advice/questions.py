"""What can be found out before signing, and how. Nobody can find out the lost margin, short of a long trial."""

from typing import NamedTuple

from storefill.scenario.ranges import GROWTH, MAX_ITEMS, ORDERS, PARTICIPATION, PICK_RATE, WONT_PICK


class Question(NamedTuple):
    title: str
    how: str
    paths: tuple[str, ...]  # the inputs that its answer settles
    hours: float | None = 1.0  # of somebody's time; None where it takes a count of shoppers


OPTIONS = "options"  # in place of a path, for the price of an option
_QUOTE = ("deployment_cost", "integration_cost", "subscription_per_month", "cobot_price")
COUNT = Question(
    "How many shoppers help?", "Watch {shoppers} at one shelf.", (PARTICIPATION, MAX_ITEMS), None
)
QUESTIONS = (
    Question("How many items per helper?", "Note it in a count.", (MAX_ITEMS,), None),
    Question("How often do helpers err?", "Check in a count.", ("shoppers.failure_share",), None),
    Question("How fast are helpers?", "Time them in a count.", ("shoppers.seconds_per_item",), None),
    Question("Which goods are for pickers only?", "You decide.", (WONT_PICK,)),
    Question("What is the whole quote?", "Ask the vendor.", tuple(f"economics.{key}" for key in _QUOTE), 2.0),
    Question("How fast are your pickers?", "See your picking app.", (PICK_RATE,)),
    Question("What do pickers earn?", "Ask payroll.", ("economics.hourly_wage",)),
    Question("How fast do orders grow?", "Compare with last year.", (GROWTH,)),
    Question("How many totes per trolley?", "Look at one.", ("picking.totes",)),
    Question("How long does packing take?", "Time ten orders.", ("picking.pack_minutes",), 2.0),
    Question("How long does sorting take?", "Time fifty items.", ("picking.sort_seconds",), 2.0),
    Question("How much is out of stock?", "See your picking app.", ("picking.missing_share",)),
    Question("How long does unloading take?", "Ask the vendor.", ("fleet.unload_seconds",)),
    Question("What can a cobot carry?", "Ask the vendor.", ("fleet.cobot_items",)),
    Question("What battery life and uptime?", "Ask the vendor.", ("fleet.run_hours", "fleet.availability")),
    Question("How many orders a week?", "Your web shop reports them.", (ORDERS,)),
    Question("How many shoppers an hour?", "Your tills report them.", ("shoppers.per_hour",)),
    Question("What credit do helpers get?", "You decide.", ("economics.credit_per_item",)),
)
