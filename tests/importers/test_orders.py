import io
import zipfile

import pytest

from storefill import InputError, Scenario
from storefill.demand.matching import coverage
from storefill.importers.orders.guessing import guess_columns
from storefill.importers.store_files import read_points
from storefill.importers.tables.sheet import File, Sheet
from storefill.importers.tables.times import read_moment
from storefill.scenario import limits
from tests.importers.readers import export
from tests.support import command, command_json, outside

STORE = Scenario().store


def read(text, **options):
    return export(File("o.csv", text.encode()), STORE, **options)


@pytest.mark.parametrize(
    ("name", "orders", "lines", "items", "skipped"),
    [
        ("instacart_sample", 1907, 18905, 18905, 0),
        ("arules_groceries", 5720, 25517, 25517, 0),
        ("breadbasket_with_header", 5784, 12441, 11865, 576),
        ("shopify_demo_orders", 127, 249, 249, 0),
    ],
)
def test_real_exports(name, orders, lines, items, skipped):
    imported = export(File.at(outside(f"orders/{name}.csv")), STORE)
    found = coverage(imported.history, STORE, ())
    assert (imported.orders, imported.lines, found.items, len(imported.skipped_lines())) == (
        orders,
        lines,
        items,
        skipped,
    )
    assert bool(found.unmatched) == (name != "instacart_sample")


def test_every_line_is_kept_or_listed_with_its_reason():
    imported = read(
        "Order,Category,Qty,Status\n"
        "1,milk,2,paid\n1,fresh fruits,0.75 kg,paid\n1,fresh herbs,2kg,paid\n1,eggs,(1),paid\n"
        "2,milk,5,Cancelled\n3,milk,0,paid\n3,,1,paid\n3,milk,many,paid\n3,tea,1,returned\n"
        "4,tea,3 pcs,partially refunded\nOrder,Category,Qty,Status\n4,NONE,1,paid\n4,tea, green,1,paid\nTotal,,14,\n"
    )
    assert coverage(imported.history, STORE, ()).by_point == {"94": 3, "84": 2, "24": 1, "16": 1}
    reasons = [
        "return",
        "cancelled",
        "is 0",
        "no category",
        "not a number",
        "return",
        "header",
        "placeholder",
        "comma",
        "total",
    ]
    assert [line for line, _ in imported.skipped_lines()] == [5, 6, 7, 8, 9, 10, 12, 13, 14, 15]
    assert all(word in reason for word, (_, reason) in zip(reasons, imported.skipped_lines(), strict=True))
    assert imported.lines == 14


def test_fields_on_an_orders_first_line_speak_for_all_its_lines():
    imported = read(
        "Name,Billing Name,Created at,Financial Status,Lineitem name\n"
        "#1,Ann Example,2026-01-05 10:00:00 -0500,voided,milk\n,,,,eggs\n"
        "#2,Bo Example,2026-01-05 11:30:00 -0500,paid,tea\n,,,,eggs\n#2,,,,milk\n"
    )
    assert (imported.orders, imported.history.items_by_name().sum()) == (1, 3)
    assert imported.history.times_s.values[0, 0] % 86400 == 11.5 * 3600
    assert imported.skipped_lines() == [(2, "cancelled"), (3, "cancelled")]


@pytest.mark.parametrize(
    ("text", "form", "roles"),
    [
        ("milk,3\neggs,12\n", "lines", {"item": 0, "quantity": 1}),
        ("7,milk,2\n7,eggs,1\n8,milk,1\n", "lines", {"order": 0, "item": 1, "quantity": 2}),
        ("Bon,Varugrupp,Antal\n7,milk,2\n7,eggs,1\n", "lines", {"order": 0, "item": 1, "quantity": 2}),
        ("customer name,order,product,aisle\nA B,1,Gala,fresh fruits\n", "lines", {"order": 1, "item": 3}),
        ("milk,3\ncleaning products,12\ntea,1\n", "lines", {"item": 0, "quantity": 1}),
        ("milk,eggs\ntea\nmilk,tea,bread\n", "baskets", {}),
        ("Item 1,Item 2,Item 3\nmilk,eggs,\ntea,,\n", "baskets", {}),
        ("1,milk,eggs\n2,tea\n3,milk,tea,bread\n", "baskets", {"order": 0}),
    ],
)
def test_the_guess(text, form, roles):
    columns = guess_columns(Sheet(File("o.csv", text.encode())), STORE)
    assert (columns.form, columns.roles) == (form, roles)


@pytest.mark.parametrize(
    "text",
    [
        "2026-03-02T14:05:00Z",
        "3/2/26 2:05 PM",
        "2 Mar 2026 14:05",
        "March 2, 2026 2:05 pm",
        "46083.586806",
        "1772460300",
    ],
)
def test_ways_to_write_a_moment(text):
    assert sum(read_moment(text, "month-first")) == 1772460300


def test_an_xlsx_that_unpacks_to_a_huge_size_is_refused():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 2**26)
    with pytest.raises(InputError, match="unpacks to 64 MB"):
        export(File("o.xlsx", data.getvalue()))


def test_limits(monkeypatch):
    with pytest.raises(InputError, match="limit of 2,000,000 lines"):
        read("order,item\n" + "1,tea\n" * (limits.ORDER_LINES + 300))
    with pytest.raises(InputError, match="2,000 points"):
        read_points(File("p.csv", b"point,visit_share,dwell_s\n" + b"a,0,0\n" * 3000))
    monkeypatch.setattr(limits, "ORDER_LINES", 10)
    with pytest.raises(InputError, match="limit of 10 lines"):
        read("milk,tea,eggs,bread\ntea\nmilk,tea\n" * 2)
    monkeypatch.setattr(limits, "FILE_BYTES", 2**20)
    with pytest.raises(InputError, match="limit of 1 MB"):
        read("x" * 2**21)


def test_the_command_corrects_matches_and_writes_a_scenario_without_customers(tmp_path):
    file, out = tmp_path / "o.csv", tmp_path / "s.toml"
    file.write_text(
        "No,Who,What,How many\nA-771,Ann Example,whole milk,2\nA-771,Ann Example,tea,1\nA-772,Bo Example,kale,1\n"
    )
    flags = ["--header-row", 1, "--order", "no", "--item", "What", "--quantity", 4]
    first = command_json("orders", file, *flags)
    assert (first["items"], first["unmatched"]) == (4, {"whole milk": 2, "kale": 1})
    assert first["suggestions"] == {"whole milk": "84", "kale": "83"}
    second = command_json(
        "orders", file, *flags, "--match", "Whole Milk=milk", "--match", "kale=", "--out", out
    )
    assert (second["items_by_point"], second["left_out"]) == ({"84": 2, "94": 1}, {"kale": 1})
    assert not any(word in out.read_text() for word in ("Example,", "Ann", "A-771"))
    [row] = command_json("simulate", out, "--replications", 2)["results"]
    assert (row["items"], row["orders_completed"]) == (3, 1)
    assert "no column 'Wat'. Did you mean 'What'" in command("orders", file, *flags, "--item", "Wat").stderr
