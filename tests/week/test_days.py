"""Days that are closed, or have hours of their own."""

import numpy as np
import pytest

from storefill import InputError, Scenario, plan_week
from storefill.demand.timetable import timetable
from storefill.scenario.opening import Days
from storefill.text import hours
from tests.week.test_real_store import EPSILON_S, played

DAY_S = 86_400
WEEKS = [
    {"sun": {"closed": True}},
    {"mon": {"closed": True}, "tue": {"closed": True}, "sun": {"opens": 10, "closes": 16}},
    {"wed": {"closed": True}, "fri": {"closes": 2}, "sat": {"opens": 4, "closes": 3}},
    {day: {"closed": True} for day in ("mon", "tue", "wed", "fri", "sat", "sun")},
]


def is_open(scenario, times_s):
    days = [(DAY_S * day, own) for day, own in enumerate(scenario.week.hours_by_day) if own]
    return np.any(
        [times_s.between(at_s + 3600 * a, at_s + 3600 * b + EPSILON_S) for at_s, (a, b) in days], axis=0
    )


@pytest.mark.parametrize("days", WEEKS)
@pytest.mark.parametrize("totes", [None, 6])
def test_nobody_works_while_the_store_is_closed_and_every_order_is_picked(days, totes):
    changes = {"week.days": days, "week.orders": 300, "picking.pack_minutes": 1, "picking.totes": totes}
    scenario = Scenario().replace(changes)
    outcome, picks = played(scenario, 2, 6)
    for times_s in (picks.picked_s, picks.ready_s, picks.done_s):
        assert is_open(scenario, times_s.dropna()).all() and times_s.notna().mean() > 0.99
    assert is_open(scenario, picks.due_s - 7200).all()  # the promise counts from an opening
    assert outcome.hours == 6 * sum(day.length for day in scenario.week.hours_by_day if day)
    assert outcome.mean("backlog").min() >= 0 and outcome.on_time.mean > 0.9


@pytest.mark.parametrize("days", WEEKS)
def test_orders_and_shoppers_keep_their_weekly_totals(days):
    table = timetable(Scenario().replace({"week.days": days}))
    assert table.orders.sum() == pytest.approx(2300)
    assert sum(table.shoppers[table.open_hours(day)].sum() for day in table.open_days) == pytest.approx(
        192 * 119
    )


def test_typed_orders_of_a_closed_day_wait_for_the_next_opening():
    orders = np.zeros((7, 24))
    orders[6, 12] = 20
    week = {"source": "typed", "typed_orders": orders, "days": {"sun": {"closed": True}, "mon": {"opens": 8}}}
    _, picks = played(Scenario().replace({"week": week}), 0, 2)
    assert (picks.placed_s // 3600 == -12).all() and (picks.due_s == 10 * 3600).all()


def test_a_searched_roster_keeps_to_each_days_hours_even_where_a_day_is_shorter_than_a_shift():
    days = {"sat": {"opens": 7, "closes": 10}, "sun": {"closed": True}}
    scenario = Scenario().replace({"week": {"opens": 9, "closes": 15, "orders": 300, "days": days}})
    found = plan_week(scenario, cobots=0, cache=False)["pickers_only"]
    assert {(one["start_h"], one["end_h"]) for one in found["shifts"] if one["day"] >= 5} == {(7, 10)}
    assert all(9 <= one["start_h"] < one["end_h"] <= 15 for one in found["shifts"] if one["day"] < 5)
    assert np.shape(found["roster"]) == (7, 8) and np.sum(found["roster"]) == found["picker_hours"]
    assert hours.opening(scenario.week) == "9:00 to 15:00 (Saturday 7:00 to 10:00, Sunday closed)"


@pytest.mark.parametrize(
    ("week", "message"),
    [
        (
            {"days": {day: {"closed": True} for day in Days.model_fields}},
            "every day",
        ),
        ({"days": {"sun": {"closed": True, "opens": 9}}}, "week.days.sun: a closed day has no hours"),
        (
            {"days": {"sun": {"opens": 10, "closes": 8}}},
            "Sunday runs .* Monday opens at 6:00 .* 24-hour clock",
        ),
        ({"days": {"sunday": {"closed": True}}}, "Unknown key 'week.days.sunday'. Did you mean 'sun'"),
        (
            {"days": {"mon": {"closed": True}}, "own_shifts": [{"day": 0, "start_h": 8, "end_h": 12}]},
            "Monday's shift .* closed",
        ),
    ],
)
def test_days_that_cannot_be_are_named(week, message):
    with pytest.raises(InputError, match=message):
        plan_week(Scenario().replace({"week": week}), own_shifts=True, cache=False)
