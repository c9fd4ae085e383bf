"""Reads an export of orders or till receipts. Every line is either kept or listed with its reason."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from storefill.errors import InputError
from storefill.importers.orders import doubts, headings, order_numbers, repeats, statuses, subtotals
from storefill.importers.orders.columns import Columns
from storefill.importers.orders.contents import contact_share
from storefill.importers.orders.lines import read_lines
from storefill.importers.orders.order_times import (
    Calendar,
    due_times,
    is_in_utc,
    line_times,
    spread_within_hours,
)
from storefill.importers.orders.quantities import implausible, quantities
from storefill.importers.orders.sieve import Sieve
from storefill.importers.orders.words import key_of
from storefill.importers.tables.coded import Coded
from storefill.importers.tables.sheet import Sheet
from storefill.importers.tables.times import DateOrder
from storefill.scenario.base import Grid
from storefill.scenario.history import Clock, History
from storefill.scenario.zones import zone_of
from storefill.spelling import as_id, fold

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


def read_orders(
    sheet: Sheet,
    columns: Columns,
    dates: DateOrder | None = None,
    decimal: Literal[".", ","] | None = None,
    store: str | None = None,
    restarts: bool | None = None,
    zone: str = "",
) -> Imported:
    lines, coded = read_lines(sheet, columns)
    sieve, notes, warnings = (
        Sieve(lines),
        [*_file_notes(sheet, columns), *columns.notes.values()],
        list(columns.doubts.values()),
    )
    utc_roles = (role for role, heading in columns.described().items() if re.search("(?i)utc|gmt", heading))
    calendar = Calendar(sheet.name, dates, zone_of(zone) if zone else None, frozenset(utc_roles))
    names, has_orders = coded["item"].merged(lambda text: fold(as_id(text))), "order" in coded
    _check_is_impersonal(sheet, names, columns)
    statuses.skip_non_items(sieve, names, coded, columns)
    written = order_numbers.as_written(sheet, coded, sieve, warnings)
    stores = order_numbers.keep_one_store(sieve, order_numbers.stores(coded, written), store, warnings)
    clock, times_s, whole_hours = line_times(coded if has_orders else {"item": names}, calendar)
    if has_orders and columns.form == "lines":
        repeats.skip_overlap(sieve, coded, written, times_s)
    order = order_numbers.kept_apart(written, coded, sieve, times_s, restarts) if has_orders else written
    statuses.skip_by_kind(sieve, coded)
    is_missing = statuses.out_of_stock(coded)
    warnings += statuses.skip_by_status(sieve, coded, columns, order, is_missing)
    notes += statuses.kept_statuses(sieve, coded)
    if columns.form == "lines" and has_orders:
        repeats.skip_repeated_lines(sieve, coded, order)
    items = quantities(
        sheet, sieve, coded, decimal, notes, is_missing, _item_rank(columns) != headings.CATEGORY
    )
    orders = len(np.unique(order[sieve.kept])) if has_orders else 0
    if orders > len(np.unique(written[sieve.kept])) and "order" not in columns.notes:
        notes.append("Order numbers recur on other days, tills or stores. Those orders are kept apart.")
    if columns.form == "lines" and has_orders:
        subtotals.skip_order_rows(sieve, coded, order, items)
    elif columns.form == "lines":
        subtotals.skip_group_rows(sieve, names, items)
    statuses.skip_by_name(sieve, names)
    if columns.form == "lists":
        warnings += _missed_counts(names, items)
    if has_orders:
        items = _without_implausible(sheet, columns, sieve, names, items, warnings)

    placed_s = np.full(order.max() + 1, np.nan)
    np.fmin.at(placed_s, order, times_s)
    clock = _usable_clock(clock, placed_s[order], sieve)
    if clock == "none" and has_orders and coded.keys() & {"date", "time"}:
        notes.append("The dates or times could not all be read, so the orders keep the file's sequence.")
    if not sieve.kept.any():
        reasons = "; ".join(f"{len(at):,} × {reason}" for reason, at in sieve.skipped.items())
        raise InputError(f"{sheet.name} holds no items ({reasons}). Check which column is which.")

    kept_orders, kept_order = np.unique(order[sieve.kept], return_inverse=True)
    kept_names, first, name = np.unique(names.codes[sieve.kept], return_index=True, return_inverse=True)
    data: dict[str, Any] = {
        "names": [as_id(names.texts[code])[:500] for code in kept_names],
        "names_may_be_ids": _names_shelves(columns, names),
        "lines": Grid(np.column_stack([kept_order, name, items[sieve.kept]])),
        "has_orders": has_orders,
        "clock": clock,
    }
    if (column := coded.get("department")) and contact_share(column.texts) < 0.05:
        data["departments"] = [column.texts[code][:500] for code in column.codes[sieve.kept][first]]
    data |= _times(coded, calendar, _Placed(clock, placed_s, whole_hours), order, kept_orders, notes)
    data["missing_share"] = _missing_share(is_missing[sieve.kept], notes)
    in_utc = clock == "dated" and is_in_utc(coded, calendar)
    if in_utc and not zone:
        warnings.append(
            "The times are in UTC, so the hours may be wrong. Give the store's time zone (--time-zone)."
        )
    history = History.checked(data, sheet.name)
    first_lines = _first_lines(sieve, order if has_orders else None, times_s, names, items)
    warnings += [*doubts.of_the_skipped(sieve), *doubts.of_the_whole(history)]
    return Imported(history, orders, len(lines), sieve.skipped, notes, warnings, stores, first_lines, in_utc)


class _Placed(NamedTuple):
    clock: Clock
    times_s: np.ndarray  # of each order
    in_whole_hours: bool


def _times(
    coded: Mapping[str, Coded],
    calendar: Calendar,
    placed: _Placed,
    order: np.ndarray,
    kept_orders: np.ndarray,
    notes: list[str],
) -> dict[str, Grid | None]:
    """The history's keys for when its orders were placed and are due."""
    times: dict[str, Grid | None] = {}
    if coded.keys() & {"due", "due_time"}:
        due_s = np.full(len(placed.times_s), np.nan)
        if placed.clock == "dated":
            np.fmin.at(due_s, order, due_times(coded, placed.times_s[order], calendar))
        times["windows_s"] = _windows((due_s - placed.times_s)[kept_orders], notes)
    if placed.clock == "none":
        return times
    times_s = placed.times_s[kept_orders]
    if placed.in_whole_hours:
        times_s = spread_within_hours(times_s)
        notes.append("Times are whole hours, so each hour's orders are spread evenly through it.")
    if placed.clock == "weekly" and "weekday" in coded and coded["weekday"].texts[0][:1].isdigit():
        notes.append("Weekday 1 is taken as Monday, and 0 or 7 as Sunday.")
    return times | {"times_s": Grid(times_s[:, None])}


