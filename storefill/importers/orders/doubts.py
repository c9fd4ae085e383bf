"""The check after every reading: what does it leave unexplained?

Each rival reading is carried out. One that gives other counts becomes a doubt, with those counts and the mend.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from storefill.errors import InputError
from storefill.importers.orders.columns import Columns
from storefill.importers.orders.contents import is_figure
from storefill.importers.orders.header_row import known_headings
from storefill.importers.orders.order_times import is_in_utc
from storefill.importers.orders.reading import Reading, read
from storefill.importers.orders.rivals import rivals_of
from storefill.importers.tables import tabs
from storefill.scenario.history import DAY_S, History

# Beyond these, a reading as a whole is in doubt.
_MOST_ITEMS_AN_ORDER, _MOST_IN_ONE_ORDER, _MOST_ORDERS_A_DAY = 150, 1000, 10_000
_JUDGED_NAMES = 1000
_MANY_LOST = 0.02  # of the lines
_ENOUGH_ORDERS = 50  # to say that all having one line is no accident


def doubts(reading: Reading, history: History) -> list[str]:
    """What the user should see before the reading counts."""
    found = [*_of_rivals(reading), *reading.sieve.warnings, *reading.columns.doubts.values()]
    found += [*_of_rows(reading), *_of_names(reading, history)]
    if history.has_orders:
        found += [*_of_times(reading, history), *_of_the_whole(history)]
    return found


def _giving(other: tuple[int, int], own: tuple[int, int]) -> str:
    def said(orders: int, items: int) -> str:
        return (
            f"{items:,} items in {orders:,} order{'s' * (orders != 1)}"
            if orders
            else f"a list of {items:,} items"
        )

    return f"which would give {said(*other)}, not {said(*own)}"


def _of_rivals(reading: Reading) -> Iterator[str]:
    """A doubt for each rival reading that gives other counts in the file's first rows."""
    sheet, rivals = reading.sheet.only(reading.sheet.sample), list(rivals_of(reading.columns))

    def counts(columns: Columns) -> tuple[int, int] | None:
        try:
            return read(sheet, columns, reading.settings).counts()
        except InputError:  # then it is no reading
            return None

    if not rivals or (own := counts(reading.columns)) is None:
        return
    part = f" in the first {len(sheet.sample):,} rows" * bool(reading.sieve.lines[-1] > sheet.sample[-1][0])
    said = {own}
    for why, columns, mend in rivals:
        if (other := counts(columns)) and other[1] and other not in said:
            said.add(other)
            yield f"{why}, {_giving(other, own)}{part}. {mend}"


def _of_rows(reading: Reading) -> Iterator[str]:
    sheet, sieve, coded = reading.sheet, reading.sieve, reading.coded
    lost = {reason: len(lines) for reason, lines in sieve.skipped.items() if reason in sieve.doubtful}
    if sum(lost.values()) >= _MANY_LOST * len(sieve.lines):
        yield f"{sum(lost.values()):,} of the {len(sieve.lines):,} lines do not count: {'; '.join(lost)}."
    if any(tab.hidden for tab in sheet.tabs):
        hidden = np.array([tabs.is_hidden(sheet.tabs, line) for line in sieve.lines.tolist()])
        if (hidden & sieve.kept).any():
            yield (
                f"A filter hides {len(np.unique(sieve.lines[hidden])):,} rows. They count, but could be left out, "
                f"{_giving(reading.counts(~hidden), reading.counts())}. If so, copy the others to a new workbook."
            )
    figures = [coded[role] for role in ("order", "quantity") if role in coded]
    if figures and (again := np.all([one.map(_is_a_heading, bool) for one in figures], axis=0)).any():
        yield (
            f"Other headings stand in {sheet.named(sieve.lines[again])}, but all was read by the first ones. "
            "If the columns below differ, give them the same headings."
        )
    if (sums := sieve.kept & (2 * reading.items == reading.counts()[1])).any() and sieve.kept.sum() > 8:
        yield (
            f"One line adds up all the others ({sheet.named(sieve.lines[sums])}) and could be their total, "
            f"{_giving(reading.counts(~sums), reading.counts())}. If so, delete that row."
        )


