"""Searched rosters keep every rule of a grocer's day, as seen in the files that the command line writes."""

from collections import Counter

import numpy as np
import pandas as pd
import pytest

from storefill import InputError, Scenario, plan_week, save_scenario
from storefill.text.assumptions import assumptions
from storefill.week.baseline import baseline
from tests.advice.stores import NEXT_DAY
from tests.support import command_json, slow
from tests.week.stores import SHORT, grocers_day

COLD = ["frozen", "dairy eggs", "meat seafood", "deli"]


class Played:
    """The first week of a searched roster. Times are in hours from Monday 0:00."""

    def __init__(self, store, cobots, folder):
        save_scenario(store, path := folder / "store.toml")
        found = command_json("week", path, "--cobots", cobots, "--picks", folder / "picks.csv")
        self.store, self.week = store, store.week
        self.summary = found["with_cobots" if cobots else "pickers_only"]
        picks = pd.read_csv(folder / "picks.csv", dtype={"point": str})
        picks[[name for name in picks if name.endswith("_s")]] /= 3600
        picks.columns = [name.removesuffix("_s") for name in picks]
        self.orders, self.picks = picks.drop_duplicates("order"), picks.dropna(subset="picked")
        self.by_pickers = self.picks[self.picks.resource.str.startswith("picker")]
        shifts = pd.DataFrame(self.summary["shifts"])
        self.starts, self.ends = (24 * shifts.day + shifts[key] for key in ("start_h", "end_h"))

    def days_of(self, times, hours_by_day):
        """For each time, the day within whose hours it lies, or -1."""
        days = np.full(len(times), -1)
        for day, hours in enumerate(hours_by_day):
            if hours:
                days[(24 * day + hours.opens - 1e-6 <= times) & (times <= 24 * day + hours.closes + 1e-6)] = (
                    day
                )
        return days

    def on_duty(self, time):
        return ((self.starts <= time) & (time < self.ends)).sum()

    def is_among(self, goods, picks):
        return picks.point.isin(np.array(self.store.store.ids)[self.store.store.named(goods)])

    def slots(self, day):
        hours = self.week.hours_by_day[day]
        first, last = hours.slot(self.week.first_slot, False), hours.slot(self.week.last_slot, True)
        return 24 * day + first, 24 * day + last


@pytest.fixture(
    scope="module", params=[(0, 0), (1, 2), (2, 2), *(slow((seed, seed % 2)) for seed in (4, 5))], ids=str
)
def played(request, tmp_path_factory):
    folder, (seed, cobots) = tmp_path_factory.mktemp("day"), request.param
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("STOREFILL_HOME", str(folder))
        return Played(grocers_day(seed), cobots, folder)


def test_pickers_may_start_before_the_doors_open_and_shoppers_do_not(played):
    week, pickers = played.week, played.by_pickers
    assert (played.days_of(pickers.set_out, week.picking_hours) >= 0).all()
    assert (played.days_of(pickers.picked, week.hours_by_day) < 0).any()
    shoppers = played.picks.drop(pickers.index)
    assert (played.days_of(shoppers.picked, week.hours_by_day) >= 0).all()
    assert shoppers.empty == (played.summary["cobots"] == 0)


def test_booked_orders_are_due_at_their_slots_however_soon_after_opening(played):
    orders, week = played.orders, played.week
    days = played.days_of(orders.due, week.hours_by_day)
    first, last = np.transpose([played.slots(day) if day >= 0 else (0, 0) for day in days])
    in_a_slot = (first - 1e-6 <= orders.due) & (orders.due <= last + 1e-6)
    assert in_a_slot.all() if week.booked_share == 1 else in_a_slot.mean() > week.booked_share
    assert (in_a_slot & (orders.due < first + 1)).any()  # sooner than the promise would allow


def test_no_trip_mixes_runs_or_takes_more_orders_than_totes(played):
    picks, picking = played.picks, played.store.picking
    run = sum(number * played.is_among(goods, picks) for number, goods in enumerate(picking.runs, start=1))
    trips = picks.assign(run=run).groupby(["resource", "set_out"])
    assert trips.run.nunique().max() == 1 and run.nunique() == 1 + len(picking.runs)
    assert played.by_pickers.groupby(["resource", "set_out"]).order.nunique().max() <= picking.totes


def test_no_cold_item_waits_overnight(played):
    cold = played.picks[played.is_among(COLD, played.picks)]
    picked_on, due_on = (
        played.days_of(times, played.week.picking_hours) for times in (cold.picked, cold.due)
    )
    assert len(cold) > 100 and (picked_on >= due_on).all()


