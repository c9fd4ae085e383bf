"""A file as people really save it reads as the clean one does."""

import csv
import io
import re

import openpyxl
import pytest

from storefill import InputError
from storefill.importers.tables.sheet import File
from tests.importers.readers import READERS, SAMPLES, export

TABLES = ["points", "distances", "waves", "arrivals", "orders", "baskets", "counts", "tally", "chain"]


def written(rows, delimiter=",", cell=str):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows([map(cell, row) for row in rows])
    return text.getvalue()


def workbook(rows):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append([float(cell) if re.fullmatch(r"-?[\d.]+", cell) else cell for cell in row])
    book.save(data)
    return data.getvalue()


def decimal_comma(cell):
    return cell.replace(".", ",") if re.fullmatch(r"-?\d+\.\d+", cell) else cell


def dated(form):
    return lambda rows: re.sub(r"2026-(\d\d)-(\d\d)", form, written(rows)).encode()


FORMS = {
    "byte-order mark": lambda rows: written(rows).encode("utf-8-sig"),
    "UTF-16 with tabs": lambda rows: written(rows, "\t").encode("utf-16"),
    "UTF-16 without a mark": lambda rows: written(rows).encode("utf-16-be"),
    "Windows code page": lambda rows: written(rows).encode("cp1252"),
    "semicolons and decimal commas": lambda rows: written(rows, ";", decimal_comma).encode(),
    "quoted decimal commas": lambda rows: written(rows, ",", decimal_comma).encode(),
    "a declared separator": lambda rows: ("sep=|\n" + written(rows, "|")).encode(),
    "capitals": lambda rows: written(rows).upper().encode(),
    "stray spaces": lambda rows: written(rows, cell=lambda cell: f" {cell}\xa0").encode(),
    "empty rows": lambda rows: ("\n" + written(rows).replace("\n", "\n,,\n\n")).encode(),
    "a title": lambda rows: ("Export for the High Street store\n\n" + written(rows)).encode(),
    "a Markdown fence": lambda rows: f"```csv\n{written(rows)}```\n".encode(),
    "Windows line ends": lambda rows: written(rows).replace("\n", "\r\n").encode(),
    "old Mac line ends": lambda rows: written(rows).replace("\n", "\r").encode(),
    "ids as 24.0": lambda rows: written(rows, cell=lambda cell: cell + ".0" * cell.isdigit()).encode(),
    "day first": dated(r"\2/\1/2026"),
    "month first": dated(r"\1/\2/26"),
    "xlsx": workbook,
    "xlsx with a title": lambda rows: workbook([["Export"], [], *rows]),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", TABLES)
def test_tables(name, form):
    clean = File.at(SAMPLES / f"{name}.csv")
    rows = list(csv.reader(clean.data.decode().splitlines()))
    assert READERS[name](File("saved", FORMS[form](rows))) == READERS[name](clean)


def test_the_clean_files_say_what_they_should():
    read = {name: READERS[name](File.at(SAMPLES / f"{name}.csv")) for name in TABLES}
    assert read["points"][1] == ("2", "nuts, salted", "0.125", "30.0", "snacks", "none", "12.25", "4.0")
    assert read["distances"][2] == [41, 22.25, 0, 27.5, 1038.5]
    assert read["waves"][1] == ("2", ("2", "24"), (3, 1200))
    assert read["arrivals"]["24"] == [-3, 1250.75]
    assert (read["orders"]["by_point"], read["orders"]["orders"]) == ({"24": 7, "1": 2, "2": 1, "A7": 1}, 4)
    assert (read["baskets"]["by_point"]["24"], read["baskets"]["orders"]) == (4, 5)
    assert read["counts"]["by_point"] == {"24": 1200, "1": 35, "2": 8}


def test_percent_signs():
    text = (SAMPLES / "points.csv").read_text().replace("0.25", "25%").replace("0.125", "12.5 %")
    assert READERS["points"](File("p", text.encode())) == READERS["points"](File.at(SAMPLES / "points.csv"))


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("cp1252"),
        lambda text: text.upper().encode(),
        lambda text: text.replace("\n", "  \r").encode(),
        lambda text: text.replace("31.5", "31,5").replace("0.35", "35 %").replace('"RAS"', "“RAS”").encode(),
    ],
)
def test_scenario_files(save):
    clean = File.at(SAMPLES / "scenario.toml")
    assert READERS["scenario"](File("s", save(clean.data.decode()))) == READERS["scenario"](clean)


@pytest.mark.parametrize(
    ("encoding", "name"), [("cp1251", "Молоко и сливки"), ("cp1250", "Śledź w oleju, żółty ser")]
)
def test_other_code_pages_are_read_and_declared(encoding, name):
    imported = export(File("o.csv", f'order,item\n1,"{name}"\n2,"{name}"\n'.encode(encoding)))
    assert imported.history.names == (name,)
    assert encoding in imported.notes[0]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"order,date,item\n1,01/02/2026,x\n", "01/02/2026 could be day-first or month-first.*--dates"),
        (b"order,date,item\n1,13/02/2026,x\n2,02/13/2026,x\n", "mixes day-first"),
        (b"order;item;quantity\n1;x;1,500\n", "row 2.*could be 1500.*--decimal"),
        (b"order,item\n1.23457E+11,x\n", "row 2: a spreadsheet rounded the order number"),
        ("order,item\n1,é é é\n".encode() + b"2,\xff\n", "row 3: a damaged character"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0", "not a text file"),
        (b"PK\x03\x04 broken", "not a readable xlsx"),
    ],
)
def test_what_cannot_be_told_is_said(data, message):
    with pytest.raises(InputError, match=message):
        export(File("o.csv", data))


def test_options_settle_it():
    file = File("o.csv", b"order;date;item;quantity\n1;01/02/2026;x;1,500\n")
    one, other = export(file, dates="day-first", decimal=","), export(file, dates="month-first", decimal=".")
    assert one.history.times_s.values - other.history.times_s.values == 30 * 86400
    assert "a weight" in one.notes[0] and "Quantities of up to 1,500" in other.warnings[0]
