"""What can be found out before signing, and how. Nobody can find out the lost margin, short of a long trial."""

from typing import NamedTuple

from storefill.scenario.ranges import GROWTH, MAX_ITEMS, ORDERS, PARTICIPATION, PICK_RATE, WONT_PICK


class Question(NamedTuple):
    title: str
    how: str
    paths: tuple[str, ...]  # the inputs that its answer settles
    hours: float | None = 1.0  # of somebody's time; None where it takes a count of shoppers


COUNT = Question(
    "How many shoppers help", "Count {shoppers} at a shelf with a trolley.", (PARTICIPATION, MAX_ITEMS), None
)
QUESTIONS = (
    Question("How many items a helper takes", "Note it while you count helpers.", (MAX_ITEMS,), None),
    Question(
        "How often helpers pick wrongly", "Check their items in a count.", ("shoppers.failure_share",), None
    ),
    Question("How fast helpers pick", "Time them in a count.", ("shoppers.seconds_per_item",), None),
    Question("Which goods shoppers may not pick", "You decide.", (WONT_PICK,)),
    Question(
        "The whole quote",
        "Ask the vendor, and your IT team.",
        (
            "economics.deployment_cost",
            "economics.integration_cost",
            "economics.subscription_per_month",
            "economics.cobot_price",
        ),
        2.0,
    ),
    Question("How fast your pickers pick", "Your picking app reports it.", (PICK_RATE,)),
    Question("What pickers earn", "Ask payroll.", ("economics.hourly_wage",)),
    Question("How fast orders grow", "Compare this year with last.", (GROWTH,)),
    Question("Totes on a trolley", "Look at one.", ("picking.totes",)),
    Question("How long packing takes", "Time ten orders.", ("picking.pack_minutes",), 2.0),
    Question("How long sorting takes", "Time fifty items into their orders.", ("picking.sort_seconds",), 2.0),
    Question("How much is out of stock", "Your picking app reports it.", ("picking.missing_share",)),
    Question("How long unloading takes", "Ask the vendor.", ("fleet.unload_seconds",)),
    Question("What a cobot carries", "Ask the vendor.", ("fleet.cobot_items",)),
    Question("A cobot's battery and uptime", "Ask the vendor.", ("fleet.run_hours", "fleet.availability")),
    Question("Your orders a week", "Your web shop reports them.", (ORDERS,)),
    Question("Your shoppers an hour", "Your tills report them.", ("shoppers.per_hour",)),
    Question("The shoppers' credit", "You decide.", ("economics.credit_per_item",)),
)
