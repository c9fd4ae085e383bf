"""The rules of the week, checked on the log of picks alone."""

import numpy as np
import pandas as pd
import pytest

from storefill import Scenario
from storefill.demand.timetable import timetable
from storefill.engine.wave import COBOT, PICKER
from storefill.floorplan import layout_of
from storefill.scenario.shift import Shift
from storefill.week.outcome import Outcome, Weeks
from storefill.week.roster import Roster
from storefill.week.side import Side
from storefill.week.simulation.draws import helpers_of
from tests.week.stores import awkward_store, steady

EPSILON_S, DAY_S = 1e-5, 86_400


def random_roster(scenario, seed):
    random, week, shifts = np.random.default_rng(seed), scenario.week, []
    for day in random.integers(0, 7, 18):
        start, end = sorted(random.choice(2 * week.open_hours + 1, 2, replace=False))
        shifts.append(Shift(day=day, start_h=week.opens + start / 2, end_h=week.opens + end / 2))
    return Roster.of_shifts(week, shifts)


def picks_of(side, roster, week=0):
    orders, log = side.play(roster, week)
    order = np.repeat(np.arange(len(orders.placed_s)), np.diff(orders.first_item))
    known = {
        "order": order,
        "point": orders.point,
        "placed_s": orders.placed_s[order],
        "due_s": orders.due_s[order],
    }
    return pd.DataFrame(log.items).assign(**known)


