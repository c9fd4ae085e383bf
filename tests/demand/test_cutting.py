import numpy as np
import pytest

from storefill import Scenario, load_scenario, save_scenario, simulate
from storefill.demand import PickList, waves_of
from storefill.demand.matching import with_visit_shares
from storefill.demand.waves import with_wave_edited
from storefill.importers.tables.sheet import File
from storefill.scenario.editing import with_matches
from storefill.scenario.uploads import with_history
from tests.importers.readers import export

TIMED = (
    "order,date,item,qty\n3,2026-03-02 10:40,tea,1\n1,2026-03-02 09:05,milk,2\n1,2026-03-02 09:05,kale,1\n"
    "2,2026-03-02 09:29,milk,1\n2,2026-03-02 09:29,tea,4\n"
)


def loaded(text):
    return with_history(Scenario(), export(File("o.csv", text.encode()), Scenario().store).history)


def shape(scenario):
    return [(wave.name, wave.total_items, wave.orders) for wave in waves_of(scenario)]


def test_waves_by_time_and_by_count():
    scenario = loaded(TIMED)
    assert shape(scenario) == [("2026-03-02 09:00", 8, 2), ("2026-03-02 10:30", 1, 1)]
    assert shape(with_matches(scenario, {"KALE": ""}))[0][1] == 7
    by_count = scenario.replace({"orders.cut": "count", "orders.orders_per_wave": 1})
    assert shape(by_count) == [("1", 3, 1), ("2", 5, 1), ("3", 1, 1)]
    assert shape(by_count.replace({"orders.most_waves": 1})) == [("2", 5, 1)]


def test_a_list_of_counts_is_dealt_evenly_and_nothing_is_lost():
    waves = waves_of(loaded("category,count\nmilk,301\ntea,10\neggs,140\n"))
    assert [wave.total_items for wave in waves] == [113, 113, 113, 112]
    assert [sum(wave.items[n] for wave in waves) for n in range(3)] == [301, 140, 10]


def test_uploaded_orders_are_saved_with_the_scenario(tmp_path):
    scenario = with_matches(loaded(TIMED), {"kale": "83"})
    save_scenario(scenario, tmp_path / "s.toml")
    assert load_scenario(tmp_path / "s.toml") == scenario
    (tmp_path / "o.csv").write_text(TIMED)
    (tmp_path / "t.toml").write_text("[orders]\nhistory = 'o.csv'\nmatches = [{name = 'kale', point = '83'}]")
    assert load_scenario(tmp_path / "t.toml").orders == scenario.orders


@pytest.mark.parametrize("seed", range(10))
def test_an_order_is_complete_when_all_its_items_are_among_the_first_picked(seed):
    random = np.random.default_rng(seed)
    points, orders = random.integers(0, 4, 15), random.integers(0, 5, 15)
    picks = PickList.of_items("1", points, orders)
    left = random.integers(0, picks.items + 1)
    short = set()
    for point, count in zip(picks.points, left, strict=True):
        short |= set(sorted(orders[points == point], reverse=True)[:count])
    assert picks.unfinished(left[None]).sum() == len(short)


def test_orders_completed_is_below_the_pick_rate_when_items_are_left():
    scenario = Scenario().replace({"orders": {"sample": {"waves": 3, "orders_per_wave": 14}}})
    result = simulate(scenario, "RAS")
    assert 0 < result.orders_completed.mean < result.pick_rate.mean < 1
    assert simulate(Scenario(), "RNZ").orders_completed is None


def test_visit_shares_are_the_share_of_baskets_and_stay_where_the_file_says_nothing():
    store = with_visit_shares(
        Scenario().store, loaded(TIMED + "2,2026-03-02 09:29,tea,1\n").orders.history, ()
    )
    assert {p.name: p.visit_share for p in store.points if p not in Scenario().store.points} == {
        "milk": 0.666667,
        "tea": 0.666667,
    }


def test_editing_one_wave_keeps_the_others():
    scenario = with_wave_edited(Scenario(), "2", [("84", 3), ("84", 1), ("94", 0)])
    assert [wave.total_items for wave in waves_of(scenario)][:3] == [60, 4, 81]