def _is_a_heading(text: str) -> bool:
    return text[:1].isalpha() and not any(map(str.isdigit, text)) and bool(known_headings([text]))


def _of_names(reading: Reading, history: History) -> Iterator[str]:
    with_digits = [name for name in history.names if any(map(str.isdigit, name)) and not name.isalnum()]
    are_whole_cells = reading.columns.form in ("lists", "baskets") or len(reading.columns.headings) == 1
    if are_whole_cells and history.columns[2].max() == 1 and len(with_digits) >= 0.9 * len(history.names):
        yield (
            f"Every item counts once, but the names hold numbers, as in '{with_digits[0]}'. If those are quantities, "
            "write them like '2 x milk'. If they are whole rows, save the file with commas between its columns."
        )
    figures = [name for name in history.names[:_JUDGED_NAMES] if is_figure(name) and not name.isalnum()]
    if reading.columns.form == "baskets" and 5 * len(figures) > len(history.names[:_JUDGED_NAMES]):
        yield f"Some names look like dates or amounts, as '{figures[0]}'. If they are, choose another layout (--form)."


def _of_times(reading: Reading, history: History) -> Iterator[str]:
    lost = {"none": ("date", "time"), "days": ("time",), "weekly": ("date",), "dated": ()}[history.clock]
    unread = np.isnan(reading.orders.times.times_s) | (history.clock != "none")
    for role in (role for role in lost if role in reading.coded):
        if odd := [
            text for text in reading.coded[role].among(unread & reading.sieve.kept) if text.strip("0:. ")
        ]:
            yield (
                f"The {role}s in '{reading.columns.heading(role)}' are not used, as cells like '{odd[0][:30]}' cannot "
                f"be read. Write them like 2026-03-02 and 08:37, or choose no {role} (--{role} none)."
            )
    in_utc = history.clock == "dated" and is_in_utc(reading.coded, reading.orders.calendar)
    if in_utc and not reading.settings.zone:
        yield "The times are in UTC, so the hours may be wrong. Give the store's time zone (--time-zone)."
    if history.times_s and history.clock in ("dated", "days"):
        days = np.unique(history.times_s.values // DAY_S)
        dates = pd.to_datetime(days, unit="D")
        swapped = [one.replace(month=one.day, day=one.month) if one.day <= 12 else one for one in dates]
        span = (max(swapped) - min(swapped)).days + 1
        if len(days) >= 4 and len(days) / span > max(0.5, 1.25 * len(days) / (np.ptp(days) + 1)):
            yield (
                f"The dates have holes, as if a spreadsheet had swapped day and month up to the 12th, which would "
                f"give {span:,} days, not {history.days:,}. If so, upload the export as it came, without saving it."
            )


def _of_the_whole(history: History) -> Iterator[str]:
    order, _, items = history.columns
    sizes = np.bincount(order, items)
    if sizes.mean() > _MOST_ITEMS_AN_ORDER or sizes.max() > _MOST_IN_ONE_ORDER:
        yield (
            f"The orders have {sizes.mean():,.0f} items on average and up to {sizes.max():,.0f}, which is far more "
            "than a household buys. Check the columns of the order's number and the quantity."
        )
    if len(order) == history.orders >= _ENOUGH_ORDERS:
        yield "Every order has just one line. Check that the order's number is not the line's own."
    elif sizes.max() == 1 and history.orders >= _ENOUGH_ORDERS / 5:
        yield "Every order has just one item. Check that no cell lists several, and the quantity."
    if history.days and history.orders / history.days > _MOST_ORDERS_A_DAY:
        yield f"That is {history.orders / history.days:,.0f} orders a day. Check the dates, and that this is one store."
