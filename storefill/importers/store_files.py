"""Readers of the points and distances files."""

from collections.abc import Sequence
from itertools import islice
from typing import Any

import numpy as np

from storefill.errors import InputError
from storefill.importers.tables.numbers import Numbers
from storefill.importers.tables.sheet import File, Row, Sheet
from storefill.importers.tables.table import records
from storefill.scenario import limits
from storefill.scenario.base import Grid
from storefill.scenario.store import Point
from storefill.spelling import Ids, as_id, clean

_HEADINGS = {
    "point": ("point id", "id"),
    "name": ("category",),
    "visit_share": ("visits",),
    "dwell_s": ("dwell", "dwell seconds", "dwell time"),
    "department": (),
    "online_share": (),
    "x_m": ("x",),
    "y_m": ("y",),
}
_OPTIONAL_NUMBERS = ("online_share", "x_m", "y_m")


def read_points(file: File) -> tuple[Point, ...]:
    sheet = Sheet(file)
    if next(islice(sheet.rows(), limits.POINTS + 30, None), None):
        raise InputError(
            f"{file.name} is over the limit of {limits.POINTS:,} points. Merge neighbouring shelves."
        )
    points: dict[str, Point] = {}
    required = ("point", "visit_share", "dwell_s")
    for row in records(sheet, _HEADINGS, required, (*required[1:], *_OPTIONAL_NUMBERS)):
        data: dict[str, Any] = {key: row.text(key) for key in ("name", "department")}
        data |= {key: row.number(key) for key in _HEADINGS if key in required[1:]}
        data |= {key: row.number(key) for key in _OPTIONAL_NUMBERS if row.text(key)}
        if data["visit_share"] > 1:
            raise row.error("a share is at most 1. Write 12% as 0.12 or as 12%.", "visit_share")
        point = Point.checked(data | {"point": as_id(row.text("point"))}, f"{file.name}, row {row.line}")
        if point.point.lower() in ("total", "sum", "grand total"):
            raise row.error("this is a total, not a point. Delete the row.")
        if point.point in points:
            raise row.error(f"point '{point.point}' is listed twice. Give each point its own id.")
        points[point.point] = point
    if not points:
        raise InputError(f"{file.name} lists no points. Add one row for each shelf section.")
    return tuple(points.values())


def read_distances(file: File, points: Sequence[str]) -> Grid:
    """The matrix in the order of `points`, whatever its order in the file."""
    sheet, ids = Sheet(file, points), Ids(points)
    if not sheet.head:
        raise InputError(f"{file.name} is empty. It needs point ids in the first row and the first column.")
    header_line, header = _header(sheet, ids)
    # Empty columns may stand left of the table, and the corner cell may be empty too.
    corner = min(_first_filled(cells) for line, cells in sheet.head if line >= header_line)
    columns = _places(sheet, [(header_line, cell) for cell in _trimmed(header)[corner + 1 :]], ids, "column")
    rows = [row for row in islice(sheet.rows(), limits.POINTS + 50) if row[0] > header_line]
    order = _places(sheet, [(line, cells[corner]) for line, cells in rows], ids, "row")

    texts = {text for _, cells in rows for text in cells[corner + 1 :]}
    numbers = Numbers(texts, sheet)
    values = {text: _metres(numbers, text) for text in texts | {""}}
    metres = np.zeros((len(points), len(points)))
    for source, (line, cells) in zip(order, rows, strict=True):
        cells = _trimmed(cells)[corner + 1 :]
        if len(cells) > len(columns):
            raise sheet.error(line, "it has more cells than the header. Put quotes around decimal commas.")
        cells += [""] * (len(columns) - len(cells))
        metres[source, columns] = [values[text] for text in cells]
        metres[source, source] = (
            0 if clean(cells[columns.index(source)]) in ("", "-") else metres[source, source]
        )
        for target in np.flatnonzero(np.isnan(metres[source]))[:1]:
            try:
                problem = (
                    f"{numbers.read(cells[columns.index(target)]):g} is negative. Write 0 or more metres."
                )
            except InputError as error:
                problem = str(error)
            raise sheet.error(line, problem, points[target])
    np.fill_diagonal(metres, 0)
    return Grid(metres)


def _header(sheet: Sheet, ids: Ids) -> Row:
    """The first row that is about as full as the table's rows: titles are short."""
    filled = [sum(bool(cell.strip()) for cell in cells) for _, cells in sheet.head[:30]]
    for row, count in zip(sheet.head, filled, strict=False):
        if count >= min(max(filled), len(ids.known) + 1) - 1 and any(map(ids.find, row[1])):
            return row
    raise InputError(
        f"{sheet.name} has no header of point ids. Put them in the first row and the first column."
    )


def _first_filled(cells: list[str]) -> int:
    return next(place for place, cell in enumerate(cells) if cell.strip())


def _trimmed(cells: list[str]) -> list[str]:
    return cells[: len(cells) - _first_filled(cells[::-1])]


def _metres(numbers: Numbers, text: str) -> float:
    try:
        value = numbers.read(text)
    except InputError:
        return np.nan
    return value if value >= 0 else np.nan


def _places(sheet: Sheet, labels: list[tuple[int, str]], ids: Ids, side: str) -> list[int]:
    """Each label's index among the points, which must all be there, once."""
    unseen = {point: place for place, point in enumerate(ids.known)}
    places = []
    for line, label in labels:
        point = ids.find(label)
        if point is None:
            raise sheet.error(
                line, f"{side} '{clean(label)}' is not among the points. Add it there, or remove it."
            )
        if point not in unseen:
            raise sheet.error(line, f"point '{point}' has two {side}s. Remove one.")
        places.append(unseen.pop(point))
    for point in unseen:
        raise InputError(f"{sheet.name} has no {side} for point '{point}'. Add its distances.")
    return places
