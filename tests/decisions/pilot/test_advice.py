import json

import numpy as np
import pytest
from scipy import stats
from storefill.decisions.pilot.stakes import Stakes, triangular
from storefill.decisions.pilot.surface import survey
from tests.decisions.pilot.policies import earnings

from storefill import InputError, Scenario, load_scenario, plan_pilot, save_scenario
from storefill.advice.count import trial_in
from storefill.advice.rule import advice_on, advise
from storefill.advice.where import where_it_pays
from storefill.economics.cashflow import Offer, Workload
from storefill.importers.tables.sheet import File
from storefill.importers.tally_file import read_tally
from storefill.pricing.week_search import rough_roster_for, rough_search
from storefill.reports.protocol import protocol
from storefill.running.runner import Runner
from storefill.scenario.editing import with_pilot
from storefill.scenario.starting import cautious
from storefill.text import pilot as text
from tests.support import command, command_json
from tests.week.stores import SHORT

# A small store at prices at which it pays from about a quarter of shoppers helping.
CLOSE = SHORT.replace({
    "decision.most_cobots": 4,
    "economics": {"deployment_cost": 25_000, "integration_cost": 10_000, "subscription_per_month": 600},
})  # fmt: skip


@pytest.fixture(autouse=True)
def runner(home, shared_home, monkeypatch):
    monkeypatch.setenv("STOREFILL_HOME", str(shared_home))
    return Runner.local()


@pytest.mark.slow
def test_the_interpolated_npv_is_that_of_a_simulated_week_between_the_grids_points(runner):
    stakes = Stakes(CLOSE, survey(CLOSE, runner))
    for share, cobots in ((0.12, 1), (0.33, 2), (0.7, 3)):
        found = rough_roster_for(CLOSE.replace({"shoppers.participation": share}), cobots, runner)
        npv = (
            stakes.npv(np.array([share]))[stakes.choices.index((cobots, "subscription")), 0]
            - stakes.integration
        )
        assert npv == pytest.approx(
            found.npv(found.options[1]), abs=0.04 * stakes.pickers_cost
        )  # a shift is 5%


def test_the_straight_lines_give_the_accounts_own_npv(runner):
    prices = {
        "tax_rate": 0.25,
        "wage_growth": 0.03,
        "lost_margin_per_year": 4000,
        "cobot_life_years": 3,
        "resale_share": 0.1,
    }
    scenario = CLOSE.replace({f"economics.{key}": value for key, value in prices.items()})
    stakes, share = Stakes(scenario, survey(CLOSE, runner)), np.array([0.4])
    other = {"hourly_wage": 21, "credit_per_item": 0.1, "cobot_price": 30_000, "deployment_cost": 9000}
    gain = stakes.surface.gain(share)
    for (cobots, way), npv in zip(stakes.choices, stakes.npv(share, other)[:, 0], strict=True):
        ours = Workload(cobots, 5000 - gain.hours[cobots - 1, 0], gain.items[cobots - 1, 0])
        offer = Offer(way, ours, Workload(0, 5000), scenario.economics.replace(other))
        assert npv - stakes.integration == pytest.approx(offer.npv, abs=0.01)


@pytest.mark.parametrize("span", [(1, 2, 5), (1, 1, 5), (1, 5, 5)])
def test_a_triangles_quantiles(span):
    chances = np.linspace(0, 1, 11)
    assert triangular(span, chances) == pytest.approx(stats.triang.ppf(chances, (span[1] - 1) / 4, 1, 4))


def test_the_default_belief_gives_real_weight_to_shares_far_below_the_studys(runner):
    advice = advise(CLOSE, runner)
    assert (
        advice.chances[advice.lasting < 0.15].sum() > 0.25
        and advice.chances[advice.lasting > 0.52].sum() > 0.1
    )
    assert advice.step == "pilot" and 0.05 < advice.break_even < advice.break_even_over_ranges < 0.6
    # Luck in the other inputs blurs the line, and moves about as much weight one way as the other.
    enough = advice.chances[advice.lasting > advice.break_even_over_ranges].sum()
    assert advice.chance_pays == pytest.approx(enough, abs=0.08)
    assert advice.count.cost < advice.count.worth < advice.value_of_knowing


