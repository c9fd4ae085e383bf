"""What is cancelled, repeated or no quantity at all; nested files; and what is shown before it counts."""

import io
import json
import zipfile

import pandas as pd
import pytest

from storefill import InputError, Scenario
from storefill.importers.chain_file import read_chain
from storefill.importers.store_files import read_points
from storefill.importers.tables.sheet import File, Sheet
from storefill.importers.tally_file import read_tally
from storefill.scenario.uploads import with_history
from tests.importers.readers import export

STORE = Scenario().store


def read(text, name="o.csv"):
    return export(File(name, text if isinstance(text, bytes) else text.encode()), STORE)


def counted(imported):
    return imported.history.orders, int(imported.history.items_by_name().sum())


@pytest.mark.parametrize(
    ("header", "done", "cancelled"),
    [
        ("Bestellnummer,Artikelname,Menge,Bestellstatus", "Nicht storniert", "Storniert"),
        ("N° de commande,Nom du produit,Quantité,État", "Livrée", "Annulée"),
        ("Número de pedido,Producto,Cantidad,Estado del pedido", "Entregado", "Devuelto"),
        ("Numero ordine,Prodotto,Quantità,Stato", "Consegnato", "Annullato"),
        ("Pedido,Nome do produto,Qtde,Situação", "Entregue", "Cancelado"),
        ("Bestelnummer,Artikelnaam,Aantal,Status", "Verzonden", "Geannuleerd"),
        ("Sipariş No,Ürün Adı,Adet,Sipariş Durumu", "Teslim edildi", "İptal edildi"),
        ("订单编号,商品名称,数量,订单状态", "已完成", "已取消"),
        ("注文番号,商品名,個数,ステータス", "発送済", "キャンセル済"),
        ("Order,Product,Qty,Shipping Status", "Unfulfilled", "wc-cancelled"),
        ("Order,Product,Qty,Financial Status", "partially_refunded", "OrderVoided"),
    ],
)
def test_headings_and_statuses_are_known_in_many_languages(header, done, cancelled):
    found = read(f"{header}\n1,milk,2,{done}\n1,tea,1,{done}\n2,eggs,4,{cancelled}\n3,tea,3,{done}")
    assert counted(found) == (2, 6) and not found.warnings


def test_a_status_under_an_unknown_heading_counts_and_is_shown():
    found = read(
        "Order,Product,Qty,Outcome,Shopper\n1,milk,2,Done,New\n2,tea,4,Cancelled,New\n3,tea,1,Done,Returning"
    )
    assert counted(found) == (2, 3) and found.warnings == [
        "By its contents, 'Outcome' was taken as a status."
    ]
    assert [(line.row, line.items, line.skipped_as) for line in found.first_lines[:2]] == [
        (2, 2, ""),
        (3, 0, "cancelled"),
    ]


@pytest.mark.parametrize(
    ("heading", "others", "items", "is_warned"),
    [
        ("Order Status", "", 3, False),
        ("Status", "Paid", 3, False),
        ("Status", "", 7, True),
        ("Item Status", "", 7, False),
    ],
)
def test_a_mark_on_a_first_line_takes_the_whole_order_only_where_it_is_the_orders(
    heading, others, items, is_warned
):
    found = read(f"Order,Product,Qty,{heading}\n1,milk,1,Cancelled\n1,tea,4,\n2,eggs,2,{others}\n2,tea,1,")
    assert (counted(found)[1], bool(found.warnings)) == (items, is_warned)


def test_lines_out_of_stock_count_as_work_and_give_the_share_missing():
    statuses = ["Picked"] * 17 + ["Substituted", "Cancelled - out of stock", "Cancelled"]
    found = read(
        "\n".join(["Order,Product,Qty,Status", *(f"{n // 4},{n},1,{statuses[n % 20]}" for n in range(400))])
    )
    assert counted(found)[1] == 380 and found.history.missing_share == round(40 / 380, 3)
    own = Scenario().replace({"picking.missing_share": 0.02})
    assert [with_history(one, found.history).picking.missing_share for one in (Scenario(), own)] == [
        0.105,
        0.02,
    ]


LINES = [
    f"{n // 2},2026-05-11 {9 + n // 2}:00,{name},{1 + n % 3}" for n, name in enumerate(["milk", "tea"] * 5)
]


