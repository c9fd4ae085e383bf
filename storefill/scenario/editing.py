"""Changes that touch several parts of a scenario, which must stay in step."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from storefill.errors import InputError
from storefill.scenario.base import Grid
from storefill.scenario.costs import Economics
from storefill.scenario.decision import Span
from storefill.scenario.deriving import derive, uncovered, withdrawal
from storefill.scenario.orders import WaveList, gather_waves, published_waves
from storefill.scenario.pilot import Pilot
from storefill.scenario.ranges import (
    MAX_ITEMS,
    ORDERS,
    PARTICIPATION,
    RANGES,
    RANGES_ON_REQUEST,
    RELATIVE_RANGES,
    range_path,
)
from storefill.scenario.real_store import CAUTIOUS, GOODS
from storefill.scenario.starting import at_defaults
from storefill.scenario.store import Point, Store
from storefill.scenario.whole import Scenario
from storefill.spelling import fold

_SHOPPERS, _BENEFITS = "shoppers.per_hour", "economics.hourly_benefits"
_WAGE, ON_COSTS = "economics.hourly_wage", "economics.benefits_share"


def with_points(scenario: Scenario, points: Sequence[Point]) -> tuple[Scenario, str]:
    """The same store with points added, changed or removed."""
    store, ids = scenario.store, [point.point for point in points]
    changes: dict[str, Any] = {
        "points": points,
        "plan.moves": [m for m in store.plan.moves if m.point in ids],
    }
    if store.distances is not None:
        place = {point: index for index, point in enumerate(store.ids)}
        for new in (point for point in points if point.point not in place):
            raise InputError(
                f"The distances to '{new.label}' are not known. Upload points and distances with it."
            )
        kept = [place[point] for point in ids]
        changes["distances"] = Grid(store.distances.values[np.ix_(kept, kept)])
    return with_store(scenario, store.replace(changes))


def with_store(scenario: Scenario, store: Store) -> tuple[Scenario, str]:
    """The scenario in another store, and a sentence on what that did to the orders."""
    orders, ids = scenario.orders, set(store.ids)
    changes: dict[str, Any] = {
        "store": store,
        "orders.waves": _within(orders.waves, ids),
        "orders.matches": [match for match in orders.matches if match.point in ids or not match.point],
    }
    wanted = sum(sum(wave.items) for wave in orders.listed)
    lost = wanted - sum(sum(wave.items) for wave in _within(orders.listed, ids))
    note = ""
    if lost > wanted / 2:
        changes |= {"orders.source": "sampled", "orders.use": ()}
        note = "Most of the waves' shelves are not in this store, so the orders are now typical baskets."
    elif lost:
        note = f"{lost:,} items were wanted from shelves that are gone, and were taken out of the waves."
        if orders.source == "published":
            changes |= {"orders.source": "waves", "orders.waves": _within(published_waves(), ids)}
    for path in GOODS:
        changes[path] = store.known(CAUTIOUS[path] if path in scenario.guessed else scenario.get(path))
        if scenario.is_set(path) and (
            gone := [name for name in scenario.get(path) if name not in changes[path]]
        ):
            title = Scenario.field(path).title
            note += f" This store has no {', '.join(gone)}, so that is no longer among “{title}”."
    runs = scenario.picking.runs
    if gone := [name for run in runs for name in run if not store.known([name])]:
        changes["picking.runs"] = tuple(filter(None, map(store.known, runs)))
        note += f" This store has no {', '.join(gone)}, so that is no longer picked in a run of its own."
    kept = {"confirmed": scenario.confirmed, "guessed": scenario.guessed}
    return scenario.replace(changes | kept), note.strip()


def entered(scenario: Scenario, answers: Mapping[str, Any]) -> Scenario:
    """With answers by path. Each settles its input, even at the default value, and None means "don't know".

    A range of the user's own stays. One that came with an upload's value goes with that value.
    """
    count = {path.removeprefix("pilot."): to for path, to in answers.items() if path.startswith("pilot.")}
    given = {path: to for path, to in answers.items() if to is not None and not path.startswith("pilot.")}
    forgotten = [path for path, to in answers.items() if to is None and not path.startswith("pilot.")]
    ranges = [range_path(path) for path in answers if path in (*RANGES, *RELATIVE_RANGES, *RANGES_ON_REQUEST)]
    changes = dict(given)
    if ORDERS in answers:
        changes["week.source"] = "shape"
    changed = at_defaults(uncovered(scenario, ranges), forgotten).replace(changes).confirming(list(given))
    if answers.keys() & {_WAGE, ON_COSTS}:
        changed = _with_on_costs(scenario, changed, answers)
    changed = _with_ranges_for(changed, forgotten)
    return with_pilot(changed, _whole_count(scenario.pilot, count)) if count else changed


def _with_ranges_for(scenario: Scenario, forgotten: Sequence[str]) -> Scenario:
    """The orders and the shoppers have no range until they are emptied. That of the orders is in multiples."""
    ranges = {}
    for path, unit in ((ORDERS, 1), (_SHOPPERS, Scenario.field(_SHOPPERS).default)):
        if path in forgotten and not scenario.get(range_path(path)).ends:
            low, _, high = RANGES_ON_REQUEST[path]
            ranges[range_path(path)] = {"low": low * unit, "high": high * unit}
    return derive(scenario, "empty", ranges) if ranges else scenario


def _whole_count(pilot: Pilot, answers: Mapping[str, Any]) -> dict[str, Any]:
    """The answers as changes to the pilot. An empty field is no zero, so half a count is refused."""
    asked, helped = (answers.get(key, pilot.get(key) if pilot.asked else None) for key in ("asked", "helped"))
    if (asked and helped is None) or (asked is None and helped):
        raise InputError(
            "A count needs both the shoppers counted and how many of them helped. Fill in both, with 0 if nobody "
            "helped, or empty both."
        )
    return {key: Pilot.field(key).default if to is None else to for key, to in answers.items()}


def _with_on_costs(before: Scenario, after: Scenario, answers: Mapping[str, Any]) -> Scenario:
    """Pages show the on-costs as a share of the wage, so that share stays when the wage changes."""
    if answers.get(ON_COSTS) is not None:
        return after
    share = Economics().on_costs if ON_COSTS in answers else before.economics.on_costs
    if ON_COSTS not in answers and has_own_on_costs(before):
        return after.replace({ON_COSTS: round(share, 6)})
    after = at_defaults(after, [ON_COSTS, _BENEFITS])
    if math.isclose(share, after.economics.on_costs):
        return after
    return derive(after, "example", {ON_COSTS: round(share, 6)})


def has_own_on_costs(scenario: Scenario) -> bool:
    return not scenario.source_of(ON_COSTS) and any(map(scenario.is_set, (ON_COSTS, _BENEFITS)))


def with_pilot(scenario: Scenario, changes: Mapping[str, Any]) -> Scenario:
    """The share of helpers and the items that each takes follow a count, for as long as there is one."""
    changed = scenario.replace({f"pilot.{key}": value for key, value in changes.items()})
    if not changed.pilot.asked:
        return changed.replace(withdrawal(changed, "count"))
    if changes.keys() <= {"stores"}:
        return changed
    pilot, following = changed.pilot, {}
    if not (scenario.pilot.asked or "guess" in changes) and scenario.belief.guess != pilot.guess:
        following["pilot.guess"] = scenario.belief.guess  # a share that was typed is where the count starts
        pilot = pilot.replace({"guess": scenario.belief.guess})
    if "items_taken" in changes and not pilot.items_taken:
        changed = uncovered(changed, [MAX_ITEMS])
    counted = counted_values(pilot)
    if "items_taken" not in changes:
        counted.pop(MAX_ITEMS, None)
    return derive(changed, "count", following | counted)


def counted_values(pilot: Pilot) -> dict[str, Any]:
    """The inputs, by path, that follow from a count."""
    values: dict[str, Any] = {MAX_ITEMS: round(pilot.items_taken)} if pilot.items_taken else {}
    if pilot.asked:
        low, high = (round(end, 3) for end in pilot.lasting_interval)
        values[PARTICIPATION] = round(pilot.lasting_share, 3)
        values[range_path(PARTICIPATION)] = Span(low=low, high=high)
    return values


def with_matches(scenario: Scenario, matches: Mapping[str, str | None]) -> Scenario:
    """Each name goes to a point; '' leaves it out, and None forgets what was said of it."""
    changed = set(map(fold, matches))
    kept = [match for match in scenario.orders.matches if fold(match.name) not in changed]
    new = [{"name": name, "point": point} for name, point in matches.items() if point is not None]
    return scenario.replace({"orders.matches": [*kept, *new]})


def _within(waves: Sequence[WaveList], ids: set[str]) -> tuple[WaveList, ...]:
    lines = ((w.wave, point, items) for w in waves for point, items in zip(w.points, w.items, strict=True))
    kept = {wave.wave: wave for wave in gather_waves(line for line in lines if line[1] in ids)}
    return tuple(kept.get(wave.wave) or WaveList(wave=wave.wave) for wave in waves)
