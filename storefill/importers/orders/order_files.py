"""Reads an export of orders or till receipts into a history, with what was assumed and what is in doubt."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from storefill.errors import InputError
from storefill.importers.orders import headings
from storefill.importers.orders.columns import Columns
from storefill.importers.orders.contents import contact_share
from storefill.importers.orders.doubts import doubts
from storefill.importers.orders.order_times import due_times, is_in_utc, spread_within_hours
from storefill.importers.orders.reading import Reading, Settings, read
from storefill.importers.orders.words import key_of
from storefill.importers.tables.sheet import Sheet
from storefill.scenario.base import Grid
from storefill.scenario.history import History
from storefill.spelling import as_id

_SHOWN_LINES = 8
_ENOUGH_LINES = 200  # to tell the share that is out of stock


class Line(NamedTuple):
    """As it was read."""

    row: int
    order: int | None  # from 1
    placed_s: float  # NaN where that is not known
    name: str
    items: int
    skipped_as: str


@dataclass(frozen=True)
class Imported:
    history: History
    orders: int  # in the file, but for those wholly cancelled or returned
    lines: int  # the skipped ones too
    skipped: dict[str, np.ndarray]  # line numbers by reason
    notes: list[str]  # what was assumed
    warnings: list[str]  # what was guessed, or looks wrong
    stores: list[str]  # that the file names
    first_lines: list[Line]
    is_in_utc: bool  # so that its hours need the store's time zone

    def skipped_lines(self) -> list[tuple[int, str]]:
        return sorted((int(line), reason) for reason, lines in self.skipped.items() for line in lines)


def read_orders(sheet: Sheet, columns: Columns, settings: Settings) -> Imported:
    """The export's orders as a history, with the lines that were skipped, the notes and the doubts."""
    reading = read(sheet, columns, settings)
    history = _history(reading)
    sieve, orders = reading.sieve, reading.orders
    return Imported(
        history=history,
        orders=reading.placed,
        lines=len(sieve.lines),
        skipped=sieve.skipped,
        notes=[*_file_notes(sheet, columns), *columns.notes.values(), *sieve.notes],
        warnings=doubts(reading, history),
        stores=orders.stores,
        first_lines=[_line(reading, at) for at in range(min(_SHOWN_LINES, len(sieve.lines)))],
        is_in_utc=history.clock == "dated" and is_in_utc(reading.coded, orders.calendar),
    )


def _history(reading: Reading) -> History:
    times, sieve, names = _times(reading), reading.sieve, reading.names
    if not sieve.kept.any():
        reasons = "; ".join(f"{len(at):,} × {reason}" for reason, at in sieve.skipped.items())
        raise InputError(f"{reading.sheet.name} holds no items ({reasons}). Check which column is which.")
    order = np.unique(reading.orders.number[sieve.kept], return_inverse=True)[1]
    kept_names, first, name = np.unique(names.codes[sieve.kept], return_index=True, return_inverse=True)
    data = {
        "names": [as_id(names.texts[code])[:500] for code in kept_names],
        "names_may_be_ids": _names_shelves(reading),
        "lines": Grid(np.column_stack([order, name, reading.items[sieve.kept]])),
        "has_orders": "order" in reading.coded,
        "missing_share": _missing_share(reading.is_missing[sieve.kept], sieve.notes),
    }
    if (column := reading.coded.get("department")) and contact_share(column.texts) < 0.05:
        data["departments"] = [column.texts[code][:500] for code in column.codes[sieve.kept][first]]
    return History.checked(data | times, reading.sheet.name)


