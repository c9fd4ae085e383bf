"""Uploaded orders cut into waves."""

import datetime as dt
from collections.abc import Iterator

import numpy as np

from storefill.demand.baskets import item_shares
from storefill.demand.matching import LEFT_OUT, UNMATCHED, coverage, points_of
from storefill.demand.picklist import PickList, check_size
from storefill.errors import InputError
from storefill.scenario import limits
from storefill.scenario.history import History
from storefill.scenario.orders import Orders
from storefill.scenario.store import Store


def placed_lines(store: Store, orders: Orders) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The order, point and items of each line to pick.

    A line without a shelf still has to be picked. It gets one by chance: as the matched items lie, or where those
    are too few to tell, as typical ones do.
    """
    history = orders.history
    assert history is not None
    order, names, items = history.columns
    points = points_of(history, store, orders.matches)[names]
    order, points, items = (column[points != LEFT_OUT] for column in (order, points, items))
    if not (is_unmatched := points == UNMATCHED).any():
        return order, points, items
    shares, random = item_shares(store), np.random.default_rng(0)
    if not coverage(history, store, orders.matches).is_mostly_unmatched:
        shares = np.bincount(points[~is_unmatched], items[~is_unmatched], len(store.points))
    if history.has_orders:
        points[is_unmatched] = random.choice(len(shares), is_unmatched.sum(), p=shares / shares.sum())
        return order, points, items
    counts = np.bincount(points[~is_unmatched], items[~is_unmatched], len(shares)).astype(np.int64)
    counts += random.multinomial(items[is_unmatched].sum(), shares / shares.sum())
    return np.zeros(np.count_nonzero(counts), np.int64), np.flatnonzero(counts), counts[counts > 0]


def cut_waves(store: Store, orders: Orders, wave_s: float) -> Iterator[PickList]:
    history = orders.history
    assert history is not None
    order, points, items = placed_lines(store, orders)
    if not history.has_orders:
        yield from _dealt(np.bincount(points, items, len(store.points)).astype(np.int64), orders)
        return
    times_s = history.times_s.values[:, 0] if history.times_s else np.zeros(history.orders)
    age = np.argsort(np.argsort(times_s, kind="stable"))[order]  # 0 for the oldest order
    if orders.cuts_by_time:
        wave = (times_s[order] // wave_s).astype(np.int64)
    else:
        wave = np.unique(age, return_inverse=True)[1] // orders.orders_per_wave
    by_wave = np.argsort(wave, kind="stable")
    numbers, firsts = np.unique(wave[by_wave], return_index=True)
    ends = [*firsts[1:], len(wave)]
    for chosen in _spread(len(numbers), orders):
        lines, number = by_wave[firsts[chosen] : ends[chosen]], int(numbers[chosen])
        name = _time_name(history, number * wave_s, wave_s) if orders.cuts_by_time else str(number + 1)
        check_size(name, int(items[lines].sum()))
        yield PickList.of_items(
            name, np.repeat(points[lines], items[lines]), np.repeat(age[lines], items[lines])
        )


def _dealt(items: np.ndarray, orders: Orders) -> Iterator[PickList]:
    """A list of counts is dealt out like cards, so that each wave has the same mix."""
    waves, ends = -(-int(items.sum()) // orders.items_per_wave), np.cumsum(items)
    for wave in _spread(waves, orders):
        share = (ends - wave - 1) // waves - (ends - items - wave - 1) // waves
        yield PickList.of_counts(str(wave + 1), np.arange(len(items)), share)


def _spread(waves: int, orders: Orders) -> list[int]:
    kept = min(waves, orders.most_waves or waves)
    if kept > limits.WAVES:
        raise InputError(
            f"These orders make {kept:,} waves, over the limit of {limits.WAVES:,}. "
            "Put more orders in a wave, or set the most waves to use (orders.most_waves)."
        )
    return [(2 * n + 1) * waves // (2 * kept) for n in range(kept)]


def _time_name(history: History, time_s: float, wave_s: float) -> str:
    day, seconds = "%a" if history.clock == "weekly" else "%Y-%m-%d", ":%S.%f" if wave_s % 60 else ""
    return (dt.datetime(1970, 1, 1) + dt.timedelta(seconds=time_s)).strftime(f"{day} %H:%M{seconds}")
