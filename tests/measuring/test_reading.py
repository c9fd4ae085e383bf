"""Logs as other systems write them, files that are none, and the names that must go nowhere."""

import io
import itertools
import json
import re
from contextlib import suppress

import numpy as np
import pandas as pd
import pytest
from typer.testing import CliRunner

from storefill import InputError, Scenario, cli, read_pick_log
from storefill.importers.picklogs.columns import ROLES
from storefill.importers.picklogs.reading import open_log, read_log
from storefill.importers.picklogs.recognising import holds_a_pick_log
from storefill.importers.tables.sheet import File
from storefill.measuring.summary import pick_log_summary
from storefill.measuring.time_study import time_study
from storefill.running.runner import Runner
from storefill.scenario import limits
from storefill.text import pick_log as text
from storefill.text import templates
from tests.measuring.logs import EXPECTED, NAMES, as_file, case, made_up, measured
from tests.support import ROOT

SCANS = made_up(50, days=7, orders_a_day=12).scans
STAFF = re.compile("|".join([*(part for name in NAMES for part in name.split()), "778899"]), re.IGNORECASE)


def figures(found):
    return (
        found.total("orders"),
        found.total("items"),
        found.total("missing"),
        len(found.trips),
        found.walking_share,
    )


@pytest.mark.parametrize(
    "headings",
    [
        "employee_id,pick_timestamp,trip_id,order_id,bin_location,picked_qty,pick_status",
        "UserName,ConfirmedAt,BatchNo,OrderNumber,Slot,Units,Outcome",
        "Mitarbeiter,Zeit,Pickliste,Auftrag,Lagerplatz,Menge,Status",
        "Préparateur,Date,Tournée,Commande,Emplacement,Quantité,Statut",
        "Shopper ID,Completed At,Assignment,Order Ref,Shelf,Quantity Picked,Exception",
    ],
)
def test_other_headings_read_alike(headings):
    assert figures(measured(SCANS.set_axis(headings.split(","), axis=1))) == figures(measured(SCANS))


def test_a_workbook_with_a_title_and_a_sheet_of_notes_reads_alike():
    with pd.ExcelWriter(book := io.BytesIO()) as writer:
        pd.DataFrame({"About": ["Made up"]}).to_excel(writer, sheet_name="Notes", index=False)
        SCANS.to_excel(writer, sheet_name="Scans", index=False, startrow=2)
        writer.sheets["Scans"].write(0, 0, "Picking report")
    assert figures(measured(File("log.xlsx", book.getvalue()))) == figures(measured(SCANS))


def test_trips_may_have_a_date_apart_or_a_length_and_days_a_rate():
    trips = pd.read_csv(
        case("a_row_a_trip.csv"), parse_dates=["Started", "Completed"], date_format="%m/%d/%Y %I:%M %p"
    )
    start, end, rest = trips["Started"], trips["Completed"], trips.drop(columns=["Started", "Completed"])
    night = pd.Timedelta(hours=15)
    days = pd.read_csv(case("a_row_a_picker_and_day.csv"))
    for table in (
        rest.assign(Date=(start + night).dt.date, Start=(start + night).dt.time, End=(end + night).dt.time),
        rest.assign(**{"Start time": start, "Duration (min)": (end - start).dt.seconds / 60}),
        days.drop(columns="Hours picking").assign(
            UPH=(days["Units picked"] / days["Hours picking"]).round(1)
        ),
        days.assign(
            **{"Hours picking": [f"{int(hours)}:{hours % 1 * 60:02.0f}" for hours in days["Hours picking"]]}
        ),
    ):
        found = measured(table)
        assert found.total("items") == 17_030 and len(found.by_day) == 21
        assert found.items_per_hour.mean == pytest.approx(103.3, rel=0.01)


def test_a_column_under_an_unknown_heading_can_be_chosen(tmp_path):
    SCANS.rename(columns={"Location": "XR7"}).to_csv(file := tmp_path / "log.csv", index=False)
    assert read_pick_log(file)["walking_share"] is None
    assert read_pick_log(file, columns={"place": "XR7"})["walking_share"] == round(
        measured(SCANS).walking_share, 3
    )
    with pytest.raises(InputError, match=r"no role 'plaice'\. Did you mean 'place'"):
        read_pick_log(file, columns={"plaice": "XR7"})
    with pytest.raises(InputError, match="2 parts"):
        read_pick_log(file, columns={"place": "XR7"}, bay_part=3)


@pytest.mark.parametrize(
    ("table", "warning"),
    [
        (pd.concat([SCANS, SCANS[:400]]), "stand twice"),
        (SCANS.assign(Activity=SCANS.index % 2 + 10), "Every row counts as a pick"),
        (SCANS.assign(Store=SCANS.index % 2), "several stores"),
        (SCANS.assign(**{"Scanned at": SCANS["Scanned at"].dt.strftime("%Y-%m-%dT%H:%M:%SZ")}), "in UTC"),
    ],
    ids=["repeats", "codes of tasks", "two stores", "UTC"],
)
def test_what_looks_wrong_gets_a_warning(table, warning):
    [given] = measured(table).log.warnings
    assert warning in given