def test_the_protocols_counts_are_where_the_advice_turns(runner):
    advice = advise(CLOSE.replace({"name": "<b>Mine</b>"}), runner)
    (stop, go), shoppers = advice.thresholds, advice.count.shoppers
    counts = ({"asked": shoppers, "helped": helped} for helped in (stop, stop + 1, go - 1, go))
    steps = [advice_on(with_pilot(CLOSE, count), advice.stores[0].surface).step for count in counts]
    assert steps[0] == "stop" != steps[1] and steps[2] != "go" == steps[3]
    page = protocol(advice)
    assert f"Go if {go} or more" in page and f"Stop if {stop} or fewer" in page and "<b>Mine" not in page


def test_advice_that_is_stricter_than_the_verdict_says_why_and_still_has_a_protocol(runner):
    doubtful = advise(CLOSE.replace({"pilot": {"guess": 0.02, "guess_weight": 1000}}), runner)
    assert doubtful.step == "stop" and "certain that 65% of shoppers" in text.in_brief(doubtful)
    assert "200 shoppers" in protocol(doubtful) and "Go if" not in protocol(doubtful)
    for helped in (30, 2700):  # the verdict follows a count, and then agrees
        assert not text.why_stricter(advise(with_pilot(CLOSE, {"asked": 3000, "helped": helped}), runner))


def test_the_trial_counts_those_who_stop_at_shelves_that_shoppers_may_pick_from():
    trial, busy = (
        trial_in(cautious(Scenario())),
        trial_in(cautious(Scenario()).replace({"shoppers.per_hour": 384})),
    )
    assert (
        not {shelf.department for shelf in trial.shelves} & {"produce", "alcohol"} and len(trial.shelves) == 4
    )
    assert trial.hours(500) == pytest.approx(2 * busy.hours(500)) and trial.shoppers_an_hour < 0.3 * 384


def test_what_the_other_inputs_are_worth_agrees_with_brute_force(runner):
    before = advise(CLOSE, runner)
    on_the_line = round(300 * before.break_even_over_ranges / (1 - before.pilot.novelty))
    advice = advise(with_pilot(CLOSE, {"asked": 300, "helped": on_the_line}), runner)
    [store] = advice.stores
    for key in ("volume", "hourly_wage"):
        plans = [
            (store.expected_npv(advice.lasting, {key: value}) @ advice.chances).max()
            for value in store.quantiles(key)
        ]
        knowing = np.maximum(0, np.array(plans) - store.integration).mean()
        assert advice.others_worth[key] == pytest.approx(knowing - max(0, advice.expected_npv), abs=1)
    assert max(advice.others_worth.values()) > 100


def test_following_the_advice_earns_more_than_any_fixed_rule(runner):
    surface, random = survey(CLOSE, runner), np.random.default_rng(1)
    advices = [advice_on(CLOSE.replace({"economics.hourly_wage": wage}), surface) for wage in (14, 17.5, 22)]
    earned = earnings(advices, random.beta(*CLOSE.pilot.shape, 1000), random)
    following = earned.pop("Following the advice")
    for other in earned.values():
        assert (following - other).mean() > 4 * stats.sem(following - other)


def test_a_count_settles_it_simulates_nothing_and_moves_the_verdict(runner, tmp_path):
    save_scenario(CLOSE, file := tmp_path / "s.toml")
    few = command_json("pilot", file, "--asked", 3000, "--helped", 30, "--save", tmp_path / "counted.toml")
    assert (few["advice"], few["shoppers_to_ask"], few["chance_pays"]) == ("stop", 0, 0)
    assert few["participation_ci"][0] < 0.8 * 0.01 < few["participation_ci"][1]
    many = with_pilot(CLOSE, {"asked": 3000, "helped": 2700})
    assert (advise(many, runner).step, runner.computed) == ("go", 0)
    assert plan_pilot(CLOSE, asked=3000, helped=30) == few
    counted = load_scenario(tmp_path / "counted.toml")
    assert (counted.pilot.helped, counted.shoppers.participation) == (30, 0.008)
    file.write_text("[pilot]\nasked = 200\nhelped = 46\nnovelty = 0\nitems_taken = 2.6")
    typed = load_scenario(file).shoppers
    assert (typed.participation, typed.max_items) == (pytest.approx(0.23, abs=0.005), 3)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--asked", 10, "--helped", 11], "11 shoppers helped, but only 10 were counted"),
        (["--asked", -5, "--helped", 0], "pilot.asked: should be greater than or equal to 0"),
        (["--asked", 5, "--helped", -1], "pilot.helped: should be greater than or equal to 0"),
        (["--helped", 5], "Give both"),
        (["--stores", 0], "pilot.stores"),
    ],
)
def test_an_impossible_count_gets_a_clear_error(arguments, message):
    done = command("pilot", *arguments)
    assert done.returncode == 2 and message in done.stderr


