import pytest

from tests.demand.test_cutting import loaded


@pytest.mark.parametrize(
    ("headings", "cells", "hours"),
    [
        ("due", "2026-03-14 10:10", 26),
        ("pickup date,pickup slot", "2026-03-13,15:10-16:10", 7),
        ("delivery time", "2:10 pm", 6),
        ("time slot", "07:10", 23),
    ],
)
def test_a_due_time_gives_each_order_its_window(headings, cells, hours):
    history = loaded(f"order,placed at,{headings},item\n1,2026-03-13 08:10,{cells},tea\n").orders.history
    assert history.windows_s.values.tolist() == [[3600 * hours]]


@pytest.mark.parametrize("cell", ["2026-03-14", "2026-03-12 09:00", "soon"])
def test_a_due_time_that_says_nothing_leaves_the_usual_promise(cell):
    assert (
        loaded(f"order,placed at,due,item\n1,2026-03-13 08:10,{cell},tea\n").orders.history.windows_s is None
    )


def test_with_no_other_time_the_due_time_stands_for_the_orders():
    history = loaded("order,delivery date,item\n1,2026-03-13 08:10,tea\n").orders.history
    assert (history.clock, history.windows_s) == ("dated", None)