def test_the_trolleys_suffice(played):
    trips = played.by_pickers.groupby(["resource", "set_out"]).picked.max().reset_index()
    out_at_once = [((trips.set_out <= time) & (time < trips.picked)).sum() for time in trips.set_out]
    assert max(out_at_once) <= played.store.picking.trolleys


def test_the_cover_and_the_fixed_shifts_stand(played):
    week = played.week
    for day in (day for day, hours in enumerate(week.hours_by_day) if hours):
        assert min(map(played.on_duty, np.arange(*played.slots(day), 0.25))) >= week.least_on_duty
    found = Counter((one["day"], one["start_h"], one["end_h"]) for one in played.summary["shifts"])
    assert found >= Counter((one.day, one.start_h, one.end_h) for one in week.fixed_shifts)


def test_every_handover_and_every_join_is_paid(played):
    orders, summary, picking = played.orders, played.summary, played.store.picking
    # An order that falls due after the week's last closing is collected in the next week.
    collected = orders[orders.done.notna() & (orders.due < played.ends.max() - 0.5)]
    assert collected.handed.notna().mean() > 0.995 and not (collected.handed < collected.done).any()
    # One that falls due at closing or later is collected as soon as it is packed.
    in_the_day = collected[played.days_of(collected.due + 0.1, played.week.hours_by_day) >= 0]
    assert not (in_the_day.handed < in_the_day.due).any()
    assert all(played.on_duty(time - 1e-3) for time in collected.handed.dropna())

    hours, count = (
        summary["hours_by_activity"],
        summary["items_ordered"] / played.store.orders.items_per_order,
    )
    assert hours["handover"] == pytest.approx(count * played.week.handover_minutes / 60, rel=0.03)
    assert hours["packing"] > count * (60 * picking.pack_minutes + picking.join_seconds / 2) / 3600
    assert sum(hours.values()) == pytest.approx(summary["picker_hours"]) and hours["idle"] >= 0
    assert summary["meets_target"] and summary["items_left"] < 0.005 * summary["items_ordered"]


def test_a_large_crew_uses_every_trolley_and_no_more(tmp_path):
    save_scenario(grocers_day(0).replace({"picking.trolleys": 2}), path := tmp_path / "store.toml")
    command_json("week", path, "--pickers", 6, "--weeks", 1, "--picks", tmp_path / "picks.csv")
    trips = (
        pd.read_csv(tmp_path / "picks.csv").groupby(["resource", "set_out_s"]).picked_s.max().reset_index()
    )
    assert max(((trips.set_out_s <= time) & (time < trips.picked_s)).sum() for time in trips.set_out_s) == 2


def test_too_few_trolleys_are_named_with_the_hour(runner):
    message = r"Too few trolleys: picking.trolleys is 2.* worst on \w+day, for the orders due by \d+:00"
    with pytest.raises(InputError, match=message):
        baseline(NEXT_DAY.replace({"picking.trolleys": 2}), runner)
    with pytest.raises(InputError, match=message):
        plan_week(NEXT_DAY.replace({"picking.trolleys": 2}))


def test_slots_too_soon_after_the_start_of_picking_are_named_with_the_hour(runner):
    store = NEXT_DAY.replace({"week.picking_starts": 8, "week.last_slot": 9, "picking.trolleys": None})
    with pytest.raises(InputError, match=r"week.picking_starts.*week.first_slot.* due by 9:00"):
        baseline(store, runner)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"week.first_slot": 12, "week.last_slot": 10}, "last slot, at 10"),
        ({"week.picking_starts": 15}, "On Monday picking starts at 15:00"),
        (
            {"week.fixed_shifts": [{"day": 4, "start_h": 5, "end_h": 12}]},
            "Friday's shift from 5:00.*picking_starts",
        ),
        ({"week.least_on_duty": 3, "decision.most_pickers": 2}, "Monday at 9:00, 3 pickers.*least_on_duty"),
        ({"picking.runs": [["frozen"]]}, "picking.totes"),
        ({"picking.runs": [["frozen"], ["Frozen"]]}, "listed twice"),
        ({"picking.runs": [["frosen"]]}, "frosen"),
    ],
    ids=lambda value: "" if isinstance(value, str) else next(iter(value)),
)
def test_inputs_that_rule_each_other_out_are_named(changes, message):
    with pytest.raises(InputError, match=message):
        plan_week(SHORT.replace(changes), cobots=0)


def test_the_assumptions_list_the_day_only_where_it_is_entered():
    def values(store):
        return {row.label: row.value for row in assumptions(store, {})}

    own = values(grocers_day(1))
    assert own["Goods picked in runs of their own"] == "dairy eggs, meat seafood, deli; frozen"
    assert own["Fixed shifts"] == "5 shifts, 33.75 hours a week"
    assert not {"Fixed shifts", "Trolleys", "First slot (hour)"} & values(Scenario()).keys()
