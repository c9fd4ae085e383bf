"""Rotas as managers keep them."""

import io
import re

import pandas as pd
import pytest

from storefill import InputError
from storefill.importers.rotas import read_rota
from storefill.importers.tables.sheet import File
from storefill.scenario.shift import total_hours
from storefill.text import templates
from tests.support import ROOT

CASES = ROOT / "tests" / "importers" / "cases" / "rotas"
EXPECTED = pd.read_csv(CASES / "expected.csv", dtype=str, keep_default_na=False).set_index("file")
REFUSED = {
    "shift_letters_without_times.csv": ["'E'", "'M'", "'L'"],
    "typed_by_hand.csv": ["2pm-close", "8-17015"],
}


def read(text, *roles):
    return read_rota(File("rota.csv", text.encode()), roles)


def spans(text, *roles):
    return [(shift.day, shift.start_h, shift.end_h) for shift in read(text, *roles).shifts]


def saved_again(path):
    """The same cells in other ordinary files."""
    if path.suffix == ".csv":
        separator = max(",;", key=path.read_text().count)
        cells = pd.read_csv(path, sep=separator, header=None, names=range(40), dtype=str).dropna(
            axis=1, how="all"
        )
    else:
        cells = pd.read_excel(path, header=None, dtype=str, engine="calamine")
    yield File.at(path)
    for separator, encoding in ((",", "utf-8-sig"), (";", "cp1252"), ("\t", "utf-16")):
        text = cells.to_csv(sep=separator, header=False, index=False, lineterminator="\r\n")
        yield File("rota.csv", text.encode(encoding, "replace"))
    with pd.ExcelWriter(data := io.BytesIO(), engine="xlsxwriter") as book:
        pd.DataFrame([["Read me"]]).to_excel(book, sheet_name="Notes", header=False, index=False)
        cells.to_excel(book, sheet_name="Rota", header=False, index=False, startrow=2, startcol=1)
    yield File("rota.xlsx", data.getvalue())


@pytest.mark.parametrize("name", [name for name in EXPECTED.index if name not in REFUSED])
def test_a_rota_gives_its_shifts_and_hours_however_it_is_saved(name):
    for file in saved_again(CASES / name):
        shifts = read_rota(file).shifts
        assert str(len(shifts)) in EXPECTED.shifts[name].split("|")
        assert f"{total_hours(shifts):g}" in EXPECTED.hours[name].split("|")


@pytest.mark.parametrize("name", REFUSED)
def test_cells_that_are_not_understood_are_named_and_never_guessed(name):
    for file in saved_again(CASES / name):
        with pytest.raises(InputError, match=r"row \d+, column [A-Z]") as error:
            read_rota(file)
        assert all(cell in str(error.value) for cell in REFUSED[name])


def test_once_its_two_slips_are_mended_the_rota_typed_by_hand_is_read():
    text = (CASES / "typed_by_hand.csv").read_text()
    shifts = read(re.sub("2pm-close|8-17015", "off", text)).shifts
    assert (len(shifts), total_hours(shifts)) == (13, 72.5)
    on_both_clocks = read(text.replace("2pm-close", "14-22").replace("8-17015", "8-17:15")).shifts
    assert total_hours(on_both_clocks) == 72.5 + 8 + 9.25


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("6:00-14:00", [(6, 14)]),
        ("0630 – 1415", [(6.5, 14.25)]),
        ("9-5", [(9, 17)]),
        ("6am to 2.30pm", [(6, 14.5)]),
        ("22:00-06:00", [(22, 30)]),
        ("7-11 / 4-8", [(7, 11), (16, 20)]),
        ("A/L", []),
    ],
)
def test_times_are_read_as_people_write_them(cell, expected):
    found = spans(f"Name,Mon,Tue,Wed\nAda,{cell},off,8am-4pm\n")
    assert [span[1:] for span in found if span[0] == 0] == expected


def test_a_start_that_could_be_morning_or_evening_is_asked_about():
    with pytest.raises(InputError, match="'5-9'"):
        read("Name,Mon,Tue,Wed\nAda,5-9,off,9-5\n")


def test_the_role_is_asked_for_and_no_name_is_kept():
    text = "Name,Role,Day,Start,End\nAda Quill,Tills,Mon,9:00,17:00\nBo Marsh,Web,Tue,6:00,14:00\n"
    with pytest.raises(InputError, match=r"--role.*tills, web"):
        read(text)
    with pytest.raises(InputError, match="no role 'Bakery'"):
        read(text, "Bakery")
    assert spans(text, "WEB") == [(1, 6, 14)] and len(spans(text, "web", "tills")) == 2
    assert not re.search("ada|quill|marsh", repr(read(text, "web")).lower())


def test_a_row_may_stand_for_several_people_and_of_several_weeks_one_is_read():
    text = "Date,From,To,Count\n2026-03-02,6:00,14:00,3\n2026-03-09,6:00,13:00,1\n"
    assert spans(text) == [(0, 6, 14)] * 3 and "Only week 1" in read(text).notes[0]


def test_the_template_loads_and_a_file_without_shifts_says_what_it_needs():
    assert len(spans(templates.rota().to_csv(index=False))) == 21
    with pytest.raises(InputError, match="Day, Start and End"):
        read("order,item\n1,milk\n")
