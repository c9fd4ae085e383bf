"""A rota out, a rota in, and how it compares with ours."""

import json

import pandas as pd
import pytest

from storefill import plan_week, save_scenario
from storefill.advice.options.comparison import compare_options
from storefill.advice.options.steps import Evaluator
from storefill.scenario.shift import Shift, total_hours, with_days_like
from storefill.text import plan as plan_text
from tests.support import command, command_json
from tests.week.stores import SHORT, grocers_day

OVERPAID = grocers_day(1).replace({"picking.items_per_hour": 80, "week.paid_hours": 130})


@pytest.mark.parametrize(("suffix", "cobots"), [(".csv", 0), (".xlsx", 2)])
def test_our_own_rota_read_back_costs_what_it_did(suffix, cobots, tmp_path):
    save_scenario(OVERPAID, store := tmp_path / "store.toml")
    found = command_json("week", store, "--cobots", 2, "--shifts", rota := tmp_path / f"rota{suffix}")
    ours = found["with_cobots" if cobots else "pickers_only"]
    done = command("week", store, "--cobots", cobots, "--roster", rota, "--json")
    again = json.loads(done.stdout)
    assert ours["hours_by_activity"]["other"] > 20 and f"{len(ours['shifts'])} shifts" in done.stderr
    assert again["tried"]["roster"] == ours["roster"]
    assert again["tried"]["cost_per_order"] == pytest.approx(ours["cost_per_order"], rel=0.01)
    assert again["comparison"]["stretches"] == []
    assert again == plan_week(OVERPAID, cobots=cobots, roster=rota)


def test_the_workbook_and_the_page_hold_every_shift_and_the_headcount(tmp_path):
    save_scenario(grocers_day(1).replace({"name": "<b>Hill & Dale"}), store := tmp_path / "store.toml")
    for suffix in (".xlsx", ".html"):
        ours = command_json("week", store, "--cobots", 0, "--shifts", tmp_path / f"rota{suffix}")[
            "pickers_only"
        ]
    book, page = (
        pd.read_excel(tmp_path / "rota.xlsx", None, engine="calamine"),
        (tmp_path / "rota.html").read_text(),
    )
    shifts = book["Shifts"]
    assert shifts.Hours.sum() == book["Headcount"].Pickers.sum() / 2 == ours["shift_hours"]
    assert (shifts.Fixed == "fixed").sum() == page.count('class="fixed"') == 5
    assert page.count("</b>") == len(shifts) and "&lt;b&gt;Hill &amp; Dale" in page
    assert all(f"{start}–{end}" in page for start, end in zip(shifts.From, shifts.To, strict=True))


def test_the_comparison_names_the_hours_with_too_many_and_too_few(tmp_path):
    """The night's orders need pickers in the morning, and this rota has them in the afternoon."""
    rows = [(day, *span) for day in range(7) for span in [(9, 15)] + [(12, 16)] * 6]
    store = SHORT.replace({"week.own_shifts": [Shift(day=day, start_h=a, end_h=b) for day, a, b in rows]})
    found = plan_week(store, own_shifts=True, weeks=4)
    first, *_, last = found["comparison"]["stretches"]
    assert first["from_h"] == 9 and first["pickers"] < -1 and last["to_h"] == 15 and last["pickers"] > 1
    save_scenario(store, path := tmp_path / "store.toml")
    told = command("week", path, "--own-shifts", "--weeks", 4).stdout
    assert "Your rota's 210 hours get" in told and "short of your 95%" in told
    assert "too few from 9:00 to" in told and "worst days: Monday" in told and "42 lie after closing" in told


def test_a_day_is_copied_over_others_or_cleared():
    shifts = [
        Shift(day=0, start_h=6, end_h=14),
        Shift(day=0, start_h=9, end_h=13),
        Shift(day=2, start_h=8, end_h=9),
    ]
    assert total_hours(with_days_like(shifts, 0, [0, 1, 2])) == 36
    assert with_days_like(shifts, None, [0]) == shifts[2:]


def test_unexplained_hours_come_before_smaller_savings_as_a_lead(runner):
    needed = plan_week(OVERPAID, cobots=0)["pickers_only"]["shift_hours"]
    plan = compare_options(OVERPAID, runner, as_given=True).plan
    assert plan.evaluator.unexplained_hours == pytest.approx(130 - needed, abs=0.1)
    for line in (plan_text.headline(plan), plan_text.instead(plan)):
        assert f"{130 - needed:.0f} paid hours a week that your orders don't explain" in line
    assert "no saving yet: check" in plan_text.after_the_headline(plan)

    explained = OVERPAID.replace({"week.other_hours": 130 - needed})
    assert Evaluator.of(explained, runner, as_given=True).unexplained_hours == 0
