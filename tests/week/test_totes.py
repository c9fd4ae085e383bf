"""Trolleys with totes, checked on the table of picks that `--picks` writes."""

import numpy as np
import pytest

from storefill import Scenario, plan_week
from storefill.engine.wave import PICKER
from storefill.running.runner import Runner
from storefill.scenario.starting import at_defaults
from storefill.statistics import estimate
from storefill.week.own import try_crew
from storefill.week.roster import Roster
from storefill.week.side import Side
from storefill.week.summary import first_weeks_picks
from tests.support import small
from tests.week.stores import AS_MOST_STORES, awkward_store, steady, working_store
from tests.week.test_real_store import EPSILON_S, played, wanted_from

DAY_S = 86_400
TRIP = ["resource", "set_out_s", "ready_s"]


def tote_store(seed):
    """Each of the limits that can force a split binds in some. One in four has odd distances and hours."""
    random = np.random.default_rng([seed, 8])
    scenario = working_store(seed) if seed % 4 else awkward_store(seed)
    cold = {"picking.cold_departments": ["frozen", "dairy eggs", "produce"], "picking.cold_minutes": 8}
    limit = [{}, {"picking.tote_items": 4}, {"picking.trolley_items": 25}, {"picking.variability": 0.5}, cold]
    scenario = scenario.replace(limit[seed % 5 if seed % 4 else seed % 3])
    scenario = scenario if seed % 3 == 0 else at_defaults(scenario, ["picking.wave_minutes"])
    return scenario.replace(
        {
            "picking.totes": int(random.choice([1, 3, 6, 10])),
            "orders.items_per_order": random.choice([8, 24]),
            "week.dispatch": "waves" if seed % 7 == 0 and seed % 3 == 0 else "continuous",
            "week.promise_hours": 3,
        }
    )


@pytest.fixture(scope="module", params=range(30))
def week(request):
    scenario = tote_store(request.param)
    outcome, picks = played(scenario, request.param % 3, 3)
    return scenario, outcome, picks, picks[picks.resource.str.startswith("picker")]


def test_no_trolley_has_more_orders_than_totes_or_breaks_another_limit(week):
    scenario, outcome, _, by_pickers = week
    picking = scenario.picking
    assert len(by_pickers)
    totes = np.ceil(by_pickers.groupby([*TRIP, "order"]).size() / (picking.tote_items or 1e9))
    assert totes.groupby(TRIP).sum().max() <= picking.totes
    assert by_pickers.groupby(TRIP).size().max() <= (picking.trolley_items or np.inf)
    assert (by_pickers.ready_s - by_pickers.set_out_s).max() <= outcome.side.shop.picker_trip_s + EPSILON_S
    cold = by_pickers[by_pickers.point.isin(wanted_from(scenario, picking.cold_departments))]
    assert (cold.ready_s - cold.picked_s <= 60 * (picking.cold_minutes or np.inf) + EPSILON_S).all()


