"""The usual week of an export, its growth and its peak, and the store's own hours."""

import datetime as dt

import numpy as np
import pytest

from storefill import InputError, Scenario, load_scenario
from storefill.advice.chain import store_of
from storefill.advice.unknowns import unknowns_of
from storefill.demand.week import orders_by_hour
from storefill.importers.chain_file import read_chain
from storefill.importers.tables.sheet import File
from storefill.scenario.trade import Trade
from storefill.scenario.uploads import with_history, with_trend
from storefill.text import warnings
from tests.importers.readers import export
from tests.support import command, command_json

START = 20_500
WEEKDAYS = np.array([12, 11, 12, 14, 18, 21, 12]) / 100


def days_of(weekly, seed=0):
    """So many orders in each week on average, with the luck of real trade."""
    counts = np.random.default_rng(seed).poisson(np.outer(weekly, WEEKDAYS).ravel())
    return START + np.repeat(np.arange(len(counts)), counts)


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("weeks", [1, 2, 5, 30])
def test_strays_gaps_and_a_cut_off_day_leave_the_usual_week_as_it_is(seed, weeks):
    days, random = days_of([700] * weeks, seed), np.random.default_rng(seed)
    clean = Trade(days).orders_a_week
    assert clean == pytest.approx(700, rel=0.15)
    for stray in (-400, -60, -2, 7 * weeks + 1, 7 * weeks + 90):
        assert Trade(np.append(days, START + stray)).orders_a_week == clean
    if weeks > 2:
        first = START + random.integers(3, 7 * weeks - 14)
        assert Trade(days[(days < first) | (days > first + 8)]).orders_a_week == pytest.approx(
            clean, rel=0.07
        )
        assert Trade(days[:-40]).orders_a_week == pytest.approx(clean, rel=0.05)


def test_a_few_days_and_a_stray_are_no_week_and_closed_days_are_no_gap():
    days = days_of([700] * 6)
    assert Trade(np.append(days[days < START + 3], START - 50)).orders_a_week is None
    weekends = Trade(days[(days - START) % 7 > 4])
    assert not weekends.gap_days.size and weekends.orders_a_week == pytest.approx(700 * 0.33, rel=0.1)


@pytest.mark.parametrize("seed", range(10))
def test_growth_and_christmas_are_told_apart_from_the_usual_week(seed):
    weekly = 1000 * 1.3 ** (np.arange(-51, 1) / 52)
    weekly[-4:-2] *= 1.8
    trade = Trade(days_of(weekly, seed))
    assert trade.orders_a_week == pytest.approx(985, rel=0.05) and trade.growth.likely == pytest.approx(
        0.3, abs=0.1
    )
    assert trade.peak == pytest.approx((2, 1.8), rel=0.08)


def test_level_trade_seldom_shows_growth_and_never_a_peak():
    trades = [Trade(days_of([300] * 20, seed)) for seed in range(100)]
    assert sum(trade.growth is not None for trade in trades) <= 12 and not any(trade.peak for trade in trades)


def write(path, days):
    rows = (f"{n},{dt.date(1970, 1, 1) + dt.timedelta(int(day))} 10:00,milk,2" for n, day in enumerate(days))
    path.write_text(
        "\n".join(
            ["order,date,item,qty", *rows, f"0,{dt.date(1970, 1, 1) + dt.timedelta(START)} 10:00,tea,1"]
        )
    )
    return path


def test_the_json_the_sentence_and_the_saved_week_give_one_volume(tmp_path):
    file, out = write(tmp_path / "o.csv", days_of(np.arange(90, 240, 10))), tmp_path / "s.toml"
    for more, about in (([], 200), (["--from", "2026-02-16", "--to", "2026-03-08"], 100)):
        found = command_json("orders", file, "--out", out, *more)
        assert found["orders_a_week"] == pytest.approx(about, rel=0.15)
        assert f"give way to {found['orders_a_week']:.0f} orders a week" in found["summary"]
        assert orders_by_hour(load_scenario(out)).sum() == pytest.approx(found["orders_a_week"])
    assert not load_scenario(out).is_set("economics.volume_growth")
    found = command_json("orders", file, "--out", out, "--trend")
    assert load_scenario(out).economics.volume_growth == found["volume_growth"] == 1


