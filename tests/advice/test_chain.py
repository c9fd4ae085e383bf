import json

import pytest

import storefill
from storefill import load_scenario, save_scenario
from storefill.advice.chain import standings
from storefill.advice.pilot_summary import standing_summary
from storefill.importers.chain_file import read_chain
from storefill.importers.tables.sheet import File
from storefill.text import chain as text
from storefill.text import plan as plan_text
from tests.advice.stores import TINY
from tests.support import command

BASE = TINY.replace({"economics.benefits_share": 0.3, "economics.quoted_cobots": 2, "week.paid_hours": 70})
TABLE = """name,size,orders a week,shoppers an hour,wage,paid hours,pick rate
North,12,500,200,25,,70
South,,400,,14,110,
"""
ALONE = {
    "North": {"store.plan.aisles": 12, "week.orders": 500, "shoppers.per_hour": 200, "economics.hourly_wage": 25,
              "week.paid_hours": None, "picking.items_per_hour": 70},
    "South": {"week.orders": 400, "economics.hourly_wage": 14, "week.paid_hours": 110},
}  # fmt: skip


def test_each_row_is_that_store_entered_alone(runner, tmp_path):
    chain = BASE.replace({"chain": read_chain(File("c.csv", TABLE.encode())).branches})
    save_scenario(chain, tmp_path / "chain.toml")
    assert load_scenario(tmp_path / "chain.toml") == chain
    rows = standings(chain, runner)
    assert [row.advice.scenario.economics.hourly_pay for row in rows] == pytest.approx([32.5, 18.2])
    assert rows[0].gain > rows[1].gain > 0 and text.headline(rows).startswith(
        "Of your 2 stores, North has most"
    )

    for row in map(standing_summary, rows):
        alone = BASE.replace(ALONE[row["name"]])
        advice, found = storefill.advise(alone), storefill.options(alone)
        shared = ("advice", "cobots", "expected_npv")
        assert [row[key] for key in shared] == [advice[key] for key in shared]
        first = found["plan"]["steps"][0]
        assert (row["hours_today"], row["best_step"], row["best_step_worth"]) == (
            found["hours_today"],
            first["name"],
            first["worth"],
        )
    assert text.table(rows)["Best other step"].tolist() == [plan_text.first_step(row.plan)[0] for row in rows]


def test_a_repeated_name_is_queried_and_both_rows_count(tmp_path):
    save_scenario(TINY, tmp_path / "s.toml")
    (tmp_path / "c.csv").write_text("name,size,orders a week,shoppers an hour,wage\nA,,60,,\na ,,60,,20\n")
    done = command("pilot", tmp_path / "s.toml", "--chain", tmp_path / "c.csv", "--steps", "--json")
    found = json.loads(done.stdout)
    assert done.returncode == 0 and "one store? It has 2 rows" in done.stderr and len(found["warnings"]) == 1
    assert len(found["stores"]) == len(found["stores_alone"]) == 2
