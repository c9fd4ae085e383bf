"""Each limit of a real store, checked on the table of picks that `--picks` writes."""

import numpy as np
import pytest

from storefill import InputError, Scenario, plan_week
from storefill.engine.wave import COBOT, PICKER
from storefill.running.runner import Runner
from storefill.scenario.starting import cautious
from storefill.statistics import estimate
from storefill.week.own import try_crew
from storefill.week.roster import Roster
from storefill.week.rostering.shifts import ShiftRules, count_breaks
from storefill.week.simulation.state import PACK, PAUSE
from storefill.week.summary import first_weeks_picks
from tests.demand.test_cutting import loaded
from tests.week.stores import SHORT, TIGHTER, awkward_store, sampled_store, steady

EPSILON_S = 1e-4


def limited_store(seed):
    """Every limit at once, each tight enough to bind. Odd seeds have a floor plan, and even ones odd distances."""
    random = np.random.default_rng([seed, 11])
    scenario = sampled_store(seed) if seed % 2 else awkward_store(seed).replace({"shoppers.participation": 1})
    names = scenario.store.departments or scenario.store.ids[1:-2]
    cold, barred = (random.choice(names, len(names) // 3, replace=False).tolist() for _ in range(2))
    return scenario.replace({
        "orders.items_per_order": random.uniform(5, 30),
        "picking.pack_minutes": random.choice([0, 2]),
        "picking.trolley_items": int(random.integers(1, 30)),
        "picking.cold_departments": cold,
        "picking.cold_minutes": random.uniform(5, 12),
        "shoppers.wont_pick": barred,
        "shoppers.failure_share": random.uniform(0.05, 0.5),
        "fleet.cobot_items": int(random.integers(1, 12)),
        "fleet.run_hours": random.uniform(0.3, 3),
        "fleet.charge_hours": random.uniform(0.5, 4),
        "fleet.availability": 0.9,
        "week.break_minutes": random.choice([20, 45]),
        "week.booked_share": random.uniform(0.2, 1),
        "week.pick_ahead_hours": random.choice([1.25, 5, 20]),
        "decision.fewest_pickers": 1,
    })  # fmt: skip


def played(scenario, cobots, pickers):
    outcome = try_crew(scenario, cobots, pickers, 1, Runner())
    return outcome, first_weeks_picks(outcome, scenario.store.ids)


@pytest.fixture(scope="module", params=range(24))
def week(request):
    scenario = limited_store(request.param)
    outcome, picks = played(scenario, 2, 3)
    return scenario, outcome, picks, picks[picks.resource != ""]


def wanted_from(scenario, names):
    return set(np.array(scenario.store.ids)[scenario.store.named(names)])


def test_the_limits_bind_in_most_of_these_stores():
    """Or the tests below would prove nothing."""
    binding = np.zeros(5)
    for seed in range(1, 24, 2):
        scenario = limited_store(seed)
        outcome, picks = played(scenario, 2, 3)
        loads = picks[picks.resource != ""].groupby(["resource", "ready_s"]).size()
        cold = picks[picks.point.isin(wanted_from(scenario, scenario.picking.cold_departments))]
        binding += [
            loads["picker-1"].max() == scenario.picking.trolley_items,
            "cobot-1" in loads and loads["cobot-1"].max() == scenario.fleet.cobot_items,
            (cold.ready_s - cold.picked_s).max() > 0.9 * 60 * scenario.picking.cold_minutes,
            outcome.mean("busy_s")[COBOT, PAUSE].sum() > 3600,
            picks.failed_s.count() > 20,
        ]
    assert (binding >= 6).all(), binding


def test_no_shopper_picks_barred_goods(week):
    scenario, _, picks, _ = week
    by_shoppers = picks[picks.resource.str.startswith("cobot") | (picks.failed_by != "")]
    assert not set(by_shoppers.point) & wanted_from(scenario, scenario.shoppers.wont_pick)


def test_no_trip_is_overloaded_and_no_cold_item_is_out_too_long(week):
    scenario, _, picks, done = week
    for (resource, set_out_s, ready_s), trip in done.groupby(["resource", "set_out_s", "ready_s"]):
        wrong = (picks.failed_by == resource) & picks.failed_s.between(set_out_s, ready_s, inclusive="right")
        most = scenario.fleet.cobot_items if resource.startswith("cobot") else scenario.picking.trolley_items
        assert len(trip) + wrong.sum() <= most
        assert ready_s - set_out_s <= 60 * scenario.picking.wave_minutes + EPSILON_S
    cold = done[done.point.isin(wanted_from(scenario, scenario.picking.cold_departments))]
    assert (cold.ready_s - cold.picked_s <= 60 * scenario.picking.cold_minutes + EPSILON_S).all()


def test_no_cobot_runs_on_an_empty_battery(week):
    scenario, _, _, done = week
    full_s, rate = 3600 * scenario.fleet.run_hours, scenario.fleet.run_hours / scenario.fleet.charge_hours
    for _, own in done[done.resource.str.startswith("cobot")].groupby("resource"):
        left_s, home_s = full_s, -np.inf
        for set_out_s, ready_s in sorted(set(zip(own.set_out_s, own.ready_s, strict=True))):
            left_s = min(full_s, left_s + rate * (set_out_s - home_s)) - (ready_s - set_out_s)
            assert left_s >= -EPSILON_S
            home_s = ready_s


def test_a_failed_item_is_fetched_by_a_picker_and_no_booked_order_is_picked_early(week):
    scenario, _, picks, done = week
    again = done[done.failed_by != ""]
    assert again.resource.str.startswith("picker").all() and (again.picked_s > again.failed_s).all()
    assert (done.picked_s >= done.placed_s).all()
    window_s = 3600 * scenario.week.pick_ahead_hours
    is_booked = np.isclose(picks.due_s - picks.placed_s, window_s)
    orders = is_booked[~picks.order.duplicated()]
    # 4 standard errors.
    assert orders.mean() == pytest.approx(scenario.week.booked_share, abs=2 / np.sqrt(len(orders)))
    assert not (picks.picked_s < picks.due_s - window_s)[is_booked].any()


def test_nobody_works_through_a_break(week):
    scenario, outcome, _, done = week
    number = {}
    for shift, break_h in zip(outcome.roster.shifts, outcome.roster.breaks_h, strict=True):
        number[shift.day] = number.get(shift.day, 0) + 1
        assert (break_h is not None) == (shift.end_h - shift.start_h > 6)
        if break_h is not None:
            from_s, own = (
                3600 * (24 * shift.day + break_h),
                done[done.resource == f"picker-{number[shift.day]}"],
            )
            until_s = from_s + 60 * scenario.week.break_minutes
            assert ((own.ready_s <= from_s + EPSILON_S) | (own.set_out_s >= until_s - EPSILON_S)).all()


@pytest.mark.parametrize("dispatch", ["continuous", "waves"])
def test_with_pickers_to_spare_every_failed_item_is_fetched_and_every_order_packed(dispatch):
    outcome, picks = played(cautious(steady(12)).replace({"week.dispatch": dispatch}), 3, 4)
    failed, tries = (picks.failed_by != "").sum(), picks.resource.str.startswith("cobot").sum()
    assert (picks.resource != "").all()
    assert failed / (failed + tries) == pytest.approx(0.08, abs=4 * np.sqrt(0.08 * 0.92 / tries))
    assert outcome.mean("busy_s")[PICKER, PACK].sum() == pytest.approx(240 * picks.order.nunique())
    assert outcome.mean("busy_s")[PICKER, PAUSE].sum() == pytest.approx(1800 * 4 * 7)


def test_cobots_are_broken_for_their_share_of_the_time():
    busy = [
        try_crew(steady(60).replace({"fleet.availability": share}), 3, 1, 12, Runner()).busy_share(COBOT)
        for share in (1, 0.6, 0)
    ]
    assert busy[1] / busy[0] == pytest.approx(
        0.6, abs=0.07
    )  # about 1,200 spells: four standard errors, and a trip
    assert busy[2] == 0


def test_batteries_are_charged_in_the_quiet_hours():
    scenario = Scenario().replace({"fleet.run_hours": 8, "week.orders": 3500})
    outcome = try_crew(scenario, 3, 2, 3, Runner())
    charging = outcome.mean("busy_s")[COBOT, PAUSE] / outcome.paid_s(COBOT)  # by hour from 6:00
    assert charging[6:11].max() < 0.02 < 0.15 < charging[1:4].min()


def test_the_queue_loses_the_time_of_the_breaks_that_the_roster_has():
    rules, counts = ShiftRules(14, 16, 4, 9, pause=1.5), np.array([2] * 7 + [3] * 14 + [2] * 9)
    away = np.zeros(len(counts))
    count_breaks(counts, rules, np.zeros(len(counts), np.int64), away)
    starts = [round(2 * hour) for hour in Roster.of_counts(0, counts[None], [rules]).breaks_h]
    expected = np.bincount(starts, minlength=30) + 0.5 * np.bincount(np.add(starts, 1), minlength=30)
    assert len(starts) == 5 and away.tolist() == expected.tolist()


def test_shifts_stay_short_of_a_break_where_the_rules_allow():
    roster = Roster.of_counts(6, np.ones((1, 32), np.int64), [ShiftRules(8, 16, 4, 9, pause=1.0)])
    assert roster.breaks_h == [None] * 3


@pytest.mark.parametrize("mean", [1, 1.7, 10, 30, 120])
def test_baskets_have_the_stated_mean_and_their_spread_scales(mean):
    scenario = steady(15).replace({"orders.items_per_order": mean})
    outcome = try_crew(scenario, 0, 0, 1, Runner())
    baskets = outcome.side.baskets
    assert baskets.mean == pytest.approx(mean) and baskets.sizes.min() >= 1
    if mean >= 10:
        spread = np.sqrt((baskets.chances * (baskets.sizes - mean) ** 2).sum())
        assert spread / mean == pytest.approx(0.74, abs=0.02)  # as in the published sizes


def test_an_exports_due_times_replace_the_booked_share():
    lines = [f"{n},2026-03-{2 + n % 7:02} 08:10,2026-03-{2 + n % 7:02},15:10-16:10,tea" for n in range(70)]
    scenario = loaded(
        "\n".join(["order,placed at,pickup date,pickup slot,item", *lines, "70,2026-03-09 09:00,,,tea"])
    )
    _, picks = played(scenario.replace({"week.source": "history", "week.booked_share": 0.1}), 0, 1)
    hours = ((picks.due_s - picks.placed_s) / 3600).round(6)
    assert set(hours) <= {7, 2} and (hours == 7).mean() > 0.85
    assert np.isclose(picks.due_s % 86_400, 15 * 3600 + 600).mean() > 0.85  # to the minute


@pytest.mark.parametrize("change", TIGHTER, ids=lambda change: next(iter(change)))
def test_each_limit_alone_makes_a_given_crew_later(change):
    weeks = [try_crew(steady(25).replace(one), 3, 1, 10, Runner()).weeks for one in ({}, change)]
    free, limited = (one["on_time"].sum(axis=1) / one["orders"].sum(axis=1) for one in weeks)
    assert estimate(free - limited, low=-1).low > 0


def test_orders_booked_far_ahead_do_not_make_the_pressing_ones_late():
    store = SHORT.replace({"week.closes": 19, "week.booked_share": 0.6})
    near, far = (
        plan_week(store.replace({"week.pick_ahead_hours": hours}), pickers=1, weeks=30, cache=False)["tried"]
        for hours in (3, 8)
    )
    assert far["on_time"] > near["on_time"] - 0.005  # both meet the same orders, so luck is far smaller


def test_booked_slots_let_a_crew_work_ahead_of_the_peak():
    shares = [
        plan_week(Scenario().replace({"week.booked_share": share}), pickers=3, weeks=10, cache=False)[
            "tried"
        ]["on_time_ci"]
        for share in (0, 0.8)
    ]
    assert shares[0][1] < shares[1][0]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (
            {"picking.cold_departments": ["frozen"], "picking.cold_minutes": 0.5},
            "cold_minutes.*walk from '.*cold_departments",
        ),
        ({"shoppers.wont_pick": Scenario().store.departments}, "All the goods .*wont_pick"),
        ({"week.break_minutes": 300, "week.longest_shift_hours": 5}, "break_minutes.*longest_shift_hours"),
        ({"week.break_minutes": 400}, "break_minutes.*6 hours"),
        ({"fleet.run_hours": 0.005}, "run_hours.*nearest shelf"),
        ({"shoppers.wont_pick": ["prodcue"]}, "no department or shelf 'prodcue'. Did you mean 'produce'"),
        ({"picking.cold_departments": ["dairy"]}, "Did you mean 'dairy eggs'"),
        ({"picking.items_per_hour": 100, "week.orders": 0}, "cannot be matched: the week has no orders"),
        ({"picking.items_per_hour": 1500}, "cannot be matched: even at 5.0 times"),
        ({"picking.items_per_hour": 4, "week.orders": 30}, "cannot be matched"),
    ],
)
def test_inputs_that_cannot_be_met_together_are_named(change, message):
    with pytest.raises(InputError, match=message):
        plan_week(SHORT.replace(change), cobots=1, pickers=1, weeks=1, cache=False)
