import json

import pytest

from storefill import InputError, Scenario, load_scenario, plan_pilot, save_scenario
from storefill.advice.count import count_in
from storefill.advice.rule import advise
from storefill.importers.tables.sheet import File
from storefill.importers.tally_file import read_tally
from storefill.reports.protocol import protocol
from tests.advice.stores import CLOSE, HOPELESS
from tests.support import command, command_json


def test_the_protocols_counts_are_where_the_advice_turns(runner):
    advice = advise(CLOSE.replace({"name": "<b>Mine</b>"}), runner)
    (stop, go, pays), shoppers = advice.thresholds, advice.count.shoppers
    steps = [advice.after(shoppers, helped).step for helped in (stop, stop + 1, go - 1, go)]
    assert steps[0] == "stop" != steps[1] and steps[2] != "go" == steps[3]
    page = protocol(advice)
    assert f"If {pays} or more" in page and f"If {stop} or fewer" in page and "<b>Mine" not in page
    assert advice.count.cost < advice.count.worth < advice.information.worth_of_knowing(advice.count.paths)


def test_where_no_count_is_advised_there_is_still_a_protocol(runner):
    page = protocol(advise(HOPELESS, runner))
    assert "200 shoppers" in page and "or fewer" not in page


def test_the_count_is_of_those_who_stop_at_shelves_that_shoppers_may_pick_from():
    plan, busy = count_in(Scenario()), count_in(Scenario().replace({"shoppers.per_hour": 384}))
    assert (
        not {shelf.department for shelf in plan.shelves} & {"produce", "alcohol"} and len(plan.shelves) == 4
    )
    assert plan.hours(500) == pytest.approx(2 * busy.hours(500)) and plan.shoppers_an_hour < 0.3 * 384


def test_a_count_settles_it(tmp_path):
    save_scenario(CLOSE, file := tmp_path / "s.toml")
    few = command_json("pilot", file, "--asked", 3000, "--helped", 30, "--save", tmp_path / "counted.toml")
    assert (few["advice"], few["shoppers_to_ask"]) == ("stop", 0) and few["chance_pays"] < 0.01
    assert few["participation_ci"][0] < 0.8 * 0.01 < few["participation_ci"][1]
    assert plan_pilot(CLOSE, asked=3000, helped=30) == few
    assert {"volume", "hourly_wage", "max_items"} <= few["value_of_knowing_others"].keys()
    many = command_json("pilot", file, "--asked", 3000, "--helped", 2700, "--items", 5)
    assert many["expected_npv"] > 0 and many["shoppers_to_ask"] == 0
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


def test_many_like_stores_pay_for_the_integration_once_and_gain_more_from_one_count():
    one, forty = plan_pilot(CLOSE), plan_pilot(CLOSE, stores=40)
    assert forty["expected_npv"] == pytest.approx(40 * (one["expected_npv"] + 25_000) - 25_000, abs=1)
    assert forty["break_even_participation"] < one["break_even_participation"]
    assert (
        forty["pilot_value"] > 10 * one["pilot_value"] and forty["shoppers_to_ask"] >= one["shoppers_to_ask"]
    )


def test_a_chain_is_ranked_and_a_bad_row_stops_no_other(runner, tmp_path):
    save_scenario(CLOSE, file := tmp_path / "s.toml")
    rows = [
        "Quiet,small,60,50,16",
        "=Busy <b>,,1500,,$34",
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
    assert found["expected_npv"] == pytest.approx(found["stores"][0]["expected_npv"] - 25_000, abs=0.02)
    assert (found["pilot_store"], done.returncode) == ("=Busy <b>", 2) and found["chance_pays"] > 0.9
    assert [error.split(":")[0] for error in found["errors"]] == [
        f"stores.csv, row {n}" for n in ("4 (Vast)", "5 (Typo)", "6 (a)")
    ]
    assert "\n'=Busy <b>," in (tmp_path / "o.csv").read_text()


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
