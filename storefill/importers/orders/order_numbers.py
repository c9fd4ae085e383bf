"""Which lines make one order. A number alone does not say: tills start again each day, and so does each store."""

import re
from collections.abc import Mapping

import numpy as np

from storefill.errors import InputError, did_you_mean
from storefill.importers.orders.sieve import Sieve
from storefill.importers.tables.coded import Coded
from storefill.importers.tables.sheet import Sheet
from storefill.importers.tables.tabs import tab_and_row
from storefill.spelling import as_id, fold

_ROUNDED_ID = re.compile(r"\d[.,](\d+)[eE]\+?(\d\d)")
_MOST_ROUNDED = 0.25  # of the lines: with more, orders have been merged
_ANOTHER_ORDER_S = 6 * 3600  # between two lines of one number
_NAMED_STORES = 8


def _is_rounded(text: str) -> bool:
    return bool((match := _ROUNDED_ID.fullmatch(text)) and int(match[2]) > len(match[1]) + 3)


def as_written(sheet: Sheet, coded: Mapping[str, Coded], sieve: Sieve) -> np.ndarray:
    """A code for each line's number. A line without one belongs to the order above it."""
    if "order" not in coded:
        return np.zeros(len(sieve.lines), int)
    orders = coded["order"].merged(lambda text: as_id(text).casefold())
    if (rounded := orders.map(_is_rounded, bool)).any():
        example = orders.texts[orders.codes[rounded.argmax()]]
        if rounded.mean() > _MOST_ROUNDED:
            message = f"a spreadsheet rounded the order number to {example}. Export it again, as text."
            raise sheet.error(int(sieve.lines[rounded.argmax()]), message)
        sieve.warnings.append(
            f"An order number like {example} may have been rounded by a spreadsheet, and is taken as written "
            f"({sheet.named(sieve.lines[rounded])})."
        )
    above = _last_filled(orders.map(bool, bool))
    sieve.skip_in_doubt("no order number", above < 0)
    return np.where(above < 0, 0, orders.codes[above] + 1)


def _last_filled(is_filled: np.ndarray) -> np.ndarray:
    return np.maximum.accumulate(np.where(is_filled, np.arange(len(is_filled)), -1))


def of_its_order(values: np.ndarray, is_filled: np.ndarray, written: np.ndarray) -> np.ndarray:
    """A field may stand on an order's first line only."""
    return values[_last_filled(is_filled | np.append(True, written[1:] != written[:-1]))]


def dense(*keys: np.ndarray) -> np.ndarray:
    """One number from 0 for each combination, in the order of their first lines."""
    combined = np.zeros(len(keys[0]), np.int64)
    for key in (key for key in keys if key.any()):
        combined = np.unique(combined * (int(key.max()) + 1) + key, return_inverse=True)[1]
    _, first, number = np.unique(combined, return_index=True, return_inverse=True)
    return np.argsort(np.argsort(first))[number]


def stores(coded: Mapping[str, Coded], written: np.ndarray) -> Coded | None:
    if "store" not in coded:
        return None
    column = coded["store"].merged(lambda text: fold(as_id(text)))
    return Coded(of_its_order(column.codes, column.map(bool, bool), written), column.texts)


def keep_one_store(sieve: Sieve, store: Coded | None, wanted: str | None) -> list[str]:
    """Return the stores that the file names."""
    names = store.among(sieve.kept) if store else []
    listed = ", ".join(names[:_NAMED_STORES]) + (", …" if len(names) > _NAMED_STORES else "")
    if wanted is not None:
        key = fold(as_id(wanted))
        if store is None or key not in {fold(as_id(name)) for name in names}:
            hint = (
                f"{did_you_mean(wanted, names)} Choose among {listed}." if names else " It names no stores."
            )
            raise InputError(f"The file has no store '{wanted}'.{hint}")
        sieve.skip("another store", store.map(lambda text: fold(as_id(text)) != key, bool))
    elif len(names) > 1:
        sieve.warnings.append(
            f"This file holds {len(names):,} stores ({listed}), read as one. Choose yours (--store)."
        )
    return names


def kept_apart(
    written: np.ndarray, coded: Mapping[str, Coded], sieve: Sieve, times_s: np.ndarray, restarts: bool | None
) -> np.ndarray:
    """Each line's order. `restarts` settles it for a file without dates."""
    keys = [written, tab_and_row(sieve.lines)[0]]
    for role in ("store", "till"):
        if column := coded.get(role):
            keys.append(of_its_order(column.codes, column.map(bool, bool), written))
    order = dense(*keys)
    if np.isnan(times_s).all():
        return _by_stretch(order, coded, restarts)
    times_s = of_its_order(times_s, ~np.isnan(times_s), order)
    by_time = np.lexsort((times_s, order))
    is_new = (np.diff(order[by_time]) != 0) | (np.diff(times_s[by_time]) > _ANOTHER_ORDER_S)
    apart = np.empty_like(order)
    apart[by_time] = np.append(0, np.cumsum(is_new))
    return dense(apart)


def _by_stretch(order: np.ndarray, coded: Mapping[str, Coded], restarts: bool | None) -> np.ndarray:
    """Numbers that count up, start again and count up once more may be other orders, or a file sorted by product."""
    steps = np.diff(order)
    stretch, again = np.append(0, np.cumsum(steps != 0)), steps < 0
    if restarts is None:
        counts_on = (steps == 1).sum() >= max(4, 0.6 * (steps != 0).sum(), 2 * again.sum())
        is_by_item = (np.diff(coded["item"].codes) != 0).sum() <= 2 * again.sum()
        if again.any() and counts_on and stretch[-1] >= 1.4 * order.max() and not is_by_item:
            raise InputError(
                "The order numbers start again, and there is no date to tell whether those are other orders. "
                "Say so under 'Repeated numbers' (--restarts or --no-restarts)."
            )
    return stretch if restarts else order
