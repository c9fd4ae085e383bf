import pytest

from storefill import InputError, Scenario
from storefill.demand.timetable import timetable
from storefill.demand.week import baskets_of, clock_time, orders_by_hour, shoppers_by_hour
from storefill.week.roster import Roster
from storefill.week.side import Side
from tests.demand.test_cutting import loaded


def test_the_weeks_pattern_keeps_its_totals():
    assert timetable(Scenario()).orders.sum() == pytest.approx(2300)
    assert shoppers_by_hour(Scenario())[:, 6:23].mean() == pytest.approx(192)


@pytest.mark.parametrize(
    ("opens", "closes", "hours"), [(6, 23, 17), (6, 2, 20), (6, 0, 18), (0, 24, 24), (7, 7, 24)]
)
def test_opening_hours_may_run_past_midnight(opens, closes, hours):
    table = timetable(Scenario().replace({"week.opens": opens, "week.closes": closes}))
    assert table.hours == hours
    assert sum(table.shoppers[table.open_hours(day)].sum() for day in range(7)) == pytest.approx(
        table.shoppers.sum()
    )
    assert table.shoppers.sum() == pytest.approx(192 * 7 * hours)


def test_times_after_midnight_say_so():
    assert [clock_time(hours) for hours in (8.5, 24, 25.5)] == ["8:30", "24:00", "1:30 next day"]


def test_uploaded_orders_give_the_mean_of_their_weeks():
    scenario = loaded(
        "order,date,item\n1,2026-03-02 09:05,tea\n2,2026-03-09 09:50,tea\n"
        "3,2026-03-09 09:55,tea\n4,2026-03-04 18:00,tea\n"
    )
    orders = orders_by_hour(scenario.replace({"week.source": "history"}))
    assert (orders[0, 9], orders[2, 18], orders.sum()) == (1.5, 1, 2.5)
    with pytest.raises(InputError, match="none with times of day"):
        orders_by_hour(Scenario().replace({"week.source": "history"}))


def test_the_week_draws_whole_uploaded_orders():
    scenario = loaded("order,item,qty\n1,tea,2\n1,milk,1\n2,eggs,4\n")
    orders, _ = Side.of(scenario, 0).play(Roster.of_crew(scenario.week, 0), 0)
    names = [point.name for point in scenario.store.points]
    ends = zip(orders.first_item, orders.first_item[1:], strict=False)
    drawn = {tuple(sorted(names[point] for point in orders.point[first:last])) for first, last in ends}
    assert drawn == {("milk", "tea", "tea"), ("eggs",) * 4}
    assert baskets_of(scenario).mean == 3.5
