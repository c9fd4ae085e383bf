"""What is measured in a log, against the true values of made-up ones."""

import numpy as np
import pandas as pd
import pytest

from storefill import InputError, read_pick_log
from storefill.measuring.robust import regress
from tests.measuring.logs import EXPECTED, NAMES, case, delayed, made_up, measured, store_of

EXACT = ("orders", "lines", "items", "trips", "totes")
WITHIN = {
    "items_per_hour": 0.04,
    "picking_hours_a_week": 0.04,
    "hours_a_week": 0.04,
    "walking_share": 0.15,
    "pack_minutes": 0.25,
    "missing_share": 0.02,
}


@pytest.mark.parametrize("name", EXPECTED.index)
def test_each_case_gives_its_true_values_and_passes_the_back_test(name):
    truth = EXPECTED.loc[name]
    found = read_pick_log(case(name), store_of(truth["aisles"], truth["aisle_length_m"]))
    for key in (*EXACT, *WITHIN):
        if not np.isnan(truth[key]):
            assert found[key] == pytest.approx(truth[key], rel=WITHIN.get(key, 0)), key
        elif found["form"] != "scans":
            assert found[key] is None, key
    assert found["warnings"] == []
    if found["orders"]:
        assert abs(found["check"]["error"]) < 0.05
        assert found["check"]["trusted"] == (found["check"]["days"] == 7)  # four nights are too few to tell
    else:
        assert found["check"] is None


def assert_true(found, truth, exact=EXACT):
    counts = {key: found.total(key) for key in EXACT} | {"trips": len(found.trips), "totes": found.totes}
    assert {key: counts[key] for key in exact} == {key: truth[key] for key in exact}
    assert found.items_per_hour.mean == pytest.approx(truth["items_per_hour"], rel=0.04)
    assert found.walking_share == pytest.approx(truth["walking_share"], rel=0.15)
    assert found.pack_minutes.mean == pytest.approx(truth["pack_minutes"], rel=0.25)


@pytest.mark.parametrize("seed", range(15))
def test_other_stores_give_their_true_values(seed):
    scans, store, truth = made_up(seed)
    found = measured(scans, store)
    assert_true(found, truth)
    assert found.warnings == [] and found.walking.aisles.cross_aisles == (seed % 5 == 4)


def in_whole_minutes(scans, random):
    return scans.assign(**{"Scanned at": scans["Scanned at"].dt.floor("min")})


def with_scans_confirmed_in_pairs(scans, random):
    following = scans.groupby("Pick list")["Scanned at"].shift(-1)
    is_held = (random.random(len(scans)) < 0.25) & following.notna()
    return scans.assign(**{"Scanned at": scans["Scanned at"].mask(is_held, following)})


def with_long_gaps(scans, random):
    """Of up to an hour, so that a day stays a day."""
    return delayed(scans, random.random(len(scans)) < 0.02, random.uniform(600, 3600, len(scans)))


def with_lunch_in_mid_trip(scans, random):
    position = scans.groupby(["Picker", scans["Scanned at"].dt.date]).cumcount()
    return delayed(scans, position == 95, 1800)


def with_other_tasks(scans, random):
    """The pickers themselves fill a shelf now and then, which takes them three minutes."""
    is_after = random.random(len(scans)) < 0.05
    scans = delayed(scans, is_after, 180).assign(Activity="Pick")
    others = scans[is_after].assign(Activity="Replenishment", Qty=12, **{"Order no": None, "Pick list": None})
    others["Scanned at"] -= pd.Timedelta(seconds=90)
    return pd.concat([scans, others]).sort_values("Scanned at", kind="stable")


def with_a_shared_login(scans, random):
    is_shared = (scans["Picker"] == NAMES[1]) & (scans["Scanned at"].dt.day % 2 == 0)
    return scans.assign(Picker=scans["Picker"].mask(is_shared, NAMES[0]))


def without_trip_numbers(scans, random):
    return scans.drop(columns="Pick list")


def with_numbers_that_restart_daily(scans, random):
    days = scans.groupby(scans["Scanned at"].dt.date)
    return scans.assign(
        **{key: scans[key] - days[key].transform("min") + 1 for key in ("Pick list", "Order no")}
    )


def with_aisles_numbered_to_and_fro(scans, random):
    aisle, bay = (scans["Location"].str[part].astype(int) for part in (slice(2), slice(3, 5)))
    bay = bay.where(aisle % 2 == 1, bay.max() + 1 - bay)
    return scans.drop(columns="Location").assign(Aisle=aisle, Bay=bay)


