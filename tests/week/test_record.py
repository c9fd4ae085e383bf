"""The record of a week, and the replay that is made of it."""

import numpy as np
import pytest
import shapely

from storefill import Scenario
from storefill.charts.day import Day
from storefill.engine.wave import COBOT, PICKER
from storefill.floorplan import layout_of
from storefill.running.runner import Runner
from storefill.scenario.starting import cautious
from storefill.scenario.store import Store
from storefill.week.own import try_crew
from storefill.week.record import Record
from storefill.week.simulation.state import TRAVEL, WAIT
from storefill.week.summary import first_weeks_picks
from tests.floorplan.floors import L_WITH_ISLANDS, free_of

PLAIN = Scenario().replace({"store": Store(floor=L_WITH_ISLANDS), "week.orders": 600})
STORES = {
    "plain": PLAIN,
    "cautious, with a back room": cautious(PLAIN).replace({"back_room.products": 100}),
    "never closed": PLAIN.replace({"week.opens": 0, "week.closes": 24, "week.days.wed": {"closed": True}}),
    "parallel aisles": PLAIN.replace({"store": Store()}),
}


@pytest.fixture(params=STORES, scope="module")
def played(request):
    store = STORES[request.param]
    outcome = try_crew(store, 2, 2, 1, Runner.local(False))
    record = Record.of(outcome)
    return (
        store,
        record,
        [Day(layout_of(store.store), record, day) for day in outcome.side.shop.table.open_days],
    )


def test_the_steps_add_up_to_the_hours_that_the_week_reports(played):
    _, record, days = played
    for kind, activity in ((PICKER, TRAVEL), (COBOT, TRAVEL), (COBOT, WAIT)):
        booked_h = record.outcome.weeks["busy_s"][0, kind, activity].sum() / 3600
        assert booked_h > 0 and sum(day.hours(activity, kind == COBOT) for day in days) == pytest.approx(
            booked_h
        )
    assert days[0].walking_s.sum() / 3600 == pytest.approx(days[0].hours(TRAVEL, of_cobots=False))


def test_everyone_moves_at_their_own_speed_without_a_jump_and_crosses_no_shelf(played):
    store, _, days = played
    day, free = days[-1], free_of(L_WITH_ISLANDS)
    for _, own in day.steps.groupby("resource"):
        assert (own.source.to_numpy()[1:] == own.point.to_numpy()[:-1]).all()
        assert (own.start_s.to_numpy()[1:] == own.end_s.to_numpy()[:-1]).all()
    for step in day.steps[
        (day.steps.activity == TRAVEL) & (day.steps.source != day.steps.point)
    ].itertuples():
        way = shapely.LineString([(x, day.drawing.depth - y) for x, y in day.paths[step.path]])
        speed = store.fleet.cobot_speed_m_s if step.is_cobot else store.fleet.picker_speed_m_s
        # A back room lies at the drop-off, and its aisle is not drawn.
        undrawn_m = speed * (step.end_s - step.start_s) - way.length
        assert min(abs(undrawn_m), abs(undrawn_m - store.back_room.walk_m / 2)) < 0.02
        assert store.store.floor is None or free.covers(way)


def test_the_counts_are_those_of_the_picks(played):
    store, record, days = played
    picks, table = first_weeks_picks(record.outcome, store.store.ids), record.outcome.side.shop.table
    for day in days:
        scene, opens_s = day.scene("", feet=False), table.opens_s[day.day]
        for time_s in np.linspace(opens_s, table.closes_s[day.day], 9)[:-1] + 0.1234:
            placed, picked = (
                sum(np.searchsorted(shelf[key], time_s) for shelf in scene["shelves"])
                for key in ("placed_s", "picked_s")
            )
            today = picks[picks.picked_s.between(opens_s, time_s, "right")]
            assert placed - picked == ((picks.placed_s <= time_s) & ~(picks.picked_s <= time_s)).sum()
            assert picked == len(today)


def test_a_day_starts_at_the_hour_with_the_most_items(played):
    _, record, days = played
    placed_s = record.orders.placed_s[record.orders.order]
    for day in days:
        hours = record.outcome.side.shop.table.open_hours(day.day)
        items = np.bincount((placed_s // 3600).astype(int), minlength=168)
        assert items[int(record.busiest_hour[day.day] / 3600)] == items[hours].max()