def test_with_any_of_its_columns_a_log_is_measured_and_taken_or_else_refused():
    scans, taken = SCANS.assign(Product=np.resize(["milk", "bread", "eggs"], len(SCANS))), 0
    trips, random = pd.read_csv(case("a_row_a_trip.csv")), np.random.default_rng(0)
    for table in [scans, trips] * 20:
        table = table.loc[: random.choice([70, 150, 9999]), random.random(table.shape[1]) < 0.8]
        with suppress(InputError):
            log = read_log(*open_log(as_file(table)), "month-first")
            study = time_study(log, None, Scenario(), None, Runner.local(cache=False))
            json.dumps(pick_log_summary(study), allow_nan=False)
            taken += len(text.measures(study, study.applied(Scenario()))) >= 5
    assert taken > 15


def test_names_under_any_heading_are_not_taken_for_products():
    assert measured(SCANS.assign(Product=SCANS["Picker"])).log.products == []


def test_the_template_loads_as_it_is():
    found = measured(templates.pick_log())
    assert (len(found.trips), found.totes) == (10, 3) and found.walking_share


@pytest.mark.parametrize(
    ("file", "message"),
    [
        (File("empty.csv", b""), "not a pick log"),
        (as_file(templates.orders(Scenario())), "no column says who picked"),
        (as_file(SCANS, header=False), "has no row of headings"),
        (as_file(SCANS.drop(columns="Scanned at")), "no column says when"),
        (
            as_file(SCANS.assign(**{"Scanned at": SCANS["Scanned at"].dt.time})),
            "no date and time could be read",
        ),
        (as_file(SCANS[:0]), "has headings but no rows"),
        (as_file(pd.read_csv(case("a_row_a_trip.csv")).drop(columns="Units")), "how many items"),
        (as_file(SCANS[:20]), "20 rows of picking, and at least 50"),
        (
            File("days.csv", b"Picker,Date,Items,Hours\nA,2026-01-05,3,8\nA,2026-01-06,4,8\n"),
            "no picker's rate",
        ),
    ],
    ids=["empty", "orders", "no headings", "no times", "no dates", "no rows", "no items", "short", "absurd"],
)
def test_a_file_that_is_no_log_is_refused_with_the_cause(file, message):
    with pytest.raises(InputError, match=message):
        measured(file)


def test_a_log_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "ORDER_LINES", 500)
    with pytest.raises(InputError, match="over the limit of 500 lines"):
        read_log(*open_log(as_file(SCANS)))


def test_every_log_is_recognised_and_no_export_of_orders_is():
    assert all(holds_a_pick_log(File.at(case(name))) for name in EXPECTED.index)
    exports = [path for path in (ROOT / "tests" / "importers").rglob("*") if path.suffix in (".csv", ".xlsx")]
    assert len(exports) > 50
    assert [path.name for path in exports if holds_a_pick_log(File.at(path))] == []
    placed = SCANS.groupby("Order no")["Scanned at"].transform("min")
    assert not holds_a_pick_log(as_file(SCANS.assign(**{"Scanned at": placed})))


def said(*arguments):
    """All that a command prints, run in this process, as there are hundreds."""
    words = list(map(str, arguments))
    done = CliRunner().invoke(cli._app(words), words)
    assert done.exception is None or isinstance(done.exception, InputError), done.exception
    return f"{done.output} {done.exception or ''}"


@pytest.mark.parametrize("heading", ["Picker", "user_id"])
def test_no_name_or_staff_number_gets_anywhere_by_any_reader_or_flag(heading, tmp_path, monkeypatch, caplog):
    monkeypatch.setenv("STOREFILL_HOME", str(tmp_path / "out"))
    (out := tmp_path / "out").mkdir()
    scans = SCANS[:300].rename(columns={"Picker": heading})
    scans = scans.assign(
        **{"Employee no": 7788990 + scans.index % 3, "Product": ["milk", "bread", "eggs"] * 100}
    )
    scans.to_csv(log := tmp_path / "log.csv", index=False)
    lines = [["picklog", log], ["picklog", log, "--json"], ["orders", log], ["orders", log, "--json"]]
    for column in (heading, "Employee no"):
        lines += [["picklog", log, "--column", f"{role}={column}"] for role in ROLES]
        flags = (
            "item",
            "order",
            "quantity",
            "unit",
            "date",
            "department",
            "store-column",
            "till-column",
            "status",
        )
        lines += [["orders", log, f"--{flag}", column, *more] for flag in flags for more in ([], ["--json"])]
    for form, row in itertools.product(("lines", "baskets", "lists", "pivot", "matrix"), (0, 1, 2)):
        lines.append(["orders", log, "--form", form, "--header-row", row, "--item", 1 if row == 2 else 9])
    texts = [said(*line, "--out", out / f"{number}.toml") for number, line in enumerate(lines)]
    texts += [said("week", "--roster", log), said("pilot", "--chain", log), said("pilot", "--tally", log)]
    for key in ("orders.history", "orders.waves", "store.points", "store.distances", "store.floor.map"):
        (tmp_path / "store.toml").write_text(f'{key} = "log.csv"')
        texts.append(said("pack", tmp_path / "store.toml", "--out", out / f"{key}.toml"))

    assert "storefill picklog" in texts[2] and len(list(out.glob("*.toml"))) > 10
    texts += [
        caplog.text,
        *(path.read_bytes().decode("latin-1") for path in out.rglob("*") if path.is_file()),
    ]
    assert [
        found[0] for one in texts if (found := re.search(f".*(?:{STAFF.pattern}).*", one, re.IGNORECASE))
    ] == []
