"""Lines below zero: returns, discounts, and voids, which take back an earlier line of their own order."""

import re
from collections.abc import Mapping

import numpy as np

from storefill.importers.orders.order_numbers import dense
from storefill.importers.orders.sieve import Sieve
from storefill.importers.tables.coded import Coded

_BELOW_ZERO = re.compile(r"\D{0,4}[-−(].*[1-9].*|.*[1-9].*-")


def net_of_voids(
    sieve: Sieve, coded: Mapping[str, Coded], order: np.ndarray, amounts: np.ndarray, voided: np.ndarray
) -> np.ndarray:
    """Each line's amount after voids. A price below zero voids a line of that price, and is else a discount."""
    price = coded.get("price") or Coded(0 * order, [""])
    is_credit = price.map(lambda text: bool(_BELOW_ZERO.fullmatch(text)), bool)
    is_credit &= is_credit.mean() < 0.5  # some ledgers write every sale so
    is_live, left = sieve.kept | voided, amounts.copy()
    takes_back = is_live & ((amounts < 0) | is_credit) & ("order" in coded)
    sieve.skip("a return or refund", amounts < 0)
    sieve.skip("a discount or refund, with a price below zero", is_credit)
    if not takes_back.any():
        return amounts
    same, size = dense(order, coded["item"].codes), price.merged(lambda text: re.sub(r"\D", "", text)).codes
    earlier: dict[int, list[int]] = {}
    for at in np.flatnonzero(is_live & np.isin(same, same[takes_back])).tolist():
        lines, owed = earlier.setdefault(same[at], []), abs(amounts[at])
        if not takes_back[at]:
            lines.append(at)
            continue
        # It is meant first for a line that is marked as voided itself, and then for one of the same amount.
        for line in sorted(lines, key=lambda line: (not voided[line], left[line] != owed, -line)):
            taken = min(left[line], owed) if amounts[at] < 0 or size[line] == size[at] else 0
            left[line], owed = left[line] - taken, owed - taken
    sieve.skip("voided by a later line", left < 1e-9)
    return left
