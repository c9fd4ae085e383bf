"""What sets two scenarios apart, and the user's options that are made of that."""

from collections.abc import Iterator, Mapping
from typing import Any

from storefill.errors import InputError
from storefill.scenario.base import Part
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
_NO_INPUTS = ("confirmed", "guessed", "derived", "experiment")
_TAKEN_WHOLE = ("store.floor", "store.plan.start_at", "store.plan.dropoff_at", "orders.history", "measured")


def changed_inputs(before: Scenario, after: Scenario) -> list[str]:
    """The paths whose values differ."""

    def within(one: Part, other: Part, prefix: str) -> Iterator[str]:
        for key, value in one:
            path, later = prefix + key, getattr(other, key)
            if value is later or path in _NO_INPUTS:
                continue
            if isinstance(value, Part) and path not in _TAKEN_WHOLE:
                yield from within(value, later, f"{path}.")
            elif value != later:
                yield path

    paths = list(within(before, after, ""))
    if after.economics.benefits_share is None:
        return paths
    # The on-costs count by their share, from which their amount is worked out.
    is_same = abs(before.economics.on_costs - after.economics.on_costs) < 1e-5
    follow = ("economics.hourly_benefits", "economics.benefits_share" if is_same else "")
    return [path for path in paths if path not in follow]


def changes_to(other: Scenario, today: Scenario) -> dict[str, Any]:
    """In the way of picking. What `other` leaves unknown is no change, and nor are its orders and prices."""
    if other.store.ids != today.store.ids:
        raise InputError(
            f"“{other.name}” has other shelves than this store, so it cannot pick the same orders. "
            "Save a copy of this store, change it, and use that."
        )

    def differs(path: str) -> bool:
        if path in YIELDING and not (other.is_set(path) and today.is_set(path)):
            return other.is_set(path)
        return bool(other.get(path) != today.get(path))

    changes = {path: other.get(path) for path in WAYS if differs(path)}
    if not changes:
        raise InputError(
            f"“{other.name}” picks just as this store does. Change its floor, picking, promise or shifts. "
            "Its orders, paid hours and prices are not compared."
        )
    return changes


def with_terms(scenario: Scenario, name: str, terms: Mapping[str, Any] | None) -> Scenario:
    """With some of one option's terms changed. None forgets them all."""
    by_name = {one.name: dict(one) for one in scenario.options}
    by_name[name] = by_name.get(name, {"name": name}) | dict(terms or {})
    if terms is None:
        del by_name[name]
    return scenario.replace({"options": list(by_name.values())})