def test_two_exports_that_overlap_count_once_in_one_table_or_two_sheets():
    header = "Order,Date,Product,Qty"
    assert counted(read("\n".join([header, *LINES[:8], header, *LINES[4:]]))) == counted(
        read("\n".join([header, *LINES]))
    )
    book = io.BytesIO()
    with pd.ExcelWriter(book) as writer:
        for name, part in (("A", LINES[:8]), ("B", LINES[4:])):
            pd.read_csv(io.StringIO("\n".join([header, *part]))).to_excel(
                writer, sheet_name=name, index=False
            )
    assert counted(read(book.getvalue(), "o.xlsx")) == (5, 19)


def test_a_line_for_each_tax_counts_once_and_an_item_scanned_twice_counts_twice():
    taxed = [f"{line},{tax}" for n, line in enumerate(LINES) for tax in ["State", "City"][: 1 + n % 2]]
    assert counted(read("\n".join(["Order,Date,Product,Qty,Tax name", *taxed]))) == (5, 19)
    assert counted(read("\n".join(["Order,Date,Product,Qty", *LINES, LINES[-1]]))) == (5, 20)
    assert counted(read("Receipt,Item\n1,milk\n1,milk\n2,tea\n2,tea")) == (2, 4)


@pytest.mark.parametrize(
    "text",
    [
        "Datum,Warengruppe,Umsatz\n2026-05-11,Obst,842\n2026-05-12,Obst,798",
        "Date,Category,Z\n2026-05-11,milk,84200\n2026-05-12,milk,79800",
        "product_id;name_product;quantity_stock;price_unit\n1;Rosas;250;3\n2;Lirios;500;5",
        "Order,Department,Qty\n1,14,2\n1,22,1\n2,14,3",
        "Order,Item No,Qty\n1,1,2\n1,2,1\n1,3,1\n2,1,3\n2,2,1",
        "Order,Store,Total\n1,Orange,12.5\n2,Olive Grove,8.2\n3,Orange,9.1",
    ],
)
def test_takings_positions_codes_and_places_are_no_goods_to_pick(text):
    with pytest.raises(InputError):
        read(text)


def test_what_only_looks_like_a_status_or_like_goods_is_left_alone():
    found = read("order_id,item_id,qty,source,notes\n1,4,2,shop_draft_order,\n1,9,1,,no onions\n2,4,3,web,")
    assert counted(found) == (2, 6) and set(found.history.names) == {"4", "9"} and not found.warnings


def test_baskets_that_were_not_split_and_customers_that_stand_for_orders_are_shown():
    assert (
        "just one item"
        in read("\n".join(["Receipt,Item", *(f"{n},milk tea" for n in range(12))])).warnings[0]
    )
    found = read("customer_email,product,qty\na@x.org,milk,1\na@x.org,tea,2\nb@x.org,tea,1")
    assert (
        counted(found) == (2, 4)
        and "one customer" in found.warnings[0]
        and "x.org" not in repr(found.history)
    )


def test_lines_that_are_lost_and_a_returned_quantity_are_warned_of():
    assert (
        read("Order,Product,Qty\n1,milk,2\n1,,1\n2,tea,1")
        .warnings[0]
        .startswith("1 of the 3 lines do not count")
    )
    found = read("Order,Product,Qty,Returned qty\n1,milk,2,1\n1,tea,1,0\n2,tea,1,0")
    assert counted(found) == (2, 4) and "'Returned qty' was not taken off" in found.warnings[0]


def test_an_id_that_groups_no_lines_is_shown_and_a_category_keeps_its_pieces():
    found = read("id,date,category,qty\n1,2026-05-11,fresh fruits,0.7\n2,2026-05-12,fresh fruits,3")
    assert counted(found) == (2, 4) and "may only number the rows" in found.warnings[0]


def test_a_length_is_no_quantity():
    assert counted(read("Order,Product,Length\n1,milk,2\n1,tea,3\n2,tea,1")) == (2, 3)


def test_a_guess_is_a_warning_and_a_plain_file_has_none():
    assert read("Order,Product,Qty\n1,milk,2\n1,tea,1\n2,tea,3").warnings == []
    guessed = read("A,B,C\n1001,milk,2\n1001,tea,1\n1002,tea,3").warnings
    assert [warning.split("'")[1] for warning in guessed] == ["B", "A", "C"]


def test_a_second_header_row_over_baskets_is_no_order():
    assert counted(read("1,2,3\nItem 1,Item 2,Item 3\nmilk,tea,eggs\ntea\nmilk,eggs")) == (3, 6)


