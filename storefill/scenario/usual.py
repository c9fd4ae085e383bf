"""What the advice takes for the inputs that have no range, until the user enters them."""

from typing import TYPE_CHECKING, Any

from storefill.scenario.ranges import USUAL_WAYS, USUALLY_CAUTIOUS
from storefill.scenario.shift import BREAK_AFTER_HOURS

if TYPE_CHECKING:
    from storefill.scenario.whole import Scenario

PRICE_OF = {"subscription": "economics.subscription_per_month", "purchase": "economics.cobot_price"}


def ways_on_offer(scenario: "Scenario") -> tuple[str, ...]:
    """Once one price is quoted, the other way to pay is taken not to be on offer, unless the user says that it is."""
    if (offered := scenario.economics.offered) != "both":
        return (offered,)
    quoted = tuple(way for way, path in PRICE_OF.items() if scenario.is_set(path))
    return quoted if quoted and not scenario.is_set("economics.offered") else tuple(PRICE_OF)


def usual_values(scenario: "Scenario") -> dict[str, Any]:
    """The values, by path, that stand in for such inputs."""
    values: dict[str, Any] = {path: to for path, to in USUAL_WAYS.items() if not scenario.is_set(path)}
    values |= {path: scenario.guess(path) for path in USUALLY_CAUTIOUS if not scenario.is_set(path)}
    if len(ways := ways_on_offer(scenario)) == 1:
        values["economics.offered"] = ways[0]
    if not values.get("picking.cold_departments", scenario.picking.cold_departments):
        values.pop("picking.cold_minutes", None)
    if scenario.week.longest_shift_hours <= BREAK_AFTER_HOURS:
        values.pop("week.break_minutes", None)
    return values
