"""A store's table of walks, in the form that the searches need."""

from typing import NamedTuple

import numpy as np

# A walk this long means that there is no way.
_CUT_OFF_S = 1e9
# The cost of the longest walk that there is. Whole numbers add up alike on every processor.
_LONGEST = 2**28


class Ways(NamedTuple):
    travel_s: np.ndarray  # [from, to]
    cost: np.ndarray  # the mean of both directions, scaled to whole numbers
    nearest: np.ndarray  # for each place, all places by rising cost


def build_ways(travel_s: np.ndarray) -> Ways:
    travel_s = np.array(travel_s, np.float64, order="C")
    is_open = travel_s < _CUT_OFF_S
    longest_s = travel_s.max(where=is_open, initial=0.0) or 1.0
    # A start may have no way in and an end no way out; the open direction then stands for both.
    one_way_s = np.where(is_open, travel_s, np.where(is_open.T, travel_s.T, 4 * longest_s))
    cost = np.rint((one_way_s + one_way_s.T) / (2 * longest_s) * _LONGEST).astype(np.int32)
    return Ways(travel_s, cost, np.argsort(cost, axis=1, kind="stable").astype(np.uint16))