def with_a_zone_and_a_level_in_each_place(scans, random):
    zone = np.where(scans["Location"] < "05", "A", "B")
    return scans.assign(
        Location=zone + "/" + scans["Location"] + "/" + random.choice(list("abcd"), len(scans))
    )


def at_night_and_shuffled(scans, random):
    later = scans.assign(**{"Scanned at": scans["Scanned at"] + pd.Timedelta(hours=15)})
    return later.sample(frac=1, random_state=random)


@pytest.mark.parametrize("seed", [20, 21, 22])
@pytest.mark.parametrize(
    "habit",
    [
        in_whole_minutes,
        with_scans_confirmed_in_pairs,
        with_long_gaps,
        with_lunch_in_mid_trip,
        with_other_tasks,
        with_a_shared_login,
        without_trip_numbers,
        with_numbers_that_restart_daily,
        with_aisles_numbered_to_and_fro,
        with_a_zone_and_a_level_in_each_place,
        at_night_and_shuffled,
    ],
)
def test_a_real_logs_habits_change_nothing(habit, seed):
    scans, store, truth = made_up(seed)
    found = measured(habit(scans, np.random.default_rng(seed)), store)
    assert_true(found, truth)
    assert len(found.by_day) == 12


@pytest.mark.parametrize("seed", [20, 21, 22])
def test_wild_gaps_too_short_for_breaks_count_as_picking_and_a_warning_gives_the_rate_without_them(seed):
    (scans, store, truth), random = made_up(seed), np.random.default_rng(seed)
    found = measured(
        delayed(scans, random.random(len(scans)) < 0.02, random.uniform(180, 480, len(scans))), store
    )
    [warning] = found.warnings
    assert "long gaps" in warning
    assert float(warning.split("the rate is ")[1].split()[0]) == pytest.approx(
        truth["items_per_hour"], rel=0.04
    )


@pytest.mark.parametrize("has_trips", [True, False])
def test_a_shared_login_is_named(has_trips):
    scans = with_a_shared_login(made_up(20).scans, None)
    found = measured(scans if has_trips else without_trip_numbers(scans, None))
    assert any("share a login in 6 of 30 shifts" in warning for warning in found.warnings)


def test_without_orders_trips_begin_where_the_route_does_and_a_warning_says_so():
    scans, store, truth = made_up(20)
    found = measured(with_lunch_in_mid_trip(scans, None).drop(columns=["Pick list", "Order no"]), store)
    assert (len(found.trips), found.totes, found.pack_minutes) == (truth["trips"], None, None)
    assert any("told apart by the longer gaps" in warning for warning in found.warnings)


def test_places_that_say_nothing_of_the_walk_give_no_share_of_walking():
    scans, store, truth = made_up(20)
    found = measured(scans.assign(Location=np.random.default_rng(0).permutation(scans["Location"])), store)
    assert found.walking_share is None and "walking was not measured" in found.warnings[0]
    assert found.items_per_hour.mean == pytest.approx(truth["items_per_hour"], rel=0.06)


def test_of_two_times_the_scans_own_counts_and_a_tasks_alone_is_refused():
    scans, store, truth = made_up(20)
    released = scans.groupby("Pick list")["Scanned at"].transform("min")
    assert_true(measured(pd.concat([released.rename("Task time"), scans], axis=1), store), truth)
    with pytest.raises(InputError, match="not the scans' own"):
        measured(scans.assign(**{"Scanned at": released}))


def test_a_week_is_the_same_in_a_log_of_whole_weeks_and_in_one_with_a_part():
    scans = made_up(20, days=10).scans
    scans = scans[
        (scans["Scanned at"].dt.day_of_week != 6)
        & ((scans["Scanned at"].dt.day_of_week > 0) | (scans["Order no"] % 48 < 24))
    ]
    found = measured(scans)
    assert found.a_week(found.by_day["orders"]) == 5 * 48 + 24


def test_the_regression_keeps_the_mean_of_skewed_times_and_ignores_wild_ones():
    random = np.random.default_rng(1)
    features = np.column_stack([np.ones(20_000), random.exponential(8, 20_000)])
    seconds = features @ [15, 1.5] * random.lognormal(-0.18, 0.6, 20_000)
    seconds[::25] += 5000
    fit = regress(features, seconds, np.ones(20_000, bool), 10)
    assert fit.factors == pytest.approx([15, 1.5], rel=0.06) and not fit.is_ordinary[::25].any()