def _missing_share(is_missing: np.ndarray, notes: list[str]) -> float | None:
    if not is_missing.any():
        return None
    share, note = (
        round(float(is_missing.mean()), 3),
        "Lines that were out of stock or substituted still count as work",
    )
    if len(is_missing) < _ENOUGH_LINES:
        notes.append(f"{note}: {is_missing.sum():,}.")
        return None
    notes.append(
        f"{note}. They are {share:.1%}, which becomes your share out of stock unless you have entered one."
    )
    return share


def _first_lines(
    sieve: Sieve, order: np.ndarray | None, times_s: np.ndarray, names: Coded, items: np.ndarray
) -> list[Line]:
    def line(at: int) -> Line:
        row, is_kept = int(sieve.lines[at]), sieve.kept[at]
        reason = "" if is_kept else next(reason for reason, rows in sieve.skipped.items() if row in rows)
        number = None if order is None else int(order[at]) + 1
        return Line(
            row, number, times_s[at], names.texts[names.codes[at]], int(items[at]) if is_kept else 0, reason
        )

    return [line(at) for at in range(min(_SHOWN_LINES, len(items)))]


def _usable_clock(clock: Clock, placed_s: np.ndarray, sieve: Sieve) -> Clock:
    """Dates alone only sort the orders, and are not worth losing lines for. Nor is a clock that fails on many."""
    is_unknown = np.isnan(placed_s) & sieve.kept
    if clock == "none" or (is_unknown.any() and (clock == "days" or is_unknown.sum() > sieve.kept.sum() / 2)):
        return "none"
    sieve.skip_in_doubt("its order has no readable date or time", is_unknown)
    return clock


def _check_is_impersonal(sheet: Sheet, names: Coded, columns: Columns) -> None:
    """The names are stored, so this holds even for a column that the user chose."""
    heading = key_of(_item_heading(columns))
    is_of_people = headings.PERSON.search(heading) and not headings.GOODS.search(heading)
    if is_of_people or headings.STAFF.fullmatch(heading) or contact_share(names.texts) > 0.05:
        raise InputError(
            f"{sheet.name}: what was to be read as products looks like people's names, addresses or telephone "
            "numbers, which are never stored. Choose the column of products (--item), or export the orders' lines."
        )


def _item_heading(columns: Columns) -> str:
    return columns.described().get("item", "")


def _item_rank(columns: Columns) -> int | None:
    return headings.ranks([_item_heading(columns)], "item").get(0)


def _names_shelves(columns: Columns, names: Coded) -> bool:
    """Whether a number among the names is a shelf's id: by the heading, or as it stands among categories."""
    if headings.SHELVES.fullmatch(key_of(_item_heading(columns))):
        return True
    is_of_products = _item_rank(columns) not in (None, headings.CATEGORY)
    return not is_of_products and names.map(lambda text: as_id(text).isdecimal(), bool).mean() < 0.5


def _without_implausible(
    sheet: Sheet, columns: Columns, sieve: Sieve, names: Coded, items: np.ndarray, warnings: list[str]
) -> np.ndarray:
    if not (odd := implausible(items, names, sieve.kept)).any():
        return items
    if 2 * odd.sum() > max(sieve.kept.sum(), 4) and "quantity" in columns.roles.keys() - columns.chosen:
        raise InputError(
            f"{sheet.name}: most numbers in '{columns.described()['quantity']}' are too large for one order, and may "
            "be prices or grams. Choose the column of quantities, or none if each line is one pick (--quantity)."
        )
    warnings.append(
        f"Quantities of up to {items[odd].max():,.0f} are too large to be pieces, and may be grams. Each such line "
        f"counts as one pick ({sheet.named(sieve.lines[odd])})."
    )
    return np.where(odd, 1, items)


def _missed_counts(names: Coded, items: np.ndarray) -> list[str]:
    has_digits = names.map(lambda text: any(map(str.isdigit, text)), bool)
    if (items != 1).any() or has_digits.mean() < 0.9:
        return []
    return [
        f"Every item counts once, but the names hold numbers, as in '{names.texts[names.codes[has_digits.argmax()]]}'. "
        "If those are quantities, they were missed: write them like '2 x milk'."
    ]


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
