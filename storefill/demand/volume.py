"""The same waves with fewer or more orders."""

from collections.abc import Sequence

import numpy as np

from storefill.demand.picklist import PickList, check_size


def at_volume(waves: Sequence[PickList], volume: float) -> Sequence[PickList]:
    """Orders are dropped, or borrowed from the other waves; items, where orders are not known.

    The draws are fixed, so a higher volume only ever adds to a lower one.
    """
    if volume == 1:
        return waves
    known = all(wave.orders or not wave.total_items for wave in waves)
    units = [_units(wave, known) for wave in waves]
    pool = [unit for own in units for unit in own]
    scaled = []
    for number, (wave, own) in enumerate(zip(waves, units, strict=True)):
        random = np.random.default_rng(number)
        count = int(volume * len(own) + random.random())
        chosen = [own[n] for n in random.permutation(len(own))[:count]]
        chosen += [pool[int(draw * len(pool))] for draw in random.random(count - len(chosen))]
        points = np.concatenate([np.empty(0, np.int64), *chosen])
        check_size(wave.name, len(points))
        if known:
            scaled.append(
                PickList.of_items(wave.name, points, np.repeat(np.arange(count), list(map(len, chosen)) or 0))
            )
        else:
            scaled.append(PickList.of_counts(wave.name, *np.unique(points, return_counts=True)))
    return scaled


def _units(wave: PickList, by_order: bool) -> list[np.ndarray]:
    points = np.repeat(wave.points, wave.items)
    return (
        [points[wave.item_orders == order] for order in range(wave.orders or 0)]
        if by_order
        else list(points[:, None])
    )
