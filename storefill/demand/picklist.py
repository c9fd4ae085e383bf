"""The items of one wave."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from storefill.errors import InputError
from storefill.scenario import limits


@dataclass(frozen=True, eq=False)
class PickList:
    name: str
    points: np.ndarray  # indices into the store's points, ascending
    items: np.ndarray  # wanted at each of them
    # Each item's order, numbered from 0, point by point in the order of picking. Empty when not known.
    item_orders: np.ndarray

    @classmethod
    def of_counts(cls, name: str, points: np.ndarray, items: np.ndarray) -> Self:
        kept = np.flatnonzero(items > 0)
        kept = kept[np.argsort(points[kept])]
        return cls(name, points[kept], items[kept], np.empty(0, np.int64))

    @classmethod
    def of_items(cls, name: str, item_points: np.ndarray, item_orders: np.ndarray) -> Self:
        """From one entry an item. At each point the items of the lowest order number are picked first."""
        check_size(name, len(item_points))
        points, items = np.unique(item_points, return_counts=True)
        orders = np.unique(item_orders, return_inverse=True)[1]
        return cls(name, points, items, orders[np.lexsort((orders, item_points))])

    @property
    def total_items(self) -> int:
        return int(self.items.sum())

    @property
    def orders(self) -> int | None:
        return int(self.item_orders.max()) + 1 if self.item_orders.size else None

    def unfinished(self, left: np.ndarray) -> np.ndarray:
        """[replication, order]: whether an order misses an item, given [replication, point] items left."""
        ends = np.cumsum(self.items)
        point = np.repeat(np.arange(len(self.items)), self.items)
        by_order = np.argsort(self.item_orders, kind="stable")
        missed = (ends[point] - np.arange(len(point)) <= left[:, point])[:, by_order]
        return np.logical_or.reduceat(
            missed, np.unique(self.item_orders[by_order], return_index=True)[1], axis=1
        )


def check_size(name: str, items: int) -> None:
    if items > limits.ITEMS_A_WAVE:
        raise InputError(
            f"Wave '{name}' has {items:,} items, over the limit of {limits.ITEMS_A_WAVE:,}. "
            "Put fewer orders in a wave."
        )
