import numpy as np
import pandas as pd
import pytest

from storefill import InputError, Scenario, plan_week
from storefill.demand.best_sellers import curve_share
from storefill.demand.week import baskets_of, best_sellers_counted
from storefill.scenario.history import History
from storefill.week.roster import Roster
from storefill.week.side import Side
from tests.support import outside, small
from tests.week.stores import AS_MOST_STORES, SHORT

ROOM = {"back_room.products": 300}


def exported(items_by_name, shelves):
    """An order for each item of each product, which stands on the shelf of that number."""
    names = [f"product {number}" for number in range(len(items_by_name))]
    lines = [(order, name, 1) for order, name in enumerate(np.repeat(range(len(names)), items_by_name))]
    return {
        "orders.history": History.checked({"names": names, "lines": lines}),
        "orders.source": "history",
        "orders.matches": [
            {"name": name, "point": f"p{shelf}"} for name, shelf in zip(names, shelves, strict=True)
        ],
    }


def test_restocking_by_hand():
    """The top 2 of 6 products are 70 of 100 items. 600 orders of one item, 70% of them at 30 s, are 3.5 hours."""
    store = small([1, 1], week={"orders": 600, "opens": 9, "closes": 13}).replace(
        exported([40, 10, 10, 30, 5, 5], [1, 1, 1, 2, 2, 2])
        | {"back_room": {"products": 2, "restock_seconds": 30}}
    )
    baskets = baskets_of(store)
    assert baskets.moved[:2] == pytest.approx(
        [40 / 60, 30 / 40]
    ) and baskets.back_room_share == pytest.approx(0.7)
    for week in (plan_week(store, cobots=0)["pickers_only"], plan_week(store, pickers=1)["tried"]):
        shifts = sum(shift["end_h"] - shift["start_h"] for shift in week["shifts"])
        assert week["picker_hours"] - shifts == pytest.approx(3.5) == week["hours_by_activity"]["other"]


def test_paid_hours_take_in_the_restocking():
    store = SHORT.replace(ROOM | {"back_room.restock_seconds": 40, "week.paid_hours": 110})
    week = plan_week(store, cobots=0)["pickers_only"]
    assert week["picker_hours"] == pytest.approx(110, rel=0.02) and week["hours_by_activity"]["other"] > 20
    with pytest.raises(InputError, match=r"Other work takes 304 .*back_room.restock_seconds"):
        plan_week(store.replace({"back_room.restock_seconds": 600}), cobots=0)


@pytest.mark.parametrize("way", [{}, AS_MOST_STORES | {"picking.missing_share": 0.05}])
def test_best_sellers_are_picked_there_by_pickers_and_all_else_stays(way):
    store, roster = SHORT.replace(way), Roster.of_crew(SHORT.week, 3)
    (before, log), (after, room_log) = (
        Side.of(one, 2).play(roster, 0) for one in (store, store.replace(ROOM))
    )
    is_moved = after.point == len(store.store.points)
    assert np.array_equal(before.point[~is_moved], after.point[~is_moved])
    assert is_moved.mean() == pytest.approx(curve_share(300), abs=0.03)
    by_cobot, by_cobot_now = (np.isin(one.items["resource"], [0, 1]) for one in (log, room_log))
    assert not by_cobot_now[is_moved].any() and 0 < by_cobot_now.sum() < 0.9 * by_cobot.sum()
    assert np.isfinite(room_log.done_s).mean() > 0.99


def test_a_quicker_pick_there_saves_just_that_time():
    slow, quick = (
        plan_week(SHORT.replace(ROOM | {"back_room.pick_time": share}), pickers=3, weeks=4)["tried"]
        for share in (1, 0.5)
    )
    left = quick["hours_by_activity"]["picking"] / slow["hours_by_activity"]["picking"]
    assert left == pytest.approx(1 - curve_share(300) / 2, abs=0.01)


def test_an_export_of_categories_or_a_small_one_gives_way_to_the_curve():
    store = small([1, 1]).replace({"back_room.products": 2})
    for export in (exported([70, 30], [1, 2]), exported([4, 1, 1, 3, 1, 1], [1, 1, 1, 2, 2, 2])):
        assert best_sellers_counted(store.replace(export)) is None
        assert baskets_of(store.replace(export)).back_room_share == pytest.approx(curve_share(2), abs=1e-5)


def test_the_curve_against_real_orders_that_did_not_rank_the_products():
    lines = pd.read_csv(outside("orders/instacart_sample.csv"))
    fold = lines.order_id.rank(method="dense") % 10
    for products in (100, 300, 1000):
        tops = [lines.product_name[fold != own].value_counts(sort=True).index[:products] for own in range(10)]
        share = np.mean([lines.product_name[fold == own].isin(top).mean() for own, top in enumerate(tops)])
        assert curve_share(products) == pytest.approx(share, abs=0.025)
    moved = baskets_of(Scenario().replace(ROOM)).moved
    assert moved.max() > 0.7 > 0.15 > np.median(moved)
