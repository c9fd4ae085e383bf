"""How much of what is ordered from each shelf is among the store's best sellers."""

import math
from functools import lru_cache

import numpy as np
from scipy.optimize import brentq

from storefill.demand.matching import LEFT_OUT, points_of
from storefill.scenario.orders import Orders
from storefill.scenario.store import Store

# The curve is Zipf and Mandelbrot's: sales go as 1 / (rank + offset), over so many products. It gives the top 100, 300
# and 1,000 products 23%, 36% and 52% of the items, where a sample of Instacart 2017 has 23%, 35% and 51%.
_OFFSET, _PRODUCTS = 25, 30_000
# An export names products, and not categories, if it has so many names for each shelf.
_NAMES_A_SHELF = 3
# With fewer items for each best seller, the top of an export is mostly luck.
_ITEMS_A_PRODUCT = 20


def curve_share(products: int) -> float:
    return math.log1p(min(products, _PRODUCTS) / _OFFSET) / math.log1p(_PRODUCTS / _OFFSET)


@lru_cache(maxsize=4)
def counted_shares(store: Store, orders: Orders, products: int) -> np.ndarray | None:
    """For each point, from the uploaded orders. None where they cannot tell."""
    if (history := orders.history) is None:
        return None
    points = points_of(history, store, orders.matches)
    items = history.items_by_name() * (points != LEFT_OUT)
    names, is_matched = np.count_nonzero(items), points >= 0
    if names < max(products, _NAMES_A_SHELF * len(set(points[is_matched]))):
        return None
    if items.sum() < _ITEMS_A_PRODUCT * products:
        return None
    top = np.zeros(len(items))
    best = np.argsort(-items, kind="stable")[:products]
    top[best] = items[best]

    def by_point(amounts: np.ndarray) -> np.ndarray:
        """A name without a shelf is picked all over the store."""
        own = np.bincount(points[is_matched], amounts[is_matched], len(store.points))
        matched = np.bincount(points[is_matched], items[is_matched], len(store.points)) + 1e-9
        return np.asarray(own + amounts[~is_matched].sum() * matched / matched.sum())

    return np.asarray(by_point(top) / np.maximum(by_point(items), 1e-12))


def typical_shares(item_shares: np.ndarray, products: int) -> np.ndarray:
    """For each point, by the curve. The odds go as the shelf's share of the items, as best sellers make it busy."""
    wanted = min(curve_share(products), 0.999)

    def shares(log_factor: float) -> np.ndarray:
        odds = math.exp(log_factor) * item_shares
        return odds / (1 + odds)

    found = brentq(lambda log_factor: (shares(log_factor) * item_shares).sum() - wanted, -40, 40)
    return shares(found).round(6)
