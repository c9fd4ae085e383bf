"""Rows that add up other rows without being called a total. Such a row may hold a customer's name."""

from collections.abc import Mapping

import numpy as np

from storefill.importers.orders.sieve import Sieve
from storefill.importers.tables.coded import Coded
from storefill.spelling import as_id

_NEARLY_ALL = 0.9
_FEWEST_ORDERS, _FEWEST_GROUPS = 3, 8  # with fewer, small counts would add up by chance


def skip_sums(
    sieve: Sieve, coded: Mapping[str, Coded], names: Coded, order: np.ndarray, items: np.ndarray
) -> None:
    if "order" in coded:
        _skip_order_rows(sieve, coded, order, items)
    else:
        _skip_group_rows(sieve, names, items)


def _skip_order_rows(sieve: Sieve, coded: Mapping[str, Coded], order: np.ndarray, items: np.ndarray) -> None:
    """Where each order begins or ends with a row that has the sum of its quantities, or none at all."""
    at = np.flatnonzero(sieve.kept)
    if "quantity" not in coded or not len(at):
        return
    firsts = np.flatnonzero(np.diff(order[at], prepend=-1))
    lengths = np.diff(firsts, append=len(at))
    if len(firsts) < _FEWEST_ORDERS or lengths.max() < 3:
        return
    sums, is_blank = np.add.reduceat(items[at], firsts), ~coded["quantity"].map(bool, bool)[at]
    for ends in (firsts, firsts + lengths - 1):
        are_unlike = len(np.unique(sums)) >= _FEWEST_ORDERS  # like orders all add up, or none does
        adds_up = (2 * items[at][ends] == sums) & ~is_blank[ends] & are_unlike
        alone_is_blank = is_blank[ends] & (np.add.reduceat(is_blank.astype(int), firsts) == 1)
        if ((adds_up | alone_is_blank) & (lengths > 1)).mean() >= _NEARLY_ALL:
            sieve.skip("a row for the whole order", np.isin(np.arange(len(order)), at[ends]))
            return


def _skip_group_rows(sieve: Sieve, names: Coded, items: np.ndarray) -> None:
    """In a list of counts laid out as an outline, as a spreadsheet's pivot table is: a heading, then its parts."""
    at = np.flatnonzero(sieve.kept)
    so_far, heads, row = np.cumsum(items[at]), [], 0
    while row < len(at):
        wanted = so_far[row] + items[at[row]]
        last = int(np.searchsorted(so_far, wanted))
        if last == len(at) or so_far[last] != wanted:
            return
        heads.append(at[row])
        row = last + 1
    is_number = names.map(lambda text: as_id(text).lstrip("#").isdecimal(), bool)
    are_numbered = len(heads) >= 2 and is_number[heads].all() and is_number[at].sum() == len(heads)
    if are_numbered or _FEWEST_GROUPS <= len(heads) < len(at) / 2:
        sieve.skip("a subtotal of the rows under it", np.isin(np.arange(len(items)), heads))
