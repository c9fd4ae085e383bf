"""Checks an event log against the rules of a wave, with none of the engine's code."""

from collections import Counter, defaultdict
from itertools import pairwise

from pytest import approx  # noqa: PT013

from storefill.demand import waves_of
from storefill.engine.shoppers import draw_future
from storefill.floorplan import layout_of
from tests.support import inputs

EPS = 1e-6


def helpers(scenario, replication=0):
    """The arrivals that the engine draws for the first wave, by point id."""
    future = draw_future(*inputs(scenario), replication)
    ends = [*future.next_helper[1:], len(future.arrival_s)]
    ids = [scenario.store.ids[index] for index in waves_of(scenario)[0].points]
    return {
        p: future.arrival_s[a : b - 1].tolist()
        for p, a, b in zip(ids, future.next_helper, ends, strict=False)
    }


def audit(scenario, log, arrivals):
    """Return the items that reach the drop-off."""
    layout, picks = layout_of(scenario.store), waves_of(scenario)[0]
    wanted = {layout.points[p].point: n for p, n in zip(picks.points, picks.items, strict=True)}
    arrivals = {point: list(times) for point, times in arrivals.items()}
    picked, holds = Counter(), defaultdict(list)
    for resource, events in log.groupby("resource"):
        _audit_resource(scenario, resource, list(events.itertuples()), arrivals, picked, holds)
    assert all(picked[point] <= wanted[point] for point in picked), "an item was picked twice"
    for point, spans in holds.items():
        for before, after in pairwise(sorted(spans)):
            assert before[1] <= after[0] + EPS, f"two resources had {point} as their target"
    return picked.total()


def _audit_resource(scenario, resource, events, arrivals, picked, holds):
    layout, fleet, length_s = layout_of(scenario.store), scenario.fleet, scenario.picking.wave_minutes * 60
    is_cobot = resource.startswith("cobot")
    speed = fleet.cobot_speed_m_s if is_cobot else fleet.picker_speed_m_s
    place, now_s = scenario.store.start, 0.0
    for event in events:
        assert now_s - EPS <= event.start_s <= event.end_s <= length_s, "events overlap, or somebody is late"
        took_s = event.end_s - event.start_s
        if event.activity == "travel":
            metres = layout.distances_m[layout.index[place], layout.index[event.point]]
            assert took_s == approx(metres / speed, abs=EPS), "not at its speed"
            hold = [event.start_s, event.end_s]
            if event is not events[-1]:
                holds[event.point].append(hold)
            place = event.point
        else:
            assert event.point == place
            assert event.start_s == approx(now_s, abs=EPS)
            hold[1] = event.end_s
            dwell_s = layout.points[layout.index[place]].dwell_s
        if event.activity == "wait":
            assert is_cobot, "a picker waited"
            passed = [t for t in arrivals.get(place, ()) if event.start_s + EPS < t < event.end_s - EPS]
            assert not passed, "a helper passed a waiting cobot"
        if event.activity == "pick":
            _audit_pick(scenario, is_cobot, event, dwell_s, arrivals.get(place, []))
            picked[place] += event.items
        now_s = event.end_s
    assert (events[-1].activity, place) == ("travel", scenario.store.dropoff), "it never came home"


def _audit_pick(scenario, is_cobot, event, dwell_s, arrivals):
    shoppers, item_s = scenario.shoppers, scenario.picking.seconds_per_item
    if is_cobot:
        item_s = item_s if shoppers.seconds_per_item is None else shoppers.seconds_per_item
        present = [t for t in arrivals if t - EPS <= event.start_s <= t + dwell_s + EPS]
        assert present, "a cobot picked with no shopper"
        arrivals.remove(present[0])  # a shopper helps once
        assert event.items <= (shoppers.max_items or event.items), "a shopper picked too many"
    assert scenario.picking.variability or event.end_s - event.start_s >= event.items * item_s - EPS, (
        "too fast"
    )
