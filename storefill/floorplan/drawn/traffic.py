"""Shoppers' traffic from a grid of counts, such as cameras or tracked trolleys give."""

import numpy as np
from scipy.spatial import KDTree

from storefill.errors import InputError
from storefill.floorplan.layout import layout_of
from storefill.scenario.store import Store

_NEAR_M = 1.5  # counts within this of a category are its own
_MOST_SKEW = 1.15


def with_counted_traffic(store: Store, counts: np.ndarray) -> Store:
    """`counts` cover the whole floor, by [row from the top, column].

    They tell which categories are busier, and not how many a shopper visits, so the shares keep their sum.
    """
    if store.floor is None:
        raise InputError("Counts need a floor to lie on. Draw or load one first.")
    (left, _, _, back), (width_m, depth_m) = store.floor.bounds, store.floor.size_m
    across_m, down_m = width_m / counts.shape[1], depth_m / counts.shape[0]
    if not down_m / _MOST_SKEW <= across_m <= down_m * _MOST_SKEW:
        raise InputError(
            f"The counts are {counts.shape[1]} cells wide and {counts.shape[0]} deep, but the floor is "
            f"{width_m:.0f} by {depth_m:.0f} m. Give square cells that cover the whole floor, with 0 where nobody went."
        )
    rows, columns = np.indices(counts.shape).reshape(2, -1) + 0.5
    cells = KDTree(np.column_stack([left + columns * across_m, back - rows * down_m]))
    stands = layout_of(store).xy[: len(store.points)]
    near = cells.query_ball_point(stands, max(_NEAR_M, across_m))
    before = np.array([point.visit_share for point in store.points])
    busy = np.array([counts.ravel()[own].mean() if own else 0.0 for own in near]) * (before > 0)
    if not busy.any():
        raise InputError("No shopper was counted near any category. Check that the counts are of this floor.")
    shares = np.minimum(busy * before.sum() / busy.sum(), 1).round(5).tolist()
    points = (
        point.replace({"visit_share": share}) for point, share in zip(store.points, shares, strict=True)
    )
    return store.replace({"points": tuple(points)})