def test_many_like_stores_pay_for_the_integration_once_and_gain_more_from_one_pilot(runner):
    one, forty = plan_pilot(CLOSE), plan_pilot(CLOSE, stores=40)
    assert forty["expected_npv"] == pytest.approx(40 * (one["expected_npv"] + 10_000) - 10_000, abs=1)
    assert forty["break_even_participation"] < one["break_even_participation"]
    assert (
        forty["pilot_value"] > 10 * one["pilot_value"] and forty["shoppers_to_ask"] >= one["shoppers_to_ask"]
    )


def test_a_chain_is_ranked_and_a_bad_row_stops_no_other(runner, tmp_path):
    save_scenario(CLOSE.replace({"decision.most_cobots": 2}), file := tmp_path / "s.toml")
    rows = [
        "Quiet,small,60,50,16",
        "=Busy <b>,,500,,$24",
        "Vast,900,500,100,17",
        "Typo,12,many,100,17",
        "a,b,1,2,3,4",
    ]
    (table := tmp_path / "stores.csv").write_text(
        "\n".join(["Store,Size,Orders a week,Shoppers an hour,Wage", *rows])
    )
    done = command(
        "pilot",
        file,
        "--chain",
        table,
        "--asked",
        3000,
        "--helped",
        2700,
        "--json",
        "--out",
        tmp_path / "o.csv",
    )
    found = json.loads(done.stdout)
    assert [(store["name"], store["equip"]) for store in found["stores"]] == [
        ("=Busy <b>", True),
        ("Quiet", False),
    ]
    assert found["expected_npv"] == pytest.approx(found["stores"][0]["expected_npv"] - 10_000, abs=0.02)
    assert (found["advice"], found["pilot_store"], done.returncode) == ("go", "=Busy <b>", 2)
    assert [error.split(":")[0] for error in found["errors"]] == [
        f"stores.csv, row {n}" for n in ("4 (Vast)", "5 (Typo)", "6 (a)")
    ]
    assert "\n'=Busy <b>," in (tmp_path / "o.csv").read_text()


@pytest.mark.slow
def test_the_maps_line_is_where_a_search_turns(runner):
    scenario = CLOSE.replace({"decision.most_cobots": 2})
    needed = where_it_pays(scenario, 1, runner).orders_needed(0.65)
    below, above = (
        rough_search(scenario.replace({"week.orders": times * needed}), 1, runner) for times in (0.7, 1.4)
    )
    assert below.npv(below.with_cobots) < 0 < above.npv(above.with_cobots)


@pytest.mark.parametrize(
    ("text", "tally"),
    [
        (
            'Day,Stopped,Helped,Items each took\n1,30,3,2 1 3\n1,20,2,"1, 3"\n2,10,1,\n3,,,\nTotal,60,6,',
            (60, 6, 2.0),
        ),
        ("asked;helped;items\n200;46;92", (200, 46, 2.0)),
        ("shopper,helped,items\n1,no,\n2,Yes,4\n3,,\n4,1,1", (4, 2, 2.5)),
        ("passed,helped\n12,0", (12, 0, None)),
    ],
)
def test_a_tally_is_read(text, tally):
    assert read_tally(File("t.csv", text.encode())) == tally


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("stopped,helped\n5,1\n5,6", "row 3: 6 helped, but only 5 stopped"),
        ("stopped,helped\n-5,0", "row 2, column 'stopped': -5 is no count"),
        ("helped\n46", "add a column 'stopped'"),
        ("stopped,helped,items\n9,3,1 2", "items of each of the 3 helpers"),
        ("stopped,helped\n", "counts no shoppers"),
    ],
)
def test_a_bad_tally_is_refused_by_its_row(text, message):
    with pytest.raises(InputError, match=message):
        read_tally(File("t.csv", text.encode()))