def test_the_advice_gets_the_growth_with_its_range():
    trade = Trade(days_of(2000 * 1.4 ** (np.arange(26) / 52)))
    unknown = unknowns_of(with_trend(Scenario(), trade.growth, trade.peak))["economics.volume_growth"]
    assert 0 < unknown.low < 0.4 < unknown.high == trade.growth.high


def test_a_span_without_orders_is_refused(tmp_path):
    file = write(tmp_path / "o.csv", days_of([50, 50]))
    assert "at least 7 days" in command("orders", file, "--from", "2031-01-01").stderr


def placed(*times, heading="created at", **options):
    rows = "\n".join([f"order,{heading},item", *(f"{n},{time},milk" for n, time in enumerate(times, 1))])
    read = export(File("o.csv", rows.encode()), **options)
    return [
        f"{dt.datetime.fromtimestamp(s, dt.UTC):%d %H:%M}" for s in read.history.times_s.values[:, 0]
    ], read


@pytest.mark.parametrize(
    ("winter", "summer", "heading"),
    [
        ("2026-01-10T02:30:00Z", "2026-07-10T02:30:00.123Z", "created at"),
        ("2026-01-10 02:30:00 UTC", "2026-07-10 02:30:00+00", "created at"),
        ("1768012200", "1783650600000", "timestamp"),
        ("2026-01-10 02:30", "2026-07-10 02:30", "Created (UTC)"),
    ],
)
def test_times_in_utc_are_warned_of_and_follow_the_stores_summer_time(winter, summer, heading):
    as_written, read = placed(winter, summer, heading=heading)
    assert as_written == ["10 02:30"] * 2 and "in UTC" in read.warnings[0]
    local, read = placed(winter, summer, heading=heading, zone="los angeles")
    assert local == ["09 18:30", "09 19:30"] and not read.warnings


def test_another_offset_is_the_stores_own_and_a_plain_time_never_moves():
    times = "2026-01-10 09:30:00 +0000", "2026-07-10 09:30:00 +0100"
    assert placed(*times)[0] == placed(*times, zone="Europe/London")[0] == ["10 09:30"] * 2
    assert not placed(*times)[1].warnings and placed("2026-01-10 09:30", zone="Asia/Tokyo")[0] == ["10 09:30"]
    with pytest.raises(InputError, match=r"no time zone 'Europe/Londn'\. Did you mean 'Europe/London'"):
        placed(*times, zone="Europe/Londn")


def test_many_orders_outside_the_opening_hours_are_warned_of_beside_the_advice():
    history = placed(*(f"2026-01-{day:02} {hour}:00" for day in range(1, 15) for hour in (2, 3, 17, 20)))[
        1
    ].history
    scenario = with_history(Scenario(), history, sets_volume=True)
    assert "50% of your uploaded orders fall outside" in " ".join(warnings.about(scenario))
    assert "outside" not in " ".join(warnings.about(scenario.replace({"week.opens": 0})))


def test_a_chains_row_with_only_shoppers_keeps_the_scenarios_orders():
    typed = Scenario().replace({"week.source": "typed", "week.typed_orders": np.full((7, 24), 3)})
    uploaded = with_history(
        typed, placed(*(f"2026-01-{day:02} 9:00" for day in range(1, 8)))[1].history, True
    )
    [branch] = read_chain(File("c.csv", b"name,size,orders a week,shoppers an hour,wage\nA,,,50,")).branches
    assert [orders_by_hour(store_of(branch, base)).sum() for base in (typed, uploaded)] == [504, 7]


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(("weeks", "level"), [(3, 1400), (4, 500), (6, 1200), (5, 900), (14, 1200)])
def test_a_level_that_lasts_is_the_usual_week_and_no_peak(seed, weeks, level):
    days = days_of([750] * 12 + [level] * weeks, seed)
    trade, recent = Trade(days), min(weeks, 8)
    assert trade.orders_a_week == pytest.approx((days > days.max() - 7 * recent).sum() / recent)
    assert (trade.peak, trade.growth) == (None, None)


def test_level_and_steadily_growing_trade_seldom_show_a_step():
    for weekly in ([300] * 20, 500 * 1.02 ** np.arange(30)):
        assert sum(Trade(days_of(weekly, seed)).step is not None for seed in range(100)) <= 2
