"""Files to fill in, made from the current store so that each loads as it is."""

import io

import pandas as pd

from storefill.demand import waves_of
from storefill.floorplan import Layout
from storefill.importers.picklogs.reading import made_up_file
from storefill.scenario import Scenario
from storefill.scenario.opening import DAYS


def points(layout: Layout) -> pd.DataFrame:
    table = pd.DataFrame([point.model_dump() for point in layout.points])
    if layout.known_xy is not None:
        table[["x_m", "y_m"]] = layout.known_xy.round(2)
    return table.dropna(axis=1, how="all")


def distances(layout: Layout) -> pd.DataFrame:
    ids = [point.point for point in layout.points]
    table = pd.DataFrame(layout.distances_m.clip(max=1e9).round(3), columns=ids)
    table.insert(0, "point", ids, allow_duplicates=True)
    return table


def waves(scenario: Scenario) -> pd.DataFrame:
    shelves = scenario.store.points
    lines = [
        (wave.name, shelves[point].point, items, shelves[point].label)
        for wave in waves_of(scenario)
        for point, items in zip(wave.points, wave.items, strict=True)
    ]
    return pd.DataFrame(lines, columns=["wave", "point", "items", "name"])


def orders(scenario: Scenario) -> pd.DataFrame:
    busy = sorted(scenario.store.points, key=lambda point: -point.visit_share)
    lines = [
        (1001, "09:05", 2),
        (1001, "09:05", 1),
        (1002, "09:20", 3),
        (1002, "09:20", 1),
        (1003, "09:40", 1),
    ]
    return pd.DataFrame(
        [
            (order, f"2026-03-02 {time}", busy[n % len(busy)].label, items)
            for n, (order, time, items) in enumerate(lines)
        ],
        columns=["order", "date", "category", "quantity"],
    )


def tally() -> pd.DataFrame:
    rows = [(1, "10:00", "yogurt", 38, 3, "2 1 3"), (1, "13:00", "chips pretzels", 27, 2, "1 4")]
    return pd.DataFrame(rows, columns=["day", "from", "shelf", "stopped", "helped", "items each"])


def rota() -> pd.DataFrame:
    spans = [("6:00", "14:00"), ("8:00", "12:30"), ("14:00", "21:00")]
    return pd.DataFrame([(day, *span) for day in DAYS for span in spans], columns=["Day", "From", "To"])


def pick_log() -> pd.DataFrame:
    """The first trips of the made-up log."""
    headings = ["Picker", "Time", "Order", "Trip", "Place", "Product", "Quantity", "Outcome"]
    table = pd.read_csv(io.BytesIO(made_up_file().data), header=0, names=headings, nrows=2000)
    return table[table["Trip"] <= 10].assign(Picker=lambda rows: "Made-up " + rows["Picker"])


def cells() -> pd.DataFrame:
    """A small floor, laid out as it is, under the numbers of its columns."""
    aisle, shelf = (
        ["wall", *[""] * 14, "wall"],
        ["wall", "", "", "produce", "produce", *["shelf"] * 8, "", "", "wall"],
    )
    rows = [["wall"] * 16, aisle, aisle, *[shelf, aisle, aisle] * 3, ["wall"] * 16]
    return pd.DataFrame(rows, columns=range(1, 17))


def counts() -> pd.DataFrame:
    return pd.DataFrame(
        [(x, y, 10) for y in range(1, 5) for x in range(1, 7)], columns=["column", "row", "count"]
    )


def chain() -> pd.DataFrame:
    rows = [
        ("High Street", 14, 700, 120, 17.0, "", 80),
        ("Ring Road", 24, 3000, 260, 18.5, 800, ""),
        ("Harbour", "small", 250, 70, 16.5, "", ""),
    ]
    columns = [
        "name",
        "size",
        "orders a week",
        "shoppers an hour",
        "wage",
        "paid hours a week",
        "items picked an hour",
    ]
    return pd.DataFrame(rows, columns=columns)
