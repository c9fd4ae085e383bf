"""The limits of a real store, as the simulation reads them, and the combinations of them that cannot work."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from storefill.demand.timetable import Timetable
from storefill.engine.wave import COBOT, NEVER_S, PICKER, Wave
from storefill.errors import InputError
from storefill.scenario import Scenario

NO_LIMIT = 10**9


class Limits(NamedTuple):
    most_items: tuple[int, int]  # on one trip, by kind
    cold_s: float  # from a cold item's pick to the drop-off
    pack_s: float  # for each order
    join_s: float  # for each of its totes beyond the first
    handover_s: float
    trolleys: int
    sort_s: float  # for each item that comes home outside its order's tote
    unload_s: float  # for each loaded cobot
    missing_share: float
    missing_s: float
    break_s: float
    failure_share: float
    availability: float
    run_s: float  # on a full battery
    charge_rate: float  # the running time that a second of charging gives


def build_limits(scenario: Scenario, with_cobots: bool) -> Limits:
    picking, side = scenario.picking, scenario if with_cobots else Scenario()
    fleet = side.fleet
    run_s = 3600.0 * fleet.run_hours if fleet.run_hours else np.inf
    is_cold = picking.cold_minutes is not None and bool(picking.cold_departments)
    return Limits(
        most_items=(fleet.cobot_items or NO_LIMIT, picking.trolley_items or NO_LIMIT),
        cold_s=60.0 * (picking.cold_minutes or 0) if is_cold else np.inf,
        pack_s=60.0 * picking.pack_minutes,
        join_s=float(picking.join_seconds),
        handover_s=60.0 * scenario.week.handover_minutes,
        trolleys=picking.trolleys or NO_LIMIT,
        sort_s=float(picking.sort_seconds) if with_cobots or picking.sorts_all else 0.0,
        unload_s=float(fleet.unload_seconds),
        missing_share=float(picking.missing_share),
        missing_s=float(picking.missing_seconds) if picking.missing_share else 0.0,
        break_s=60.0 * scenario.week.break_minutes,
        failure_share=float(side.shoppers.failure_share),
        availability=float(fleet.availability),
        run_s=run_s,
        charge_rate=run_s / max(3600.0 * fleet.charge_hours, 1.0) if fleet.run_hours else 0.0,
    )


def is_back_room(scenario: Scenario) -> np.ndarray:
    """For each of the shop's own points."""
    shelves = len(scenario.store.points)
    return np.arange(shelves + bool(scenario.back_room.products)) >= shelves


def among(scenario: Scenario, goods: Iterable[str], back_room: bool) -> np.ndarray:
    """Likewise, whether it is one of these goods. `back_room` is the answer for that."""
    named = scenario.store.named(goods)
    return np.append(named, back_room) if scenario.back_room.products else named


def runs_of(scenario: Scenario) -> np.ndarray:
    """Each own point's run, from 1. The other goods, and a back room, make run 0."""
    if scenario.picking.runs and scenario.picking.totes is None:
        raise InputError(
            "Runs (picking.runs) are picked with a tote for each order. Enter the totes on a trolley (picking.totes)."
        )
    runs = np.zeros(len(is_back_room(scenario)), np.int64)
    for number, goods in enumerate(scenario.picking.runs, start=1):
        runs[among(scenario, goods, back_room=False) & (runs == 0)] = number
    return runs


def for_the_day(scenario: Scenario) -> np.ndarray:
    """For each own point, whether its goods wait for their order's day. If none are named, the usual cold ones do."""
    path = "picking.cold_departments"
    goods = scenario.get(path) if scenario.get(path) or scenario.is_set(path) else scenario.guess(path)
    return among(scenario, goods if scenario.week.pick_on_the_day else (), back_room=False)


def check_substitutes_fit(limits: Limits, trip_s: float) -> None:
    if 2 * limits.missing_s > trip_s:
        raise InputError(
            f"Finding a substitute takes {limits.missing_s:g} seconds (picking.missing_seconds), which is over half "
            f"of the longest trip, {trip_s / 60:g} minutes (picking.wave_minutes). "
            "Shorten the one or lengthen the other."
        )


def cold_points(
    scenario: Scenario, wave: Wave, limits: Limits, is_ordered: np.ndarray, trip_s: float
) -> np.ndarray:
    is_cold = among(scenario, scenario.picking.cold_departments, back_room=False) & (limits.cold_s < np.inf)
    home_s = wave.travel_s[PICKER, : len(is_cold), wave.dropoff]
    # A shelf that no trip reaches at all is another matter, and is reported as that.
    too_far = is_cold & is_ordered & (limits.cold_s < home_s) & (home_s < trip_s)
    if too_far.any():
        furthest = int(np.argmax(home_s * too_far))
        raise InputError(
            f"Cold goods must reach the drop-off within {limits.cold_s / 60:g} minutes (picking.cold_minutes), but "
            f"the walk from '{scenario.store.points[furthest].label}' alone takes {home_s[furthest] / 60:.1f} minutes. "
            "Allow more minutes, or take it out of the cold goods (picking.cold_departments)."
        )
    return is_cold


def pickers_points(scenario: Scenario, wave: Wave, limits: Limits, is_cold: np.ndarray) -> np.ndarray:
    """Those that shoppers will not pick or no cobot gets to, and the cold ones from which it would take too long."""
    home_s = wave.travel_s[COBOT, : len(is_cold), wave.dropoff]
    too_far = (home_s >= NEVER_S) | (is_cold & (home_s > limits.cold_s))
    return among(scenario, scenario.shoppers.wont_pick, back_room=True) | too_far


def check_cobots_have_work(scenario: Scenario, wave: Wave, limits: Limits, is_ordered: np.ndarray) -> None:
    if not (is_ordered & ~among(scenario, scenario.shoppers.wont_pick, back_room=True)).any():
        raise InputError(
            "All the goods that are ordered are for pickers only (shoppers.wont_pick), so a cobot could fetch "
            "nothing. Take a department off that list."
        )
    size = len(is_ordered)
    round_trip_s = wave.travel_s[COBOT, wave.start, :size] + wave.travel_s[COBOT, :size, wave.dropoff]
    shortest_s = round_trip_s[is_ordered].min() + wave.item_s[COBOT]
    if limits.run_s < shortest_s <= wave.length_s:
        raise InputError(
            f"A battery that lasts {limits.run_s / 60:g} minutes (fleet.run_hours) is empty before a cobot is back "
            f"from the nearest shelf, which takes {shortest_s / 60:.1f} minutes (fleet.cobot_speed_m_s). Check both."
        )


def battery_reserves_s(table: Timetable, limits: Limits) -> np.ndarray:
    """For each of the week's hours: the charge to keep for the busier hours that are still to come that day."""
    reserves_s = np.zeros(168)
    if limits.run_s == np.inf:
        return reserves_s
    worth = table.orders * table.shoppers
    for hours in map(table.open_hours, table.open_days):
        for at, hour in enumerate(hours):
            for later in hours[:at:-1]:
                change_s = 3600.0 if worth[later] > worth[hour] else -3600.0 * limits.charge_rate
                reserves_s[hour] = min(max(reserves_s[hour] + change_s, 0.0), limits.run_s)
    return reserves_s
