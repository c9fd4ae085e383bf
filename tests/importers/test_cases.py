"""Small made-up exports, one for each kind that is easily misread. `expected.csv` has the right values."""

import csv
import re
from pathlib import Path

import pytest

from storefill import InputError, Scenario
from storefill.importers.chain_file import read_chain
from storefill.importers.tables.sheet import File
from storefill.importers.tally_file import read_tally
from tests.importers.readers import export
from tests.support import command, command_json

CASES = Path(__file__).with_name("cases")


def expected(folder):
    rows = csv.DictReader((CASES / folder / "expected.csv").read_text("utf-8").splitlines())
    return [row | {"file": str(Path(folder) / row["file"])} for row in rows]


EXPECTED = [*expected("."), *expected("exports")]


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


def test_what_else_is_expected_of_the_later_exports():
    def read(name, *more):
        return command_json("orders", CASES / "exports" / f"{name}.csv", *more)

    gap, christmas = read("week_missing_in_the_middle"), read("christmas_peak")
    assert gap["orders_a_week"] == 84 and "7 days without orders" in gap["warnings"][0]
    assert (
        christmas["orders_a_week"] == 63 and "unusual: the week from 15 Dec 2025" in christmas["warnings"][0]
    )
    assert "in UTC" in read("utc_times_far_store")["warnings"][0]
    local = read("utc_times_far_store", "--time-zone", "UTC-8")
    assert (local["warnings"], local["orders_a_week"]) == ([], 70)
    assert [one["line"] for one in read("fulfillment_status_canceled")["skipped"]] == [4, 5]
    assert [one["line"] for one in read("first_line_cancelled")["skipped"]] == [2]
    assert len(read("outlet_column_after_order")["stores"]) == 3
    assert read("order_id_slash_id_unsorted")["columns"]["order"] == "order_id/id"
    assert read("item_number_is_the_position")["columns"]["item"] == "Material"
    assert {"商品ID", "订单ID", "销量"} < set(read("chinese_id_headings")["columns"].values())
    departments = {point.point: point.department for point in Scenario().store.points}
    suggested = read("suggestion_follows_wrong_word")["suggestions"].values()
    assert {departments[point] for point in suggested} == {"beverages", "frozen", "snacks"}


@pytest.mark.parametrize(
    "case", [*expected("tallies"), *expected("files/tallies")], ids=lambda case: case["file"]
)
def test_each_tally_is_read_right_or_refused(case):
    file = File.at(CASES / case["file"])
    if "ticks" in case["file"]:
        with pytest.raises(InputError, match="only ticks"):
            read_tally(file)
    else:
        assert read_tally(file) == (
            int(case["asked"]),
            int(case["helped"]),
            float(case["items_taken"] or 0) or None,
        )


# The cases that are not read right at once: the words of the doubt or the refusal, and the flags that mend it.
SAID = {
    "cancelled_in_an_unknown_language.csv": (
        "'Status Belanja'.*10 items in 3 orders",
        ["--leave-out", "Dibatalkan"],
    ),
    "pick_number_as_order.csv": ("'Picking No'.*15 items in 5 orders", ["--order", "Picking No"]),
    "check_id_over_order_id.csv": ("'Check Id'.*'Order Id'", []),
    "filtered_rows.xlsx": ("A filter hides 3 rows.*7 items in 2 orders", []),
    "half_the_dates_swapped.xlsx": ("swapped day and month.*14 days", []),
    "product_numbers_in_a_cell.csv": ("list of items", ["--item", "basket"]),
    "milliseconds_as_floats.parquet": ("in UTC", []),
    "web_page_named_xls.xls": ("is a web page.*save it as xlsx", None),
    "staff_offered_as_goods.csv": ("^(?!.*Usuário).*No column of products", None),
}


@pytest.mark.parametrize("case", expected("files"), ids=lambda case: case["file"])
def test_each_odd_file_is_read_right_or_says_its_doubt_and_the_mend_works(case):
    path = CASES / case["file"]
    words, mend = SAID.get(path.name, ("^$", []))
    if mend is None:
        assert case["may_refuse"] != "no" and re.search(words, command("orders", path).stderr)
        return
    assert re.search(words, " ".join(command_json("orders", path)["warnings"]))
    read = command_json("orders", path, *mend)
    assert str(read["orders"]) in case["orders"].split("|") and str(read["items"]) in case["items"].split("|")


def test_what_else_is_expected_of_the_odd_files():
    def read(name, **options):
        return export(File.at(CASES / "files" / name), Scenario().store, **options)

    for name in (
        "list_in_a_cell_beside_a_total.csv",
        "tilde_between_columns.csv",
        "backslash_before_quote.csv",
    ):
        assert not re.search(r"milk,|[~\\\d]$", "\n".join(read(name).history.names), re.MULTILINE)
    assert "Tomatoes, tinned" in read("comma_in_a_name_in_a_counted_list.csv").history.names
    for zone in ("Europe/London", "America/Los_Angeles"):
        assert set(read("slot_after_its_date.csv", zone=zone).history.windows_s.values.flat) == {355 * 60}
    assert read("milliseconds_as_floats.parquet").history.clock == "dated"
    dotted = read("times_with_a_dot.csv").history
    assert (dotted.orders_a_week, dotted.times_s.values[0, 0] % 86400) == (56, 8 * 3600 + 37 * 60)
    assert [line for line, _ in read("discount_row_with_a_negative_price.csv").skipped_lines()] == [3, 6]
    assert (
        "never stored"
        in command("orders", CASES / "files" / "staff_offered_as_goods.csv", "--item", "Usuário").stderr
    )


def test_totals_are_no_stores_and_a_sheet_that_was_not_read_is_named():
    path = CASES / "files" / "stores" / "region_totals.csv"
    for data in (path.read_bytes(), path.read_bytes().replace(b" Total", b"")):
        assert [one.name for one in read_chain(File("s.csv", data)).branches] == [
            "Ashby",
            "Brook",
            "Combe",
            "Dene",
        ]
    with pytest.raises(InputError, match=r"Read from the sheet Notes\. Not read: Stores"):
        read_chain(File.at(path.with_name("table_on_second_sheet.xlsx")))


def test_the_json_and_its_summary_count_the_same_orders(tmp_path):
    (path := tmp_path / "o.csv").write_text("order,item\n1,milk\n1,tea\n2,Delivery fee\n3,tea")
    read = command_json("orders", path)
    assert read["orders"] == 3 and read["summary"].startswith("3 orders: 1 with nothing to pick")


def test_an_error_cell_in_a_chain_is_named_and_stops_no_other_store():
    [south], _, [north] = read_chain(File.at(CASES / "chain_with_an_error_cell.xlsx"))
    assert "'orders a week', the cell holds the error #N/A" in north and south.name not in north


def test_customers_are_not_stored_even_if_their_column_is_chosen():
    done = command("orders", CASES / "no_goods_bill_to.csv", "--item", "BillToName")
    assert done.returncode == 2 and "never stored" in done.stderr
