"""Small made-up exports, one for each kind that is easily misread. `expected.csv` has the right values."""

import csv
from pathlib import Path

import pytest

from storefill import Scenario
from storefill.importers.tables.sheet import File
from tests.importers.readers import export
from tests.support import command, command_json

CASES = Path(__file__).with_name("cases")
EXPECTED = list(csv.DictReader((CASES / "expected.csv").read_text("utf-8").splitlines()))


@pytest.mark.parametrize("case", EXPECTED, ids=lambda case: case["file"])
def test_each_is_read_right_or_refused(case, tmp_path):
    if case["may_refuse"] == "must":
        done = command("orders", CASES / case["file"], "--out", tmp_path / "s.toml")
        assert done.returncode == 2 and not (tmp_path / "s.toml").exists()
    else:
        read = command_json("orders", CASES / case["file"])
        assert read["orders"] == int(case["orders"])
        assert str(read["items"]) in case["items"].split("|")


def test_what_else_is_expected_of_them():
    def read(name):
        return command_json("orders", CASES / name)

    assert {read(f"shopify_{kind}_receipt.csv")["columns"]["order"] for kind in ("empty", "sparse")} == {
        "Name"
    }
    assert read("product_ids_as_shelves.csv")["items_by_point"] == {}
    assert read("german_till_id_as_order.csv")["columns"]["order"] == "BON_ID"
    assert [line["line"] for line in read("fuel_quantity.csv")["skipped"]] == [4]
    assert read("shift_jis.csv")["unmatched"].keys() == {"紅茶", "鮮魚", "果物"}
    assert "(row 5)" in read("one_exponent_id.csv")["warnings"][0]
    assert read("sheet_per_week.xlsx")["sheets"] == ["Week 16", "Week 17"]
    assert "pivot table" in read("pivot_by_weekday.csv")["notes"][0]
    spanish, french = (
        export(File.at(CASES / name), Scenario().store).history
        for name in ("spanish_p_m.csv", "french_month_names.csv")
    )
    assert spanish.times_s.values.max() % 86400 == 20.25 * 3600
    assert french.days == 85


def test_customers_are_not_stored_even_if_their_column_is_chosen():
    done = command("orders", CASES / "no_goods_bill_to.csv", "--item", "BillToName")
    assert done.returncode == 2 and "never stored" in done.stderr
