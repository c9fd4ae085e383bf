"""Exports of the same orders in many shapes, large enough for their contents to speak."""

import csv
import datetime as dt
import io
import json

import numpy as np
import openpyxl
import pytest
import xlsxwriter

from storefill import InputError, Scenario
from storefill.importers.orders.guessing import guess_columns
from storefill.importers.orders.order_files import read_orders
from storefill.importers.orders.reading import Settings
from storefill.importers.tables.sheet import File, Sheet
from storefill.importers.wave_files import read_waves
from tests.importers.readers import export

STORE = Scenario().store
GOODS = [
    "Whole Milk",
    "Rye Bread",
    "Bananas",
    "Cheddar",
    "Green Tea",
    "Eggs",
    "Basmati Rice",
    "Butter",
    "Cola",
]
PRICES = dict(zip(GOODS, [129, 240, 35, 410, 275, 320, 199, 260, 150], strict=True))


def sampled_orders(seed):
    """Twenty a day on three days: each one's number of the day, its moment, and its goods with their counts."""
    random, orders = np.random.default_rng(seed), []
    for number in range(60):
        moment = dt.datetime(2026, 4, 14 + number // 20, 8) + dt.timedelta(
            minutes=31 * (number % 20), seconds=7
        )
        names = random.choice(GOODS, random.integers(1, 6), replace=False)
        orders.append(
            (1 + number % 20, moment, {str(name): int(random.choice([1, 1, 1, 2, 3])) for name in names})
        )
    return orders


def by_line(header, row):
    return lambda orders: [
        *([header] if header else []),
        *(
            row(n=500 + n, daily=daily, at=at, name=name, count=count, place=place)
            for n, (daily, at, goods) in enumerate(orders)
            for place, (name, count) in enumerate(goods.items(), start=1)
        ),
    ]


def by_order(header, cells):
    return lambda orders: [header, *([500 + n, at, *cells(goods)] for n, (_, at, goods) in enumerate(orders))]


def with_order_rows(quantity):
    return lambda orders: [
        ["Order", "Item", "Qty"],
        *(
            row
            for n, (_, _, goods) in enumerate(orders)
            for row in ([n, f"Sample Buyer{n}", quantity(goods)], *(["", *pair] for pair in goods.items()))
        ),
    ]


