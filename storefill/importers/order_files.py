"""Reads an export of orders or till receipts. Every line is either kept or listed with its reason."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from storefill.errors import InputError
from storefill.importers.coded import Coded, code_columns
from storefill.importers.columns import Columns
from storefill.importers.numbers import Numbers
from storefill.importers.order_times import due_times, line_times, spread_within_hours
from storefill.importers.sheet import Row, Sheet
from storefill.importers.times import DateOrder
from storefill.scenario import limits
from storefill.scenario.base import Grid
from storefill.scenario.history import History
from storefill.spelling import as_id, fold

_TOTAL = re.compile(r"(grand |sub[ -]?|order )?(totals?|sum|summe|gesamt)( \(.*\)| items)?:?")
_ROUNDED_ID = re.compile(r"\d[.,](\d+)[eE]\+(\d\d)")
_PLACEHOLDER = {"none", "n/a", "na", "null", "nan", "-", "--", "?", "#n/a"}
_CANCELLED = re.compile(r"cancel|void|storn|annul|failed")
_RETURNED = re.compile(r"(?<!partially[ _])(?<!not )(return|refund|retour)")
_NO = {"", "0", "false", "no", "n", "-", "none", "null"}
_WEIGHT = r"kgs?|g|gr|grams?|kilos?|kilograms?|lbs?|pounds?|oz|l|ltr|litres?|liters?|ml|cl"
_QUANTITY = re.compile(
    rf"x? ?(.*?) ?(?:({_WEIGHT})|x|×|ea|each|pcs?|pieces?|units?|items?|stk|st)?\.?", re.DOTALL
)


@dataclass(frozen=True)
class Imported:
    history: History
    orders: int  # in the file, but for those wholly cancelled or returned
    lines: int  # the skipped ones too
    skipped: dict[str, np.ndarray]  # line numbers by reason
    notes: list[str]  # what was assumed

    def skipped_lines(self) -> list[tuple[int, str]]:
        return sorted((int(line), reason) for reason, lines in self.skipped.items() for line in lines)


class _Sieve:
    """Which lines are still in, and why the others are out."""

    def __init__(self, lines: np.ndarray) -> None:
        self.lines, self.kept = lines, np.ones(len(lines), bool)
        self.skipped: dict[str, np.ndarray] = {}

    def skip(self, reason: str, which: np.ndarray) -> None:
        if (which := which & self.kept).any():
            self.skipped[reason] = np.append(self.skipped.get(reason, []), self.lines[which]).astype(int)
            self.kept &= ~which


def read_orders(
    sheet: Sheet, columns: Columns, dates: DateOrder | None = None, decimal: Literal[".", ","] | None = None
) -> Imported:
    lines, coded = _read_cells(sheet, columns)
    if not len(lines):
        raise InputError(f"{sheet.name} has a header but no orders. Export a period that has some.")
    sieve, notes = _Sieve(lines), _encoding_notes(sheet)
    if columns.header_line and columns.form == "baskets":
        notes.append(f"Rows up to {columns.header_line} were taken as a title.")
    names = coded["item"].merged(lambda text: fold(as_id(text)))
    _skip_non_items(sieve, names, coded, columns)
    order = _order_numbers(sheet, coded, sieve)
    _skip_by_status(sieve, coded, order)
    items = _quantities(sheet, sieve, coded, decimal, notes)
    orders = len(np.unique(order[sieve.kept])) if "order" in coded else 0
    sieve.skip("a placeholder, not an item", names.map(lambda text: fold(text) in _PLACEHOLDER, bool))

    clock, times_s, whole_hours = line_times(
        coded if "order" in coded else {"item": names}, sheet.name, dates
    )
    if clock != "none":
        placed_s = np.full(order.max() + 1, np.nan)
        np.fmin.at(placed_s, order, times_s)
        if clock == "days" and np.isnan(placed_s[order[sieve.kept]]).any():
            clock = "none"  # dates alone only sort the orders, which is not worth losing lines for
        else:
            sieve.skip("its order has no readable date or time", np.isnan(placed_s[order]))
    elif "order" in coded and coded.keys() & {"date", "time"}:
        notes.append("The dates or times could not be read, so the orders keep the file's sequence.")
    if not sieve.kept.any():
        reasons = "; ".join(f"{len(at):,} × {reason}" for reason, at in sieve.skipped.items())
        raise InputError(f"{sheet.name} holds no items ({reasons}). Check which column is which.")

    line_order, (kept_orders, order) = order, np.unique(order[sieve.kept], return_inverse=True)
    kept_names, name = np.unique(names.codes[sieve.kept], return_inverse=True)
    data = {
        "names": [as_id(names.texts[code])[:500] for code in kept_names],
        "lines": Grid(np.column_stack([order, name, items[sieve.kept]])),
        "has_orders": "order" in coded,
        "clock": clock,
    }
    if coded.keys() & {"due", "due_time"}:
        due_s = np.full(line_order.max() + 1, np.nan)
        if clock == "dated":
            np.fmin.at(due_s, line_order, due_times(coded, placed_s[line_order], sheet.name, dates))
            due_s -= placed_s
        data["windows_s"] = _windows(due_s[kept_orders], notes)
    if clock != "none":
        placed_s = spread_within_hours(placed_s[kept_orders]) if whole_hours else placed_s[kept_orders]
        data["times_s"] = Grid(placed_s[:, None])
        notes += ["Times are whole hours, so each hour's orders are spread evenly through it."] * whole_hours
        if clock == "weekly" and "weekday" in coded and coded["weekday"].texts[0][:1].isdigit():
            notes.append("Weekday 1 is taken as Monday, and 0 or 7 as Sunday.")
    return Imported(History.checked(data, sheet.name), orders, len(lines), sieve.skipped, notes)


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


def _encoding_notes(sheet: Sheet) -> list[str]:
    if sheet.encoding.replace("_", "-").startswith("utf"):
        return []
    return [
        f"The file is not Unicode, and was read as {sheet.encoding}. If names look wrong, choose another encoding."
    ]


def _read_cells(sheet: Sheet, columns: Columns) -> tuple[np.ndarray, dict[str, Coded]]:
    rows = (row for row in sheet.rows() if row[0] > columns.header_line)
    if columns.form == "baskets":
        return code_columns(_basket_lines(sheet, rows, columns.roles.get("order")), {"order": 0, "item": 1})
    if "item" not in columns.roles:
        raise InputError(f"{sheet.name}: no column of categories or products was found. Choose it (--item).")
    is_last = columns.header_width > max(columns.roles.values())
    surplus = {"surplus": columns.header_width} if is_last and not sheet.is_xlsx else {}
    return code_columns(rows, columns.roles | surplus)


def _basket_lines(sheet: Sheet, rows: Iterator[Row], number_at: int | None) -> Iterator[Row]:
    count = 0
    for line, cells in rows:
        names = [cell for place, cell in enumerate(cells) if place != number_at and cell.strip()]
        if (count := count + len(names)) > limits.ORDER_LINES:
            raise sheet.too_long()
        yield from ((line, [str(line), name]) for name in names or [""])


def _skip_non_items(sieve: _Sieve, names: Coded, coded: Mapping[str, Coded], columns: Columns) -> None:
    for column in (names, *(coded[role] for role in ("order", "date") if role in coded)):
        sieve.skip(
            "a total",
            column.map(lambda text: text[:1].isalpha() and bool(_TOTAL.fullmatch(fold(text))), bool),
        )
    if columns.form == "lines" and columns.header_line:
        heading = fold(columns.headings[columns.roles["item"]])
        sieve.skip("the header again", names.map(lambda text: fold(text) == heading, bool))
    if "surplus" in coded:
        sieve.skip("more cells than the header: a comma outside quotes?", coded["surplus"].map(bool, bool))
    sieve.skip("no category or product", ~names.map(bool, bool))


def _order_numbers(sheet: Sheet, coded: Mapping[str, Coded], sieve: _Sieve) -> np.ndarray:
    """A line without an order number belongs to the order above it."""
    if "order" not in coded:
        return np.zeros(len(sieve.lines), int)
    orders = coded["order"].merged(lambda text: as_id(text).casefold())
    for code, text in enumerate(orders.texts):
        if (rounded := _ROUNDED_ID.fullmatch(text)) and int(rounded[2]) > len(rounded[1]) + 3:
            line = int(sieve.lines[np.argmax(orders.codes == code)])
            raise sheet.error(
                line, f"a spreadsheet rounded the order number to {text}. Export it again, as text."
            )
    named = orders.map(bool, bool)
    above = np.maximum.accumulate(np.where(named, np.arange(len(named)), -1))
    sieve.skip("no order number", above < 0)
    return np.where(above < 0, 0, orders.codes[above] + 1)


def _skip_by_status(sieve: _Sieve, coded: Mapping[str, Coded], order: np.ndarray) -> None:
    def skip(reason: str, column: Coded, marked: np.ndarray) -> None:
        # A field that stands on orders' first lines only speaks for the whole order.
        later = np.concatenate([[False], order[1:] == order[:-1]])
        of_order = "order" in coded and not (column.map(bool, bool) & later & sieve.kept).any()
        sieve.skip(reason, np.isin(order, order[marked]) if of_order else marked)

    if column := coded.get("cancelled"):
        skip("cancelled", column, column.map(lambda text: fold(as_id(text)) not in _NO, bool))
    if column := coded.get("status"):
        for reason, pattern in (("cancelled", _CANCELLED), ("a return or refund", _RETURNED)):
            skip(
                reason,
                column,
                np.array([bool(pattern.search(fold(text))) for text in column.texts])[column.codes],
            )


def _quantities(
    sheet: Sheet, sieve: _Sieve, coded: Mapping[str, Coded], decimal: str | None, notes: list[str]
) -> np.ndarray:
    """Items to pick on each line. A weight is one pick."""
    if (column := coded.get("quantity")) is None:
        return np.ones(len(sieve.lines))
    parts = [match for text in column.texts if (match := _QUANTITY.fullmatch(text.lower()))]
    numbers, values = Numbers((match[1] for match in parts), sheet.delimiter, decimal), []
    for code, (digits, weight) in enumerate(match.groups() for match in parts):
        digits = re.sub(r"^\((.*)\)$|^(.*)-$", r"-\1\2", digits)  # an accountant's minus
        try:
            values.append(numbers.read(re.sub("[.,]", "", digits) if weight else digits) if digits else 1.0)
        except InputError as error:
            if "could be" in str(error):
                line = int(sieve.lines[np.argmax(column.codes == code)])
                raise sheet.error(line, f"{error} Or say which under 'Decimal mark' (--decimal).") from None
            values.append(np.nan)
    amounts = np.array(values)[column.codes]
    weighed = np.array([bool(match[2]) for match in parts])[column.codes] | (amounts % 1 > 0)
    if "unit" in coded:
        weighed |= coded["unit"].map(lambda text: bool(re.fullmatch(_WEIGHT, fold(text).rstrip("."))), bool)
    sieve.skip("the quantity is not a number", np.isnan(amounts))
    sieve.skip("a return or refund", amounts < 0)
    sieve.skip("the quantity is 0", amounts == 0)
    sieve.skip("the quantity is too large to be true", (amounts >= 1e9) & ~weighed)
    for what, which in (("a weight", weighed), ("no quantity", ~column.map(bool, bool))):
        if count := int((which & sieve.kept).sum()):
            notes.append(f"Lines with {what} count as one pick each: {count:,}.")
    return np.where(weighed, 1, amounts)
