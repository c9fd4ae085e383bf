"""One reading of an export under given columns: every line is either kept or listed with its reason."""

import re
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from storefill.errors import InputError
from storefill.importers.orders import headings, order_numbers, repeats, statuses, subtotals
from storefill.importers.orders.columns import Columns
from storefill.importers.orders.contents import contact_share
from storefill.importers.orders.lines import read_lines
from storefill.importers.orders.order_times import Calendar, LineTimes, line_times
from storefill.importers.orders.quantities import quantities, without_implausible
from storefill.importers.orders.sieve import Sieve
from storefill.importers.orders.words import key_of
from storefill.importers.tables.coded import Coded
from storefill.importers.tables.sheet import Sheet
from storefill.importers.tables.times import DateOrder
from storefill.scenario.zones import zone_of
from storefill.spelling import as_id, fold


class Settings(NamedTuple):
    """What the user has said beside the columns."""

    dates: DateOrder | None = None
    decimal: Literal[".", ","] | None = None
    store: str | None = None
    restarts: bool | None = None
    zone: str = ""


class Orders(NamedTuple):
    number: np.ndarray  # of each line's order
    times: LineTimes
    calendar: Calendar
    stores: list[str]


@dataclass(frozen=True, eq=False)
class Reading:
    sheet: Sheet
    columns: Columns
    settings: Settings
    coded: dict[str, Coded]  # the columns in use, by role
    sieve: Sieve
    names: Coded
    orders: Orders
    items: np.ndarray  # to pick on each line
    is_missing: np.ndarray
    placed: int  # the orders that were not wholly cancelled or returned, though some may hold only a fee

    def counts(self, lines: np.ndarray | bool = True) -> tuple[int, int]:
        """The orders with something to pick, and their items; of all lines, or of some."""
        kept = self.sieve.kept & lines
        return len(np.unique(self.orders.number[kept])) * ("order" in self.coded), int(self.items[kept].sum())


def read(sheet: Sheet, columns: Columns, settings: Settings) -> Reading:
    lines, coded = read_lines(sheet, columns)
    sieve, has_orders = Sieve(lines), "order" in coded
    names = _goods(sheet, columns, coded, sieve)
    orders = _orders(sheet, columns, settings, coded, sieve)
    is_missing = statuses.out_of_stock(coded)
    voided = statuses.skip_by_status(sieve, coded, columns, orders.number, is_missing)
    if columns.form == "lines" and has_orders:
        repeats.skip_repeated_lines(sieve, coded, orders.number)
    items = quantities(sheet, columns, sieve, coded, settings.decimal, is_missing, orders.number, voided)
    placed = len(np.unique(orders.number[sieve.kept])) if has_orders else 0
    if columns.form == "lines":
        subtotals.skip_sums(sieve, coded, names, orders.number, items)
    statuses.skip_by_name(sieve, names, columns.left_out)
    if has_orders:
        items = without_implausible(sheet, columns, sieve, names, items)
    return Reading(sheet, columns, settings, coded, sieve, names, orders, items, is_missing, placed)


def _goods(sheet: Sheet, columns: Columns, coded: dict[str, Coded], sieve: Sieve) -> Coded:
    """Each line's product name. Names are stored, so people's are refused, even in a column that the user chose."""
    names, heading = coded["item"].merged(lambda text: fold(as_id(text))), key_of(columns.heading("item"))
    is_of_people = headings.PERSON.search(heading) and not headings.GOODS.search(heading)
    if is_of_people or headings.STAFF.fullmatch(heading) or contact_share(names.texts) > 0.05:
        raise InputError(
            f"{sheet.name}: what was to be read as products looks like people's names, addresses or telephone "
            "numbers, which are never stored. Choose the column of products (--item), or export the orders' lines."
        )
    statuses.skip_non_items(sieve, names, coded)
    return names


def _orders(
    sheet: Sheet, columns: Columns, settings: Settings, coded: dict[str, Coded], sieve: Sieve
) -> Orders:
    in_utc = frozenset(role for role in columns.roles if re.search("(?i)utc|gmt", columns.heading(role)))
    calendar = Calendar(sheet.name, settings.dates, zone_of(settings.zone) if settings.zone else None, in_utc)
    number = written = order_numbers.as_written(sheet, coded, sieve)
    stores = order_numbers.keep_one_store(sieve, order_numbers.stores(coded, written), settings.store)
    times = line_times(coded if "order" in coded else {"item": coded["item"]}, calendar)
    if "order" in coded:
        if columns.form == "lines":
            repeats.skip_overlap(sieve, coded, written, times.times_s)
        number = order_numbers.kept_apart(written, coded, sieve, times.times_s, settings.restarts)
        are_more = len(np.unique(number[sieve.kept])) > len(np.unique(written[sieve.kept]))
        if are_more and "order" not in columns.notes:
            sieve.notes.append(
                "Order numbers recur on other days, tills or stores. Those orders are kept apart."
            )
    statuses.skip_by_kind(sieve, coded)
    return Orders(number, times, calendar, stores)
