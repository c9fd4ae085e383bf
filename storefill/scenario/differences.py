"""What sets two scenarios' ways of picking apart, and the user's options that are made of that."""

from collections.abc import Mapping
from typing import Any

from storefill.errors import InputError
from storefill.scenario.options import is_changeable
from storefill.scenario.real_store import YIELDING
from storefill.scenario.whole import Scenario

_WITHOUT_A_LABEL = (
    "store.points",
    "store.distances",
    "store.floor",
    *(f"store.plan.{key}" for key in ("start_at", "dropoff_at", "moves", "closed")),
)
WAYS = tuple(filter(is_changeable, (*Scenario.settings(), *_WITHOUT_A_LABEL)))


def changes_to(other: Scenario, today: Scenario) -> dict[str, Any]:
    """In the way of picking. What `other` leaves unknown is no change, and nor are its orders and prices."""
    if other.store.ids != today.store.ids:
        raise InputError(
            f"“{other.name}” has other shelves than this store, so it cannot pick the same orders. "
            "Save a changed copy of this store, and use that."
        )

    def differs(path: str) -> bool:
        if path in YIELDING and not (other.is_set(path) and today.is_set(path)):
            return other.is_set(path)
        return bool(other.get(path) != today.get(path))

    changes = {path: other.get(path) for path in WAYS if differs(path)}
    if not changes:
        raise InputError(
            f"“{other.name}” picks just as this store does. Change its floor, picking, promise or shifts, and save "
            "it again. Its orders, paid hours and prices are not compared."
        )
    return changes


def with_terms(scenario: Scenario, name: str, terms: Mapping[str, Any] | None) -> Scenario:
    """With some of one option's terms changed. None forgets them all."""
    by_name = {one.name: dict(one) for one in scenario.options}
    by_name[name] = by_name.get(name, {"name": name}) | dict(terms or {})
    if terms is None:
        del by_name[name]
    return scenario.replace({"options": list(by_name.values())})