def stop_by_s(outcome, resource, set_out_s):
    """When the picker's shift ends, their break begins, or the trip limit is reached."""
    day = int((set_out_s - 3600 * outcome.roster.opens_h) // DAY_S)
    shifts = zip(outcome.roster.shifts, outcome.roster.breaks_h, strict=True)
    shift, break_h = [pair for pair in shifts if pair[0].day == day][int(resource.split("-")[1]) - 1]
    ends_s = [DAY_S * day + 3600 * hour for hour in (shift.end_h, break_h) if hour is not None]
    return min(set_out_s + outcome.side.shop.picker_trip_s, *(end_s for end_s in ends_s if end_s > set_out_s))


def reasons_for_splits(scenario, outcome, picks):
    """For each trip that left some of an order behind, what forced it to; None if nothing did."""
    shop, picking, index = (
        outcome.side.shop,
        scenario.picking,
        {id_: n for n, id_ in enumerate(scenario.store.ids)},
    )
    travel_s, rank = shop.travel_s[PICKER], {point: n for n, point in enumerate(outcome.side.method.sequence)}
    room = min(picking.totes * (picking.tote_items or np.inf), picking.trolley_items or np.inf)
    cold = wanted_from(scenario, picking.cold_departments)
    picks = picks[picks.point.map(index).isin(rank.keys())]
    for _, order in picks.groupby("order"):
        is_first_try = order.get("failed_by", "") == ""
        trips = order[order.resource.str.startswith("picker") & is_first_try].groupby(TRIP).size()
        for resource, set_out_s, ready_s in trips.sort_index(level="set_out_s").index[:-1]:
            if any(other_s < set_out_s < back_s for _, other_s, back_s in trips.index):
                continue  # that other trolley may have held the rest, and is checked itself
            left = order[~(order.picked_s < set_out_s)]
            stops = [shop.dropoff, *sorted(set(left.point.map(index)), key=rank.get), shop.dropoff]
            whole_s = travel_s[stops[:-1], stops[1:]].sum() + len(left) * shop.planned_item_s
            whole_s += travel_s[shop.start, stops[1]]  # if it is the shift's first trip
            limit_s = stop_by_s(outcome, resource, set_out_s)
            one_more_s = 2 * travel_s[np.ix_(stops, stops)].max() + shop.item_s[PICKER]
            if len(left) > room:
                yield "trolley"
            elif set_out_s + whole_s > limit_s or ready_s + one_more_s > limit_s:
                yield "time"
            else:
                yield "cold" if cold & set(left.point) else None


def test_an_order_is_split_only_where_a_rule_forces_it(week):
    assert None not in set(reasons_for_splits(*week[:3]))


def test_each_rule_forces_some_splits_in_these_stores_and_trolleys_fill_up():
    """Or the tests above would prove nothing."""
    reasons, full = set(), 0
    for seed in (1, 2, 6, 7, 9, 11, 14, 17):
        scenario = tote_store(seed)
        outcome, picks = played(scenario, 0, 2)
        reasons |= set(reasons_for_splits(scenario, outcome, picks))
        full += picks[picks.resource != ""].groupby(TRIP).order.nunique().max() == scenario.picking.totes
    assert reasons == {"trolley", "time", "cold"} and full >= 4


def test_where_a_colleague_has_the_time_the_end_of_a_shift_splits_no_order():
    shifts = [
        {"day": day, "start_h": start, "end_h": start + 5} for day in range(7) for start in (6, 8, 10, 14, 18)
    ]
    scenario = steady(8).replace(AS_MOST_STORES | {"week.own_shifts": shifts})
    side, roster = Side.of(scenario, 0), Roster.of_shifts(scenario.week, scenario.week.own_shifts)
    orders, log = side.play(roster, 0)
    by_day = orders.placed_s[orders.order] % DAY_S < 19 * 3600
    trips = set(zip(orders.order[by_day], log.items["ready_s"][by_day], strict=True))
    assert len(trips) == len(set(orders.order[by_day])) > 600


def test_the_trip_limit_binds_a_trolley_with_totes_only_if_it_was_set():
    scenario, longest = steady(25).replace({"picking.totes": 8}), []
    for change in ({}, {"picking.wave_minutes": 30}):
        _, picks = played(scenario.replace(change), 2, 1)
        longest.append((picks.ready_s - picks.set_out_s).groupby(picks.resource.str[:5]).max() / 60)
    assert longest[0]["picke"] > 35 and max(longest[0]["cobot"], *longest[1].dropna()) <= 30 + EPSILON_S


def test_oldest_first_takes_the_orders_as_they_fall_due_and_cold_goods_last():
    cold = {"picking.cold_departments": ["frozen", "dairy eggs"], "week.promise_hours": 8}
    scenario = steady(14).replace(AS_MOST_STORES | cold)
    _, picks = played(scenario, 0, 2)
    picks = picks[picks.set_out_s % DAY_S < 20 * 3600]  # near closing, an order that fits may go first
    assert picks.groupby("order").set_out_s.min().is_monotonic_increasing
    is_cold = picks.point.isin(wanted_from(scenario, scenario.picking.cold_departments))
    in_turn = picks.assign(is_cold=is_cold).sort_values("picked_s").groupby(TRIP).is_cold
    assert is_cold.any() and in_turn.is_monotonic_increasing.all()


def metres_an_item(changes):
    """In the example store, with a crew so small that every trolley is full and the orders have time."""
    scenario = steady(20).replace({"week.promise_hours": 24} | changes)
    tried = plan_week(scenario, pickers=2, weeks=2, cache=False)["tried"]
    return 0.6 * 3600 * tried["hours_by_activity"]["walking"] / tried["items_picked"]


def test_more_totes_short_routes_and_alike_orders_each_shorten_the_walk():
    ways = [
        AS_MOST_STORES | {"picking.totes": 1},
        AS_MOST_STORES,
        AS_MOST_STORES | {"picking.route": "shortest"},
        {"picking.totes": 6},
    ]
    metres = np.array([metres_an_item(way) for way in ways])
    assert (metres[1:] < 0.97 * metres[:-1]).all(), metres


@pytest.mark.parametrize(("load", "pack_s"), [(0.4, 0), (0.7, 0), (0.6, 45)])
def test_one_order_at_a_time_is_a_single_server_queue(load, pack_s):
    """An order's mean time until it is done, by the Pollaczek–Khinchine formula for M/G/1."""
    scenario = small(
        [1], 20.0, picking__seconds_per_item=3, picking__totes=1, picking__pack_minutes=pack_s / 60
    )
    baskets = Side.of(scenario, 0).baskets
    service_s = 40 + 3 * baskets.sizes + pack_s
    mean_s, square = (service_s * baskets.chances).sum(), (service_s**2 * baskets.chances).sum()
    expected_s = mean_s + load / mean_s * square / (2 * (1 - load))

    week = {
        "source": "typed",
        "typed_orders": np.full((7, 24), 3600 * load / mean_s),
        "opens": 0,
        "closes": 24,
    }
    scenario = scenario.replace({"week": week})
    side, roster, means = Side.of(scenario, 0), Roster.of_crew(scenario.week, 1), []
    for number in range(40):
        orders, log = side.play(roster, number)
        hour = orders.placed_s % DAY_S / 3600
        is_settled = (hour > 3) & (hour < 23)  # away from the change of shift
        means.append((log.done_s - orders.placed_s)[is_settled].mean())
    found = estimate(np.array(means), high=np.inf)
    assert found.margin < 0.03 * expected_s
    assert found.mean == pytest.approx(expected_s, abs=2 * found.margin)  # four standard errors


@pytest.mark.parametrize("batching", ["oldest", "alike"])
def test_an_overloaded_crew_passes_over_no_order_for_its_size_or_its_lateness(batching):
    scenario = steady(30).replace(
        {"picking.totes": 6, "picking.tote_items": 15, "picking.batching": batching}
    )
    picks = first_weeks_picks(try_crew(scenario, 0, 2, 1, Runner()), scenario.store.ids)
    assert (picks.resource == "").sum() > 500
    assert picks[picks.resource == ""].placed_s.min() > picks[picks.resource != ""].placed_s.max() - DAY_S / 2


def test_a_shelf_that_is_cut_off_holds_up_no_other_order():
    distances = np.full((5, 5), 10.0)
    distances[0] = 1e6
    scenario = small([1, 1, 1], distances, picking__totes=2, week__orders=300, orders__items_per_order=2)
    _, picks = played(scenario, 0, 1)
    assert ((picks.resource == "") == (picks.point == "p1")).all()


def test_without_totes_their_other_inputs_change_nothing():
    changes = {"picking.batching": "oldest", "picking.route": "aisle_by_aisle", "picking.tote_items": 3}
    assert Side.of(Scenario().replace(changes), 2).key == Side.of(Scenario(), 2).key