SHAPES = {
    "unknown headings": by_line(
        ["Aa", "Bb", "Cc", "Dd"], lambda n, at, name, count, **_: [at, n, name, count]
    ),
    "no header, with a till, a line's number and a price": by_line(
        None,
        lambda n, at, name, count, place, **_: [
            1 + n % 3,
            at.date(),
            at.time(),
            n,
            place,
            name,
            PRICES[name],
            count,
        ],
    ),
    "a till beside the receipt": by_line(
        ["Register", "Shift", "Slip", "Item", "Sold"],
        lambda n, name, count, **_: [1 + n % 2, n // 20, n, name, count],
    ),
    "numbers that restart daily": by_line(
        ["Receipt", "Date", "Product", "Qty"],
        lambda daily, at, name, count, **_: [daily, at.date(), name, count],
    ),
    "numbers that restart in each store": by_line(
        ["Store", "Order", "Product", "Qty"],
        lambda daily, at, name, count, **_: [f"S{at.day}", daily, name, count],
    ),
    "numbers that restart on each till": by_line(
        ["Till", "Receipt", "Product", "Qty"],
        lambda daily, at, name, count, **_: [at.day, daily, name, count],
    ),
    "a sparse receipt number first": by_line(
        ["Receipt Number", "Name", "Lineitem name", "Lineitem quantity"],
        lambda n, name, count, place, **_: [
            f"1-{n}" if n % 7 == 3 and place == 1 else "",
            f"#{n}",
            name,
            count,
        ],
    ),
    "a price, a count and their product under unknown headings": by_line(
        ["order", "item", "Hinta", "Kpl", "Summa"],
        lambda n, name, count, **_: [n, name, PRICES[name], count, count * PRICES[name]],
    ),
    "a refunded quantity first": by_line(
        ["order", "item", "qty_refunded", "qty_invoiced"], lambda n, name, count, **_: [n, name, 0, count]
    ),
    "no order number, but its moment": by_line(
        ["Timestamp", "Product", "Pieces"], lambda at, name, count, **_: [at, name, count]
    ),
    "a customer's name before the goods": by_line(
        ["Order", "Name", "What", "Qty"], lambda n, name, count, **_: [n, f"Buyer No{n}", name, count]
    ),
    "the order as each line's parent": by_line(
        ["ID", "Parent ID", "Created", "Title", "Count"],
        lambda n, at, name, count, place, **_: [10 * n + place, n, at, name, count],
    ),
    "a form's answers": lambda orders: [
        ["Timestamp", *GOODS],
        *([at, *map(goods.get, GOODS)] for _, at, goods in orders),
    ],
    "fees and payments among the goods": lambda orders: [
        ["Receipt", "Description", "Qty"],
        *(
            [n, name, count]
            for n, (_, _, goods) in enumerate(orders)
            for name, count in (
                goods
                | dict.fromkeys(
                    [
                        "Carrier bag charge",
                        "Driver tip",
                        f"VISA ****4417 BUYER {n}",
                        "CHANGE DUE",
                        "Frais de livraison",
                    ],
                    1,
                )
            ).items()
        ),
    ],
    "counts within a cell": by_order(
        ["Order", "Date", "Items"], lambda goods: [", ".join(f"{n} x {k}" for k, n in goods.items())]
    ),
    "lines within a cell": by_order(
        ["Order", "Date", "Products"], lambda goods: ["\n".join(f"{k} (x{n})" for k, n in goods.items())]
    ),
    "two lists side by side": by_order(
        ["Order", "Date", "Products", "Quantity"],
        lambda goods: ["|".join(goods), "|".join(map(str, goods.values()))],
    ),
    "two lists, with an unknown heading": by_order(
        ["Order", "Date", "Products", "Aa"],
        lambda goods: ["; ".join(goods), "; ".join(map(str, goods.values()))],
    ),
    "bare counts within a cell": by_order(
        ["Order", "Date", "Items"], lambda goods: [", ".join(f"{n} {k}" for k, n in goods.items())]
    ),
    "counts at a price": by_order(
        ["Order", "Date", "Items"], lambda goods: ["\n".join(f"{k} ({n} @ £2.50)" for k, n in goods.items())]
    ),
    "lines numbered under a till's heading": by_line(
        ["Order", "POSNR", "Item", "Qty"], lambda n, place, name, count, **_: [n, 10 * place, name, count]
    ),
    "a quantity under a date's heading": by_line(
        ["Order", "Item", "Ordered", "Picked"], lambda n, name, count, **_: [n, name, count, 1]
    ),
    "the customer in a row that adds up the order": with_order_rows(lambda goods: sum(goods.values())),
    "the customer in a row without a quantity": with_order_rows(lambda _: ""),
    "a form with a house number": lambda orders: [
        ["Timestamp", "House number", *GOODS],
        *([at, daily, *map(goods.get, GOODS)] for daily, at, goods in orders),
    ],
    "a Python list": by_order(
        ["Order", "Date", "Product"], lambda goods: [str([k for k, n in goods.items() for _ in range(n)])]
    ),
    "JSON": by_order(
        ["Order", "Date", "line_items"],
        lambda goods: [json.dumps([{"name": k, "quantity": n} for k, n in goods.items()])],
    ),
    "fields across columns, in rows that end early": by_order(
        ["order_id", "order_date", *(f"line_item_{n}" for n in range(1, 6))],
        lambda goods: [f"name:{name}|product_id:7|quantity:{n}|total:2.50" for name, n in goods.items()],
    ),
    "pairs of columns": by_order(
        ["Order", "Date", *(f"{what} {n}" for n in range(1, 6) for what in ("Product", "Qty"))],
        lambda goods: [cell for pair in goods.items() for cell in pair],
    ),
    "a column a product": by_order(
        ["Order", "Date", *GOODS], lambda goods: [goods.get(name, 0) for name in GOODS]
    ),
}


def as_file(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return File("o.csv", text.getvalue().encode())


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_gives_the_same_orders(shape, seed):
    orders = sampled_orders(seed)
    history = export(as_file(SHAPES[shape](orders)), STORE).history
    read = [{} for _ in range(history.orders)]
    for order, name, items in history.columns.T:
        read[order][history.names[name]] = read[order].get(history.names[name], 0) + items
    assert read == [goods for _, _, goods in orders]


PEOPLE = [
    (n, f"Sample Buyer{n}", f"buyer{n}@example.com", f"{n + 1} Test Street", "Testville") for n in range(30)
]
NO_ORDER_LINES = {
    "customers": [["id", "name", "email", "address", "city"], *PEOPLE],
    "customers without a header": PEOPLE,
    "names and towns alone": [(name, town) for _, name, _, _, town in PEOPLE],
    "orders without their lines": [
        ["Order", "Name", "Items", "Total"],
        *([n, name, 3, 9.5] for n, name, *_ in PEOPLE),
    ],
    "payments": [
        ["Date", "Description", "Amount"],
        *(["2026-04-14", name, 9.5 + n] for n, name, *_ in PEOPLE),
    ],
    "a catalogue": [
        ["product_id", "product_name", "aisle_id", "price"],
        *([n, k, 1 + n % 3, 1.25] for n, k in enumerate(GOODS)),
    ],
    "stock": [["SKU", "Product", "Quantity on hand"], *([n, name, 12 + n] for n, name in enumerate(GOODS))],
    "stock that is not called so": [
        ["Product", "Price", "Quantity"],
        *([f"Tea {n}", 1.5, n] for n in range(20)),
    ],
    "categories": [["aisle_id", "aisle"], *([point.point, point.name] for point in STORE.points)],
}


@pytest.mark.parametrize("kind", NO_ORDER_LINES)
def test_a_file_without_order_lines_is_refused(kind):
    with pytest.raises(InputError, match=r"No column of products|list of products"):
        export(as_file(NO_ORDER_LINES[kind]), STORE)


@pytest.mark.parametrize(
    ("header", "row", "question"),
    [
        (
            ["order", "item", "quantity"],
            lambda n, name, count, **_: [n, name, 250 * count],
            "may be prices or grams",
        ),
        (["order", "item"], lambda daily, name, **_: [daily, name], "numbers start again"),
        (
            ["Aa", "order", "item", "qty"],
            lambda daily, at, name, count, **_: [f"Town{at.day}", daily, name, count],
            "several values of 'Aa'",
        ),
    ],
)
def test_where_two_readings_are_plausible_it_asks(header, row, question):
    with pytest.raises(InputError, match=question):
        export(as_file(by_line(header, row)(sampled_orders(0))), STORE)


def test_each_column_that_could_be_the_quantity_is_named_with_its_counts():
    shape = by_line(
        ["order", "item", "Aa", "Bb"], lambda n, name, count, place, **_: [n, name, count, 1 + n * place % 3]
    )
    rows = shape(sampled_orders(0))
    doubts = export(as_file(rows), STORE).warnings
    for doubt, (heading, *cells) in zip(doubts, list(zip(*rows, strict=True))[2:], strict=True):
        assert doubt.startswith(f"'{heading}' could be the quantity, which would give {sum(cells)} items")


def test_an_answer_settles_it():
    file = as_file(by_line(["order", "item"], lambda daily, name, **_: [daily, name])(sampled_orders(0)))
    assert [export(file, STORE, restarts=answer).orders for answer in (True, False)] == [60, 20]


def test_several_stores_are_named_and_one_can_be_chosen():
    file = as_file(SHAPES["numbers that restart in each store"](sampled_orders(0)))
    assert "3 stores (S14, S15, S16)" in export(file, STORE).warnings[0]
    assert export(file, STORE, store="s15").orders == 20
    with pytest.raises(InputError, match="Choose among S14, S15, S16"):
        export(file, STORE, store="S2")


def test_options_in_brackets_stay_with_their_item_and_missed_counts_are_named():
    def lists(*cells):
        return export(as_file([["Order", "Items"], *enumerate(cells)]), STORE)

    imported = lists("2 x tea [hot, large], 1 x milk", "1 x milk, 3 x eggs")
    assert imported.history.names == ("tea [hot, large]", "milk", "eggs") and not imported.warnings
    assert "If those are quantities" in lists("tea =2; milk =1", "milk =3; eggs =1").warnings[0]


def test_a_pivot_table_of_orders_gives_each_item_once_whichever_way_it_lies():
    orders = [goods for _, _, goods in sampled_orders(0)[:6]]
    totals = {name: total for name in GOODS if (total := sum(goods.get(name, 0) for goods in orders))}
    down = [row for n, goods in enumerate(orders) for row in ([500 + n, sum(goods.values())], *goods.items())]
    across = [[name, *(goods.get(name, "") for goods in orders), total] for name, total in totals.items()]
    for rows in (
        [["Row Labels", "Sum of Qty"], *down, ["Grand Total", sum(totals.values())]],
        [["Sum of Qty", "Order"], ["Product", *range(500, 506), "Grand Total"], *across],
    ):
        history = export(as_file(rows), STORE).history
        assert dict(zip(history.names, history.items_by_name().tolist(), strict=True)) == totals


def test_small_counts_are_not_taken_for_subtotals_by_chance():
    random = np.random.default_rng(1)
    for _ in range(40):
        counts = random.integers(1, 4, len(GOODS)).tolist()
        file = as_file([["Product", "Units sold"], *zip(GOODS, counts, strict=True)])
        assert export(file, STORE).history.items_by_name().tolist() == counts


def test_grams_are_named_and_count_as_one_pick():
    imported = export(
        as_file([["order", "item", "qty"], *([n, "tea", 2] for n in range(9)), [9, "ham", 350]]), STORE
    )
    assert imported.history.items_by_name().tolist() == [18, 1]
    assert "(row 11)" in imported.warnings[-1]


def test_a_number_is_a_shelf_only_in_a_column_of_shelves():
    read = {
        heading: export(as_file([["order", heading], [1, 24], [2, 84]]), STORE)
        for heading in ("shelf", "sku", "item")
    }
    assert [one.history.names_may_be_ids for one in read.values()] == [True, False, False]


def book(**sheets):
    workbook, data = openpyxl.Workbook(), io.BytesIO()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    workbook.save(data)
    return File("o.xlsx", data.getvalue())


def test_sheets_that_repeat_another_are_named_and_not_read():
    header, monday, tuesday = ["order", "item", "qty"], [1, "tea", 2], [2, "milk", 1]
    imported = export(book(Mon=[header, monday], Tue=[header, tuesday], All=[header, monday, tuesday]), STORE)
    assert imported.orders == 2 and "Read from the sheet All. Not read: Mon, Tue." in imported.notes


def test_like_sheets_are_read_together_the_others_named_and_any_can_be_chosen():
    file = book(
        Notes=[["Exported for the board"]],
        Range=[["Product", "Price"], *PRICES.items()],
        March=[["Order", "Item", "Qty"], [1, "tea", 2]],
        April=[["April's orders"], ["Item", "Order", "Qty"], ["milk", 1, 3], ["eggs", 2, 0]],
    )
    imported = export(file, STORE)
    assert (imported.orders, imported.history.items_by_name().tolist()) == (2, [2, 3])
    assert imported.notes[0] == "Read from the sheets March, April. Not read: Notes, Range."
    both = Sheet(file).choosing(["march", "April"])
    assert both.named(imported.skipped["the quantity is 0"]) == "row 4 of April"
    april = Sheet(file).choosing(["April"])
    assert read_orders(april, guess_columns(april, STORE), Settings()).history.names == ("milk",)


def test_a_workbooks_numbers_stay_numbers_beside_text_with_a_decimal_comma():
    imported = export(
        book(S=[["order", "item", "qty"], [1, "ham", 1.235], [1, "cheese", "1,5"], [2, "tea", 2]]), STORE
    )
    assert imported.history.items_by_name().tolist() == [1, 1, 2] and not imported.warnings


def test_a_formula_with_no_stored_value_is_named():
    imported = export(book(S=[["order", "item", "qty"], [1, "tea", 2], [2, "milk", "=2*3"]]), STORE)
    [(line, reason)] = imported.skipped_lines()
    assert line == 3 and "formula with no stored value" in reason
    with pytest.raises(InputError, match=r"row 2, column 'items': a formula has no stored value"):
        read_waves(book(S=[["wave", "point", "items"], [1, 24, "=2*3"]]), STORE.ids)


@pytest.mark.parametrize(("stored", "items"), [(6, 8), (0, 2)])
def test_a_stored_value_counts_unless_it_only_holds_the_place(stored, items):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as workbook:
        sheet = workbook.add_worksheet()
        for number, row in enumerate([["order", "item", "qty"], [1, "tea", 2], [2, "milk"]]):
            sheet.write_row(number, 0, row)
        sheet.write_formula(2, 2, "=2*3", None, stored)
    imported = export(File("o.xlsx", data.getvalue()), STORE)
    assert imported.history.items_by_name().sum() == items
    assert all("formula" in reason for reason in imported.skipped)


def test_a_cell_far_outside_the_table_is_refused_before_it_fills_the_memory():
    workbook, data = openpyxl.Workbook(), io.BytesIO()
    workbook.active["A1"] = workbook.active["BAA1000000"] = "x"
    workbook.save(data)
    with pytest.raises(InputError, match="far outside its table"):
        Sheet(File("o.xlsx", data.getvalue()))


def test_a_stray_text_in_a_pivot_table_is_named_and_costs_no_column():
    imported = export(
        as_file([["Category", "Mon", "Tue"], ["milk", "closed", 5], ["tea", "4.0E+00", 2]]), STORE
    )
    assert imported.history.items_by_name().tolist() == [5, 6]
    assert imported.skipped_lines() == [(2, "the quantity is not a number")]


def test_remarks_above_baskets_are_no_orders():
    rows = [
        ["# Source: web shop"],
        ["# Exported: 2026-04-26"],
        ["milk", "tea"],
        ["eggs"],
        ["tea", "bread", "milk"],
    ]
    assert export(as_file(rows), STORE).history.orders == 3
