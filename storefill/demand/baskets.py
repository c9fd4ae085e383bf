"""Baskets sampled from the published basket sizes and the store's online shares."""

from functools import cache

import numpy as np

from storefill.scenario.figures import figure_rows
from storefill.scenario.store import Store


@cache
def basket_sizes() -> tuple[np.ndarray, np.ndarray]:
    """Items in a basket, and the chance of each size."""
    rows = figure_rows("basket_sizes")
    shares = np.array([float(row["share_of_orders"]) for row in rows])
    return np.array([int(row["items"]) for row in rows]), shares / shares.sum()


def scaled_sizes(mean: float) -> tuple[np.ndarray, np.ndarray]:
    """The published sizes stretched to another mean. Each is split between the two whole numbers around it."""
    sizes, chances = basket_sizes()
    # No basket has less than one item, so for a small mean the factor is a little less than in proportion.
    factors = np.append(0, 1 / sizes[::-1])
    means = [(np.maximum(1, factor * sizes) * chances).sum() for factor in factors]
    factor = float(np.interp(mean, means, factors)) if mean < means[-1] else mean / means[-1]
    below, above = np.divmod(np.maximum(1, factor * sizes), 1)
    by_size = np.bincount(
        np.append(below, below + 1).astype(int), np.append(chances * (1 - above), chances * above)
    )
    return np.flatnonzero(by_size), by_size[by_size > 0]


def item_shares(store: Store) -> np.ndarray:
    """The chance that an ordered item lies at each point. Without online shares, visit shares stand in."""
    shares = np.array([point.online_share or 0.0 for point in store.points])
    if not shares.any():
        shares = np.array([point.visit_share for point in store.points])
    if not shares.any():
        shares = np.ones(len(store.points))
    return shares / shares.sum()


def sample_baskets(store: Store, orders: int, random: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """The point and the order of each item in so many orders."""
    sizes, chances = basket_sizes()
    item_orders = np.repeat(np.arange(orders), random.choice(sizes, orders, p=chances))
    return random.choice(len(store.points), len(item_orders), p=item_shares(store)), item_orders
