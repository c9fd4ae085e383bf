"""When a trolley leaves, and where it goes."""

import numpy as np
import pytest

from storefill import Scenario
from storefill.engine.wave import PICKER
from storefill.week.roster import Roster
from storefill.week.side import Side
from tests.week.stores import AS_MOST_STORES
from tests.week.test_real_store import played

STORE = Scenario().replace({
    "week": {"orders": 700, "opens": 8, "closes": 20, "promise_hours": 3},
    "orders.items_per_order": 20,
    **AS_MOST_STORES,
})  # fmt: skip


def test_spare_pickers_wait_for_full_trolleys_and_do_not_walk_more():
    side = Side.of(STORE, 0)
    lean, rich = (side.play(Roster.of_crew(STORE.week, crew), 0) for crew in (4, 12))
    assert rich[1].busy_s[PICKER].sum() == pytest.approx(lean[1].busy_s[PICKER].sum(), rel=0.04)
    assert (rich[1].done_s <= rich[0].due_s).mean() > 0.99


def test_a_cobot_that_nobody_helps_changes_no_trolley():
    store = STORE.replace(
        {"shoppers.participation": 0, "picking.sort_seconds": 9, "fleet.unload_seconds": 90}
    )
    alone, beside = (Side.of(store, cobots).play(Roster.of_crew(store.week, 3), 0)[1] for cobots in (0, 1))
    mondays = alone.done_s < 16 * 3600  # the last trips of a day do leave time to unload a cobot
    assert mondays.sum() > 40 and np.array_equal(alone.done_s[mondays], beside.done_s[mondays])


@pytest.mark.parametrize("zones", [2, 5])
def test_each_trip_keeps_to_one_zone_and_the_zones_share_the_items_evenly(zones):
    store = STORE.replace({"picking.zones": zones})
    outcome, picks = played(store, 0, 6)
    picks = picks.dropna(subset="picked_s")
    zone = outcome.side.method.zone[picks.point.map(store.store.ids.index)]
    assert picks.assign(zone=zone).groupby(["resource", "set_out_s"]).zone.nunique().max() == 1
    assert np.bincount(zone) / len(zone) == pytest.approx(1 / zones, abs=0.08)


def test_with_zones_every_item_is_sorted_and_without_them_none():
    store = STORE.replace({"picking.sort_seconds": 6})
    whole, zoned = (played(store.replace({"picking.zones": zones}), 0, 6)[0] for zones in (1, 3))
    assert whole.hours_by_activity["sorting"] == 0
    assert zoned.hours_by_activity["sorting"] == pytest.approx(zoned.mean("items_picked") / 600, rel=0.01)
