"""A clean export with one more column or habit gives the same counts, or says its doubt."""

import csv
import datetime as dt
import io
import shlex

import numpy as np
import openpyxl
import pandas as pd
import pytest

from storefill import InputError
from storefill.importers.tables.sheet import File
from tests.importers.readers import export
from tests.importers.test_kinds import PRICES, STORE
from tests.support import command_json

HEADINGS = [
    ["Order", "Date", "Product", "Qty"],
    ["receipt_no", "created_at", "item_name", "quantity"],
    ["Bestellnummer", "Datum", "Artikelname", "Menge"],
]


def clean_export(random):
    """Its columns are order, date, item and quantity, until it is saved."""
    rows = []
    for number in range(random.integers(25, 70)):
        at = dt.datetime(2026, 6, 1, 8) + dt.timedelta(days=number // 4, minutes=137 * (number % 4) + number)
        goods = random.choice(list(PRICES), random.integers(1, 6), replace=False)
        rows += [(4100 + number, at, str(name), random.choice([1, 1, 1, 2, 3])) for name in goods]
    return pd.DataFrame(rows, columns=["order", "date", "item", "quantity"])


def by_order(table, random, values, chances=None):
    return table.order.map({one: random.choice(values, p=chances) for one in table.order.unique()})


def by_item(table, random, values):
    return table.item.map({name: random.choice(values) for name in PRICES})


def price(table):
    return table.item.map(PRICES) / 100


def with_rows(table, random, change):
    """The table with a changed copy after some of its rows."""
    return pd.concat([table, change(table.sample(8, random_state=random))]).sort_index(kind="stable")


def a_status(heading, usual, other):
    def habit(table, random):
        gone = table.order.isin(random.choice(table.order.unique(), 3))
        more = table[gone].assign(order=lambda rows: rows.order + 900, **{heading: other})
        return pd.concat([table.assign(**{heading: usual}), more])

    return habit


def voids(table, random, **marks):
    extra = table.sample(6, random_state=random).assign(quantity=7)
    return pd.concat([table, extra, extra.assign(quantity=-7, **marks)]).sort_index(kind="stable")


def voids_by_price(table, random):
    table = table.assign(Price=price(table))
    extra = table.sample(6, random_state=random)
    return pd.concat([table, extra, extra.assign(Price=-extra.Price)]).sort_index(kind="stable")


# These leave no room for doubt.
HARMLESS = {
    "nothing": lambda table, _: table,
    "a price and a total": lambda table, _: table.assign(
        Price=price(table), Total=price(table) * table.quantity
    ),
    "a way to pay": lambda table, random: table.assign(
        Payment=by_order(table, random, ["Card", "Cash"], [0.8, 0.2])
    ),
    "a known status": lambda table, random: table.assign(
        Status=by_order(table, random, ["Delivered", "Shipped"])
    ),
    "a town": lambda table, random: table.assign(
        City=by_order(table, random, ["Ashby", "Combe"], [0.8, 0.2])
    ),
    "a cashier": lambda table, random: table.assign(
        Cashier=by_order(table, random, ["Ann", "Bo"], [0.8, 0.2])
    ),
    "a row's number": lambda table, _: table.assign(Row=range(len(table))),
    "a pack's size": lambda table, random: table.assign(**{"Pack qty": by_item(table, random, [4, 6, 12])}),
    "an invoice for each order": lambda table, _: table.assign(**{"Invoice No": table.order + 70_000}),
    "a product's code": lambda table, _: table.assign(SKU=table.item.map(PRICES) + 1000),
    "voids": voids,
    "marked voids": lambda table, random: voids(table, random, Status="Void"),
    "voids by their price": voids_by_price,
    "discounts below zero": lambda table, random: with_rows(
        table.assign(Price=price(table)), random, lambda rows: rows.assign(Price=-0.05)
    ),
    "named discounts": lambda table, random: with_rows(
        table,
        random,
        lambda rows: rows.assign(item=random.choice(["10% off", "Staff discount", "Coupon SAVE5", "Rabatt"])),
    ),
    "fees": lambda table, random: with_rows(table, random, lambda rows: rows.assign(item="Eco fee")),
    "numbers with a dot": lambda table, _: table.assign(
        order=[f"2026.{n - 4099}" for n in table.order]
    ).rename(columns={"order": "Order number"}),
    "times with a dot": lambda table, _: table.assign(date=table.date.dt.strftime("%d.%m.%Y %H.%M")),
    "a column of times with a dot": lambda table, _: table.assign(
        Time=table.date.dt.strftime("%H.%M"), date=table.date.dt.date
    ),
    "times with a dot under an unknown heading": lambda table, _: table[["order"]].assign(
        date=table.date.dt.date, Klo=table.date.dt.strftime("%H.%M"), item=table.item, quantity=table.quantity
    ),
    "an inch mark": lambda table, _: table.assign(item=table.item + ' 12"'),
}
DOUBTFUL = {
    "a second check": lambda table, random: table.assign(
        **{"Check No": 2 * table.order + (random.random(len(table)) < 0.3)}
    ),
    "two invoices for a sale": lambda table, random: table.assign(
        **{"Invoice No": 2 * table.order + (random.random(len(table)) < 0.3), "Sales ref": table.order}
    ).drop(columns="order"),
    "two sites that share their numbers": lambda table, _: table.assign(
        Location=np.where(table.order % 2, "North", "South"), order=table.order // 2
    ).sort_values("item"),
    "a fee in an unknown language": lambda table, _: pd.concat(
        [table, table.drop_duplicates("order").assign(item="Toimitusmaksu", quantity=1)]
    ).sort_index(kind="stable"),
    "a pick number for the order": lambda table, _: table.rename(
        columns={"order": "Pickticket Nr"}
    ).sort_values("item"),
    "a quantity that was shipped": lambda table, random: table.assign(
        **{"Qty shipped": (table.quantity - (random.random(len(table)) < 0.2)).clip(1)}
    ),
    "an unknown status": a_status("Status", "Toimitettu", "Mitätöity"),
    "an unknown status under an unknown heading": a_status("Tila", "Toimitettu", "Mitätöity"),
    "a mark in an empty column": a_status("Huom", "", "Mitätöity"),
    "a row that adds up the others": lambda table, _: pd.concat(
        [table, table[-1:].assign(item="All goods", quantity=table.quantity.sum())]
    ),
    "times that cannot be read": lambda table, _: table.assign(
        Time=table.date.dt.strftime("%H o'clock"), date=table.date.dt.date
    ),
    "swapped days and months": lambda table, _: table.assign(
        date=[at.replace(month=at.day, day=at.month) if at.day <= 12 else at for at in table.date]
    ),
}


def as_text(table, **options):
    return File("o.csv", table.to_csv(index=False, **options).encode())


def joined(table, random):
    first, second = table[: len(table) // 2], table[len(table) // 2 :]
    return File("o.csv", as_text(first).data + as_text(second[random.permutation(table.columns)]).data)


def as_parquet(table, _):
    odd = table.assign(blob=[bytes([255, n % 256]) for n in range(len(table))], wait=dt.timedelta(3))
    return File(
        "o.parquet", odd.astype({name: str for name in table if table[name].dtype == object}).to_parquet()
    )


SAVED = {
    "as CSV": lambda table, _: as_text(table),
    "with an odd separator": lambda table, random: as_text(table, sep=random.choice(list("~^¦§\x1f"))),
    "with backslashes": lambda table, _: as_text(
        table, quoting=csv.QUOTE_ALL, doublequote=False, escapechar="\\"
    ),
    "joined under other headings": joined,
    "with each row in one cell": lambda table, _: as_text(
        pd.DataFrame(table.to_csv(index=False).splitlines()), header=False
    ),
    "as Parquet": as_parquet,
}


def outcome(file):
    """Its orders, items and days, its clock, and its doubts."""
    try:
        read = export(file, STORE)
    except InputError as refusal:
        return None, [str(refusal)]
    history = read.history
    return (history.orders, history.items_by_name().sum(), history.days, history.clock), read.warnings


@pytest.mark.parametrize("habit", [*HARMLESS, *DOUBTFUL])
def test_a_habit_gives_the_same_counts_or_a_doubt_and_a_harmless_one_no_question(habit):
    for seed in range(12):
        random = np.random.default_rng([seed, *habit.encode()])
        table = clean_export(random)
        names = dict(zip(table.columns, HEADINGS[(seed + seed // 6) % 3], strict=True))
        expected, _ = outcome(as_text(table.rename(columns=names)))
        assert expected[:2] == (table.order.nunique(), table.quantity.sum())
        how = list(SAVED)[seed % len(SAVED)]
        found, doubts = outcome(
            SAVED[how]((HARMLESS | DOUBTFUL)[habit](table, random).rename(columns=names), random)
        )
        if habit in HARMLESS:
            assert (found, doubts) == (expected, []), (seed, how)
        else:
            assert found == expected or (found and doubts), (seed, how, doubts)


def doubts_of(table):
    return " ".join(outcome(as_text(table))[1])


def test_what_stands_in_for_the_quantity_or_the_order_is_doubted_with_the_other_counts():
    random = np.random.default_rng(1)
    table = clean_export(random)
    lines, orders = len(table), table.order.nunique()
    packs = doubts_of(table.assign(quantity=by_item(table, random, [4, 6, 12])))
    assert (
        f"size of a pack. Each line could be one item, which would give {lines} items in {orders} orders"
        in packs
    )
    assert "counts the rows" in doubts_of(table.assign(quantity=table.groupby("order").cumcount() + 1))
    takings = table.assign(Sale=table.item.map(PRICES) * table.quantity, Price=table.item.map(PRICES))
    assert "could be an amount" in doubts_of(takings.drop(columns="order"))


@pytest.mark.parametrize("heading", ["Quantity (kg)", "QtyKg", "Menge in kg", "quantity_lbs"])
def test_whole_kilos_under_a_heading_that_names_the_unit_are_one_pick(heading):
    table = clean_export(np.random.default_rng(1))
    assert outcome(as_text(table.rename(columns={"quantity": heading})))[0][1] == len(table)


def test_a_column_of_units_is_known_by_its_words():
    table = clean_export(np.random.default_rng(1))
    is_weighed = table.item == table.item[table.quantity.idxmax()]
    found, doubts = outcome(as_text(table.assign(**{"Sold by": np.where(is_weighed, "kilo", "each")})))
    assert (found[1], doubts) == (table.quantity.mask(is_weighed, 1).sum(), [])


@pytest.mark.parametrize("heading", ["Guests", "Household size"])
def test_a_count_of_something_else_among_a_matrixs_products_is_doubted(heading):
    matrix = clean_export(np.random.default_rng(1)).pivot_table("quantity", "order", "item", fill_value=0)
    assert not doubts_of(matrix.reset_index())
    assert f"which would give {matrix.sum().sum():.0f} items" in doubts_of(
        matrix.assign(**{heading: 2}).reset_index()
    )


def test_a_second_heading_in_other_words_is_named():
    text = "order,product,qty\n1,milk,2\n1,tea,1\nReceipt,Article,Pieces\n2,tea,3"
    assert any("headings stand in row 4" in doubt for doubt in outcome(File("o.csv", text.encode()))[1])


def test_rows_that_are_hidden_on_a_later_sheet_are_counted_in_the_doubt():
    book, data = openpyxl.Workbook(), io.BytesIO()
    for number, sheet in enumerate((book.active, book.create_sheet())):
        for row in (["order", "item", "qty"], [number, "tea", 2], [number, "milk", 3]):
            sheet.append(row)
    sheet.row_dimensions[3].hidden = True
    book.save(data)
    assert "7 items in 2 orders, not 10" in outcome(File("o.xlsx", data.getvalue()))[1][0]


@pytest.mark.parametrize("between", [" ", " - ", " / "])
def test_whole_rows_that_became_names_are_doubted(between):
    table = clean_export(np.random.default_rng(1)).astype(str)
    text = "\n".join(map(between.join, [["order", "date", "quantity", "item"], *table.to_numpy()]))
    assert outcome(File("o.csv", text.encode()))[1]


@pytest.mark.parametrize(
    "rows", ['1,milk\n1,tea\n2,"milk, tea"\n3,eggs\n3,milk', '1,"Aa,Bb"\n2,"Cc,Dd,Ee"\n3,Ff']
)
def test_a_cell_that_holds_other_names_or_a_whole_order_could_be_a_list(rows):
    text = f"order,product\n{rows}"
    assert (
        "could be lists of several products, which would give 6 items"
        in outcome(File("o.csv", text.encode()))[1][0]
    )


def test_a_table_that_is_read_as_baskets_by_choice_is_doubted(tmp_path):
    rows = (f"{100 + n},2026-03-{1 + n:02} 09:36,{n}.87" for n in range(20))
    (path := tmp_path / "o.csv").write_text("\n".join(["Order,Placed,Total", *rows]))
    assert "look like dates or amounts" in " ".join(
        command_json("orders", path, "--form", "baskets")["warnings"]
    )


def test_a_doubts_flag_can_be_pasted_into_a_shell(tmp_path):
    table = clean_export(np.random.default_rng(0))
    is_picked = table.order % 9 > 0
    (path := tmp_path / "o.csv").write_text(
        table.assign(Status=np.where(is_picked, "Delivered", "Won't come")).to_csv(index=False)
    )
    [doubt] = export(File.at(path), STORE).warnings
    flags = shlex.split(doubt[doubt.index("--leave-out") :].removesuffix(")."))
    assert command_json("orders", path, *flags)["orders"] == table.order[is_picked].nunique()