ORDERS = [
    {"id": 7, "created_at": "2026-05-11T10:00:00", "customer": {"name": "A. Body"}, "tax_lines": [{"title": "VAT"}] * 3,
     "line_items": [{"id": 1, "title": "milk", "quantity": 2}, {"id": 2, "title": "tea", "quantity": 1}]},
    {"id": 8, "created_at": "2026-05-11T11:00:00", "customer": {"name": "B. Body"}, "tax_lines": [{"title": "VAT"}] * 3,
     "line_items": [{"id": 3, "title": "eggs", "quantity": 3}]},
]  # fmt: skip
FLAT = [
    {
        "order_id": order["id"],
        "date": pd.Timestamp(order["created_at"]),
        "product": one["title"],
        "qty": float(one["quantity"]),
    }
    for order in ORDERS
    for one in order["line_items"]
]


@pytest.mark.parametrize(
    "data",
    [
        json.dumps(ORDERS, indent=2),
        "\ufeff" + json.dumps({"data": {"count": 2, "orders": ORDERS}}),
        "\r\n".join(map(json.dumps, ORDERS)),
        json.dumps({f"k{order['id']}": order for order in ORDERS}),
        json.dumps({"orders": {f"k{order['id']}": order for order in ORDERS}}),
        json.dumps({"items": FLAT}, default=str),
        json.dumps([["milk", "milk", "tea"], ["eggs"] * 3]),
        pd.DataFrame(FLAT).to_parquet(),
        pd.DataFrame(ORDERS).to_parquet(),
    ],
    ids=[
        "a list",
        "wrapped",
        "lines",
        "by id",
        "wrapped, by id",
        "flat",
        "baskets",
        "Parquet",
        "nested Parquet",
    ],
)
def test_json_and_parquet_are_read(data):
    found = read(data, "orders")
    assert counted(found) == (2, 6) and set(found.history.names) == {"milk", "tea", "eggs"}


@pytest.mark.parametrize(
    ("data", "cause"), [(json.dumps(ORDERS)[:-9], "breaks off"), (b"PAR1 cut", "Parquet"), ("[]", "empty")]
)
def test_a_broken_one_is_refused(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


def ods(cells):
    def cell(text):
        error = 'office:string-value="" c:value-type="error"' * text.startswith("#")
        return (
            f'<table:table-cell office:value-type="string" {error}><text:p>{text}</text:p></table:table-cell>'
        )

    names = ("office", "table", "text")
    spaces = " ".join(f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in names)
    rows = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in cells)
    sheet = f'<office:spreadsheet><table:table table:name="S">{rows}</table:table></office:spreadsheet>'
    body = f"<office:body>{sheet}</office:body>"
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml", f'<office:document-content {spaces} xmlns:c="c">{body}</office:document-content>'
        )
    return data.getvalue()


def xlsx(cells):
    data = io.BytesIO()
    pd.DataFrame(cells).to_excel(data, header=False, index=False, engine="openpyxl")
    return data.getvalue()


@pytest.mark.parametrize("saved", [xlsx, ods, lambda cells: "\n".join(map(",".join, cells)).encode()])
def test_an_error_cell_is_named_by_every_reader(saved):
    def file(text):
        return File("t", saved([line.split(",") for line in text.splitlines()]))

    assert list(Sheet(file("a,b\n1,#DIV/0!")).rows())[1][1] == ["1", "#DIV/0!"]
    found = export(file("Order,Product,Qty\n1,milk,2\n1,tea,#N/A\n2,tea,1"), STORE)
    assert found.skipped_lines() == [(3, "a cell holds an error, such as #N/A")]
    assert "#REF!" in read_chain(file("name,size,orders,shoppers,wage\nA,#REF!,9,9,9")).errors[0]
    for reader, text in (
        (read_points, "point,visit_share,dwell_s,x\n1,0.1,9,#N/A"),
        (read_tally, "stopped,helped\n9,#N/A"),
    ):
        with pytest.raises(InputError, match=r"row 2.*the error #N/A"):
            reader(file(text))


def tally(text):
    return read_tally(File("t.csv", text.encode()))


def test_tallies_are_read_as_meant():
    assert tally("no.,helped\n1,\n2,x\n3,\n4,") == (4, 1, None)
    assert tally("shoppers,helped\n1,no\n2,yes\n3,\n1,yes\n2,no\n3,no") == (6, 2, None)
    assert tally("shoppers,helped\n4,1\n2,0\n7,1\n3,0") == (16, 2, None)
    assert tally("stopped;helped;average items\n20;2;2,5\n20;6;4,5") == (40, 8, 4)


def test_every_bad_row_of_a_tally_is_named():
    with pytest.raises(InputError, match=r"row 2.*no count.*row 4.*only 5 stopped.*row 5.*each of the 2"):
        tally(f"stopped,helped,items\n1e30,1,\n9,1,\n5,6,\n9,2,{'9' * 5000}")