def _times(reading: Reading) -> dict[str, Any]:
    """The history's keys for when its orders were placed and are due. An order without a time is skipped."""
    order, coded, sieve = reading.orders.number, reading.coded, reading.sieve
    clock, line_s, whole_hours = reading.orders.times
    placed_s = np.full(order.max() + 1, np.nan)
    np.fmin.at(placed_s, order, line_s)
    is_unknown = np.isnan(placed_s[order]) & sieve.kept
    # Dates alone only sort the orders, and are not worth losing lines for. Nor is a clock that fails on many.
    if is_unknown.any() and (clock == "days" or is_unknown.sum() > sieve.kept.sum() / 2):
        clock = "none"
    sieve.skip_in_doubt("its order has no readable date or time", is_unknown & (clock != "none"))
    kept, times = np.unique(order[sieve.kept]), dict[str, Any](clock=clock)
    if coded.keys() & {"due", "due_time"}:
        due_s = np.full(len(placed_s), np.nan)
        if clock == "dated":
            np.fmin.at(due_s, order, due_times(coded, placed_s[order], reading.orders.calendar))
        times["windows_s"] = _windows((due_s - placed_s)[kept], sieve.notes)
    if clock == "none":
        return times
    if whole_hours:
        sieve.notes.append("Times are whole hours, so each hour's orders are spread evenly through it.")
    if clock == "weekly" and "weekday" in coded and coded["weekday"].texts[0][:1].isdigit():
        sieve.notes.append("Weekday 1 is taken as Monday, and 0 or 7 as Sunday.")
    return times | {
        "times_s": Grid((spread_within_hours(placed_s[kept]) if whole_hours else placed_s[kept])[:, None])
    }


def _missing_share(is_missing: np.ndarray, notes: list[str]) -> float | None:
    share = (
        round(float(is_missing.mean()), 3) if is_missing.any() and len(is_missing) >= _ENOUGH_LINES else None
    )
    if is_missing.any():
        use = (
            f" That {share:.1%} becomes your share out of stock, unless you have entered one."
            if share
            else ""
        )
        notes.append(
            f"Lines that were out of stock or substituted still count as work: {is_missing.sum():,}.{use}"
        )
    return share


def _line(reading: Reading, at: int) -> Line:
    sieve, names, (order, times, *_) = reading.sieve, reading.names, reading.orders
    row, is_kept = int(sieve.lines[at]), sieve.kept[at]
    reason = "" if is_kept else next(reason for reason, rows in sieve.skipped.items() if row in rows)
    number, items = (
        int(order[at]) + 1 if "order" in reading.coded else None,
        int(reading.items[at]) if is_kept else 0,
    )
    return Line(row, number, times.times_s[at], names.texts[names.codes[at]], items, reason)


def _names_shelves(reading: Reading) -> bool:
    """Whether a number among the names is a shelf's id: by the heading, or as it stands among categories."""
    heading = reading.columns.heading("item")
    if headings.SHELVES.fullmatch(key_of(heading)):
        return True
    is_of_products = headings.rank(heading, "item") not in (None, headings.CATEGORY)
    return not is_of_products and reading.names.map(lambda text: as_id(text).isdecimal(), bool).mean() < 0.5


def _windows(windows_s: np.ndarray, notes: list[str]) -> Grid | None:
    """From each order until it is due. Those that do not say, or say nonsense, get the usual promise."""
    is_known = windows_s > 0
    if not is_known.any():
        notes.append(
            "The due times are not used: each needs a time of day, after an order that has a date and time. "
            "Every order gets the usual promise."
        )
        return None
    hours = np.median(windows_s[is_known]) / 3600
    notes.append(f"The week follows the due times, which are typically {hours:.1f} hours after the order.")
    if not is_known.all():
        notes.append(
            f"Orders without a due time after they were placed get the usual promise: {(~is_known).sum():,}."
        )
    return Grid(np.where(is_known, windows_s, 0)[:, None])


def _file_notes(sheet: Sheet, columns: Columns) -> list[str]:
    notes = list(filter(None, [sheet.tabs_note]))
    if not sheet.encoding.replace("_", "-").startswith("utf"):
        notes.append(
            f"The file is not Unicode, and was read as {sheet.encoding}. If names look wrong, choose another encoding."
        )
    if columns.header_line and columns.form == "baskets":
        notes.append(f"Rows up to {columns.header_line} were taken as a title.")
    return notes