@pytest.fixture(scope="module", params=range(40))
def played(request):
    scenario = awkward_store(request.param)
    side, roster = Side.of(scenario, request.param % 4), random_roster(scenario, request.param)
    picks = picks_of(side, roster)
    done = picks[picks.resource >= 0].sort_values(["picked_s", "point"], kind="stable")
    return (
        scenario,
        side,
        roster,
        picks,
        done.assign(day=(done.set_out_s - 3600 * scenario.week.opens) // DAY_S),
    )


def test_the_awkward_stores_keep_both_kinds_at_work():
    """Or the tests below would pass on empty logs."""
    scenarios = [awkward_store(seed) for seed in range(1, 40, 2)]
    logs = [picks_of(Side.of(one, 1), random_roster(one, 0)).resource for one in scenarios]
    assert sum((log == 0).sum() > 50 for log in logs) >= 5
    assert sum((log > 0).sum() > 50 for log in logs) >= 15


def test_items_are_conserved_and_none_is_picked_before_it_is_ordered(played):
    _, side, roster, picks, done = played
    work = Weeks(side, roster)
    outcome = Outcome(side, roster, work.run(0, 1))
    assert (outcome.mean("items_ordered"), outcome.mean("items_picked")) == (len(picks), len(done))
    assert outcome.mean("backlog")[-1, -1] == len(picks) - len(done)
    assert np.isfinite(done.ready_s).all() and np.isinf(picks.drop(done.index).ready_s).all()
    assert (done.placed_s <= done.picked_s).all() and (done.picked_s <= done.ready_s + EPSILON_S).all()
    by_order = picks.groupby("order")[["ready_s", "due_s"]].max()
    assert outcome.mean("on_time").sum() == (by_order.ready_s <= by_order.due_s + 1e-6).sum()
    assert outcome.mean("on_time").sum() + outcome.mean("late_by").sum() == len(by_order)


def test_nobody_beats_their_speed_or_outstays_a_trip(played):
    """A cobot may pass other points unseen, so its legs are held to the shortest way."""
    scenario, side, _, _, done = played
    layout, fleet, picking = layout_of(scenario.store), scenario.fleet, scenario.picking
    shortest_m = layout.distances_m.copy()
    for via in range(len(shortest_m)):
        shortest_m = np.minimum(shortest_m, shortest_m[:, via, None] + shortest_m[via])
    for (_, resource), own in done.groupby(["day", "resource"]):
        is_cobot, place, free_s = resource < side.cobots, layout.start, -np.inf
        way_s = shortest_m / (fleet.cobot_speed_m_s if is_cobot else fleet.picker_speed_m_s)
        item_s = 0 if picking.variability else side.shop.item_s[COBOT if is_cobot else PICKER]
        for (set_out_s, ready_s), trip in own.groupby(["set_out_s", "ready_s"]):
            assert (
                free_s - EPSILON_S <= set_out_s
                and ready_s - set_out_s <= 60 * picking.wave_minutes + EPSILON_S
            )
            time_s = set_out_s
            if place == layout.start and free_s == -np.inf:  # unless a trip that brought nothing came first
                time_s -= max(
                    0, way_s[layout.start, trip.point.iloc[0]] - way_s[layout.dropoff, trip.point.iloc[0]]
                ) * (is_cobot or picking.variability > 0)
            for item in trip.itertuples():
                assert (
                    item.picked_s
                    >= max(time_s + way_s[place, item.point], item.placed_s) + item_s - EPSILON_S
                )
                place, time_s = item.point, item.picked_s
            assert ready_s >= time_s + way_s[place, layout.dropoff] - EPSILON_S
            place, free_s = layout.dropoff, ready_s


def test_pickers_keep_to_their_shifts_and_cobots_set_out_only_when_minded(played):
    scenario, side, roster, _, done = played
    week = scenario.week
    for (day, resource, set_out_s, ready_s), _ in done.groupby(["day", "resource", "set_out_s", "ready_s"]):
        shifts = [shift for shift in roster.shifts if shift.day == day]
        out_h, back_h = (set_out_s - day * DAY_S) / 3600, (ready_s - day * DAY_S - EPSILON_S) / 3600
        if resource >= side.cobots:
            own = shifts[resource - side.cobots]
            assert own.start_h <= out_h and back_h <= own.end_h
        else:
            assert sum(one.start_h <= out_h < one.end_h for one in shifts) >= scenario.decision.fewest_pickers
            assert back_h <= week.opens + week.open_hours


def test_a_cobot_is_loaded_only_by_a_helper_who_is_there_and_each_helps_once(played):
    scenario, side, _, _, done = played
    if scenario.picking.variability or not side.shop.item_s[COBOT]:
        done = done[:0]  # the start of a pick cannot be told from its end
    item_s, chance = side.shop.item_s[COBOT], side.chance
    for (day, point), own in done[done.resource < side.cobots].groupby(["day", "point"]):
        helpers = helpers_of(side.shop, chance, 0, int(day))
        arrivals_s = iter(helpers.arrival_s[helpers.next_helper[point] :])
        starts_s = []
        for _, by_one in own.groupby("resource"):
            is_new = by_one.picked_s.diff().fillna(np.inf) > item_s + EPSILON_S
            runs = by_one.groupby(is_new.cumsum()).picked_s
            starts_s += [
                start_s for _, run in runs for start_s in run.to_numpy()[:: side.shop.shopper_items] - item_s
            ]
        for start_s in sorted(starts_s):
            came_s = next(
                s for s in arrivals_s if s + side.shop.points[point]["dwell_s"] >= start_s - EPSILON_S
            )
            assert came_s <= start_s + item_s * side.shop.shopper_items
            assert came_s <= start_s + EPSILON_S or scenario.shoppers.max_items


def test_in_waves_everyone_sets_out_together_with_what_was_ordered_by_then():
    scenario = steady(20).replace({"week.dispatch": "waves", "picking.wave_minutes": 40})
    done = picks_of(Side.of(scenario, 2), Roster.of_crew(scenario.week, 2)).query("resource >= 0")
    assert len(done) > 10_000
    assert ((done.set_out_s % DAY_S - 6 * 3600) % 2400 == 0).all()
    assert (done.placed_s <= done.set_out_s).all()


@pytest.mark.parametrize("seed", range(4, 16))
@pytest.mark.parametrize("changed", ["typed_orders", "typed_shoppers"])
def test_a_change_to_later_orders_or_shoppers_changes_nothing_earlier(seed, changed):
    scenario = awkward_store(seed).replace(
        {"shoppers.participation": 0.7, "week.opens": 8, "week.closes": 20}
    )
    later = getattr(scenario.week, changed).values.copy()
    later[3, 13:19] = 40
    roster, from_s = Roster.of_crew(scenario.week, 2), 3 * DAY_S + 13 * 3600
    logs = [
        picks_of(Side.of(one, 2), roster) for one in (scenario, scenario.replace({f"week.{changed}": later}))
    ]
    before, after = (log[log.ready_s < from_s] for log in logs)
    assert len(before) and before.equals(after)


def test_orders_fall_due_from_the_order_or_from_the_next_opening():
    scenario = Scenario().replace({"week": {"opens": 18, "closes": 2, "orders": 3000}})
    picks = picks_of(Side.of(scenario, 0), Roster.of_crew(scenario.week, 4))
    hour = picks.placed_s % DAY_S / 3600
    is_open = (hour >= 18) | (hour < 1.5)
    assert (picks.due_s - picks.placed_s)[is_open].to_numpy() == pytest.approx(7200)
    assert (picks.due_s[~is_open] == picks.placed_s[~is_open] // DAY_S * DAY_S + 20 * 3600).all()
    picked_h = picks.picked_s[picks.resource >= 0] % DAY_S / 3600
    assert ((picked_h >= 18) | (picked_h <= 2)).all() and (picked_h < 2).any()
    assert picks.ready_s[picks.resource >= 0].max() > 7 * DAY_S  # Sunday runs on into Monday


def test_orders_come_at_each_hours_mean_and_more_volume_only_adds_some():
    side, roster = Side.of(Scenario(), 0), Roster.of_crew(Scenario().week, 0)
    placed = [side.play(roster, week)[0].placed_s for week in range(60)]
    counts = np.array([np.bincount((times // 3600 % 168).astype(int), minlength=168) for times in placed])
    means = timetable(Scenario()).orders
    # Chi-squared with 168 degrees of freedom lies within these bounds but once in 50,000 times.
    assert 100 < (60 * (counts.mean(axis=0) - means) ** 2 / means).sum() < 260
    assert set(placed[0]) < set(Side.of(Scenario(), 0, 1.2).play(roster, 0)[0].placed_s)
