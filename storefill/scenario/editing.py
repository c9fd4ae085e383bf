"""Changes that touch several parts of a scenario, which must stay in step."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from storefill.errors import InputError
from storefill.scenario.base import Grid
from storefill.scenario.costs import Economics
from storefill.scenario.history import History
from storefill.scenario.orders import WaveList, gather_waves, published_waves
from storefill.scenario.ranges import (
    GROWTH,
    MAX_ITEMS,
    ORDERS,
    PARTICIPATION,
    RANGES,
    RANGES_ON_REQUEST,
    RELATIVE_RANGES,
    risk_key,
)
from storefill.scenario.real_store import CAUTIOUS, GOODS
from storefill.scenario.starting import at_defaults
from storefill.scenario.store import Point, Store
from storefill.scenario.trade import Growth, Peak
from storefill.scenario.whole import Scenario
from storefill.spelling import fold

_SMALLEST_WEEK = 50  # orders
_MISSING = "picking.missing_share"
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
    changes["picking.runs"] = tuple(filter(None, map(store.known, runs)))
    if gone := [name for run in runs for name in run if not store.known([name])]:
        note += f" This store has no {', '.join(gone)}, so that is no longer picked in a run of its own."
    kept = {"confirmed": scenario.confirmed, "guessed": scenario.guessed}
    return scenario.replace(changes | kept), note.strip()


def sets_the_volume(scenario: Scenario, history: History) -> bool:
    """Unless the user says otherwise: not a small sample, and never over a volume that the user has entered."""
    is_entered = scenario.week.source == "typed" or (
        scenario.week.source == "shape" and scenario.is_set("week.orders")
    )
    return history.has_times_of_day and (history.orders_a_week or 0) >= _SMALLEST_WEEK and not is_entered


def with_history(scenario: Scenario, history: History, sets_volume: bool | None = None) -> Scenario:
    """The orders give the baskets. If they set the volume too, the week follows their hours where they have any."""
    changes: dict[str, Any] = {"orders.history": history, "orders.source": "history", "orders.use": ()}
    if history.missing_share and not scenario.is_set(_MISSING):
        changes[_MISSING] = history.missing_share
    if not (sets_the_volume(scenario, history) if sets_volume is None else sets_volume):
        return scenario.replace(changes | _own_volume(scenario))
    if history.orders_a_week is None:
        raise InputError(
            "These orders do not cover a week, so they cannot set its volume. Export at least 7 days."
        )
    if history.has_times_of_day:
        return scenario.replace(changes | {"week.source": "history"})
    return scenario.replace(changes | {"week.source": "shape", "week.orders": round(history.orders_a_week)})


def with_trend(scenario: Scenario, growth: Growth | None, peak: Peak | None) -> Scenario:
    """The growth keeps its range, as a few weeks tell it only roughly."""
    if peak:
        scenario = entered(
            scenario, {"economics.peak_weeks": peak.weeks, "economics.peak_volume": peak.volume}
        )
    if growth:
        ends = {"low": growth.low, "high": growth.high}
        scenario = entered(scenario, {GROWTH: growth.likely}).replace({f"risk.{risk_key(GROWTH)}": ends})
    return scenario


def without_history(scenario: Scenario) -> Scenario:
    """The upload is kept, but not used."""
    has_all_shelves = {point for wave in published_waves() for point in wave.points} <= set(
        scenario.store.ids
    )
    source = "published" if has_all_shelves else "sampled"
    return scenario.replace({"orders.source": source, "orders.use": ()} | _own_volume(scenario))


def _own_volume(scenario: Scenario) -> dict[str, Any]:
    if scenario.week.source != "history":
        return {}
    return {"week.source": "typed" if scenario.week.typed_orders else "shape"}


def entered(scenario: Scenario, answers: Mapping[str, Any]) -> Scenario:
    """With answers by path. Each settles its input, even at the default value, and None means "don't know"."""
    count = {path.removeprefix("pilot."): to for path, to in answers.items() if path.startswith("pilot.")}
    count |= {key: 0 for key in ("asked", "helped") if key in count and count[key] is None}
    given = {path: to for path, to in answers.items() if to is not None and not path.startswith("pilot.")}
    forgotten = [path for path, to in answers.items() if to is None and not path.startswith("pilot.")]
    ranged = [path for path in given if path in (*RANGES, *RELATIVE_RANGES, *RANGES_ON_REQUEST)]
    changes: dict[str, Any] = given | {f"risk.{risk_key(path)}": {} for path in ranged}
    for path in {ORDERS, "shoppers.per_hour"} & set(forgotten):
        # These have no range unless they are asked to. That of the orders is in multiples.
        low, _, high = RANGES_ON_REQUEST[path]
        unit = 1 if path == ORDERS else Scenario.field(path).default
        changes[f"risk.{risk_key(path)}"] = {"low": low * unit, "high": high * unit}
    if ORDERS in answers:
        changes["week.source"] = "shape"
    if answers.keys() & {_WAGE, ON_COSTS}:
        changes |= _on_costs_after(scenario, answers)
    changed = at_defaults(scenario, forgotten).replace(changes).confirming(list(given))
    return with_pilot(changed, count) if count else changed


def _on_costs_after(scenario: Scenario, answers: Mapping[str, Any]) -> dict[str, Any]:
    """Pages show the on-costs as a share of the wage, so that share stays when the wage changes."""
    example = Economics()
    share = answers.get(ON_COSTS, scenario.economics.on_costs)
    share = round(example.on_costs if share is None else share, 6)
    has_wage = answers[_WAGE] is not None if _WAGE in answers else scenario.is_set(_WAGE)
    if not has_wage and answers.get(ON_COSTS) is None and share == round(example.on_costs, 6):
        return {"economics.hourly_benefits": example.hourly_benefits}
    return {ON_COSTS: share}


def with_pilot(scenario: Scenario, changes: Mapping[str, Any]) -> Scenario:
    """The share of helpers and the items that each takes follow a count. Without one, they are open again."""
    changed = (
        scenario.replace({f"pilot.{key}": value for key, value in changes.items()}) if changes else scenario
    )
    pilot = changed.pilot
    if scenario.pilot.asked and not pilot.asked:
        changed = changed.replace({"risk.participation": {}, "pilot.items_taken": None})
        changed, pilot = at_defaults(changed, [PARTICIPATION]), changed.pilot
    if scenario.pilot.items_taken and not pilot.items_taken:
        changed = at_defaults(changed, [MAX_ITEMS])
    if not pilot.asked or changes.keys() <= {"stores"}:
        return changed
    if not (scenario.pilot.asked or "guess" in changes):
        pilot = pilot.replace({"guess": scenario.belief.guess})
    low, high = (round(end, 3) for end in pilot.lasting_interval)
    following: dict[str, Any] = {
        "pilot": pilot,
        PARTICIPATION: round(pilot.lasting_share, 3),
        "risk.participation": {"low": low, "high": high},
    }
    if pilot.items_taken and "items_taken" in changes:
        following[MAX_ITEMS] = round(pilot.items_taken)
    return changed.replace(following)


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
