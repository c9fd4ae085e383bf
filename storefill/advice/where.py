"""Where cobots pay: the mean NPV of the best fleet by orders a week and the share of helpers."""

from typing import NamedTuple

import numpy as np

from storefill.advice.decision import first_paying
from storefill.advice.rule import Advice
from storefill.advice.survey import DESIGN
from storefill.scenario.ranges import ORDERS, PARTICIPATION

_SHARES = np.linspace(0, 1, 13) ** 2
_VOLUMES = np.linspace(DESIGN.volumes.low, DESIGN.volumes.high, 9)


class Map(NamedTuple):
    orders: np.ndarray  # a week
    shares: np.ndarray
    npvs: np.ndarray  # [share, orders]
    orders_needed: float | None  # with the share of helpers as unknown as it is


def where_it_pays(advice: Advice) -> Map:
    orders = advice.stores[0].metamodel.orders * _VOLUMES
    npvs = [[advice.npv_if({ORDERS: own, PARTICIPATION: share}) for own in orders] for share in _SHARES]
    return Map(
        orders, _SHARES, np.array(npvs), first_paying(orders, lambda own: advice.npv_if({ORDERS: own}))
    )
