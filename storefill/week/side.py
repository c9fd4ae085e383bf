"""One side of the comparison: the store's week with so many cobots, or with none."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Self

import numpy as np

from storefill.demand.timetable import timetable
from storefill.demand.week import Baskets, baskets_of
from storefill.engine.kernel_folder import is_ready
from storefill.memo import digest
from storefill.running.pool import checkpoint
from storefill.scenario import Scenario
from storefill.sources import results_version
from storefill.week.roster import Roster
from storefill.week.simulation.day import Day, Log, new_log
from storefill.week.simulation.draws import (
    Chance,
    Orders,
    build_chance,
    draw_orders,
    helpers_of,
    keys_of,
    nothing_drawn,
)
from storefill.week.simulation.duty import SHIFT
from storefill.week.simulation.rules import play_on, play_on_with_totes
from storefill.week.simulation.shop import Shop, build_shop, within_reach
from storefill.week.simulation.state import new_state
from storefill.week.simulation.trolley import Method, build_method, new_trolley

# A paid hour takes as long to simulate as so many items, even an idle one.
_ITEMS_AN_HOUR = 50
# Batching alike orders takes at least so many times as long.
_BATCHING = 6


@dataclass(frozen=True, eq=False)
class Side:
    shop: Shop
    method: Method | None  # of picking with totes
    baskets: Baskets
    seed: int
    cobots: int

    @classmethod
    def of(cls, scenario: Scenario, cobots: int, volume: float = 1.0) -> Self:
        """`volume` is a multiple of the orders. A store that grows is taken to add trolleys in step."""
        baskets = baskets_of(scenario)
        shop = build_shop(scenario, timetable(scenario, volume), baskets, with_cobots=cobots > 0)
        if volume > 1 and scenario.picking.trolleys:
            shop = shop._replace(
                limits=shop.limits._replace(trolleys=math.ceil(volume * shop.limits.trolleys))
            )
        return cls(shop, build_method(scenario, shop), baskets, scenario.simulation.seed, cobots)

    @cached_property
    def key(self) -> str:
        return digest(results_version(), self.shop, self.method, self.baskets.key, self.seed, self.cobots)

    @property
    def orders(self) -> float:
        """In a mean week."""
        return float(self.shop.table.orders.sum())

    @property
    def items(self) -> float:
        return self.orders * self.baskets.mean

    @property
    def further_hours(self) -> float:
        """A mean week's for joining totes and handing orders over."""
        return self.orders * (self.shop.joining_s + self.shop.limits.handover_s) / 3600

    @property
    def slowness(self) -> int:
        """How many times as long an item takes to simulate as in a plain week."""
        return _BATCHING if self.method and self.method.is_alike else 1

    def work(self, paid_hours: float) -> float:
        """How long a week takes to simulate, in items of a plain one."""
        return max(self.items * self.slowness, _ITEMS_AN_HOUR * paid_hours, 1.0)

    @cached_property
    def out_of_reach(self) -> float:
        """The share of orders with an item that no trip can fetch, which no roster helps."""
        return self.baskets.share_wanting(~within_reach(self.shop))

    @cached_property
    def chance(self) -> Chance:
        return build_chance(self.baskets, self.seed, "fresh")

    def is_compiled(self) -> bool:
        return is_ready(play_on_with_totes if self.method else play_on)

    def play(
        self, roster: Roster, week: int, days: Sequence[int] | None = None, steps: int = 0
    ) -> tuple[Orders, Log]:
        """With `days`, as if the store had no other. The log holds up to so many `steps`."""
        return self.play_orders(draw_orders(self.shop.table, self.chance, week), roster, week, days, steps)

    def play_orders(
        self, orders: Orders, roster: Roster, week: int, days: Sequence[int] | None = None, steps: int = 0
    ) -> tuple[Orders, Log]:
        """The week's number decides all else that is left to chance."""
        shop, table, keys = self.shop, self.shop.table, keys_of(self.chance, week)
        if self.baskets.moved.size:
            orders = _with_back_room(orders, self.baskets.moved, np.random.default_rng([self.seed, week]))
        if days is not None:
            orders = _of_days(orders, days)
        sizes = len(orders.due_s), len(orders.point)
        state, log = new_state(shop, self.cobots, roster.rows, *sizes), new_log(shop, *sizes, steps)
        next_s = np.empty(len(state.resources))
        play = self._kernel()
        for number in table.open_days if days is None else days:
            times_s = 3600.0 * (24 * number + table.earliest_h), table.opens_s[number], table.closes_s[number]
            day = Day(
                number, *times_s, orders, helpers_of(shop, self.chance, week, number), keys, next_s, log
            )
            is_opening = True
            while not play(shop, state, day, roster.rows, is_opening):
                is_opening = False
                checkpoint()
        return orders, log

    def compile(self) -> None:
        """Plays a day of nothing, so as not to wait for the draws to compile first."""
        shop, nobody = self.shop, np.empty(0, SHIFT)
        orders, helpers, keys = nothing_drawn()
        state, log = new_state(shop, 0, nobody, 0, 0), new_log(shop, 0, 0, 0)
        day = Day(shop.table.open_days[0], 0.0, 0.0, 0.0, orders, helpers, keys, np.empty(0), log)
        self._kernel()(shop, state, day, nobody, True)

    def _kernel(self) -> Callable[..., bool]:
        if self.method is None:
            return play_on
        return partial(play_on_with_totes, trolley=new_trolley(self.shop, self.method))


def _with_back_room(orders: Orders, moved: np.ndarray, random: np.random.Generator) -> Orders:
    """The same orders, of which the best sellers are picked at one more point."""
    is_moved = random.random(len(orders.point)) < moved[orders.point]
    return orders._replace(point=np.where(is_moved, len(moved), orders.point))


def _of_days(orders: Orders, days: Sequence[int]) -> Orders:
    kept = np.isin(orders.day, days)
    sizes = np.diff(orders.first_item)[kept]
    return Orders(
        placed_s=orders.placed_s[kept],
        due_s=orders.due_s[kept],
        day=orders.day[kept],
        step=orders.step[kept],
        first_item=np.append(0, np.cumsum(sizes)),
        point=orders.point[kept[orders.order]],
        order=np.repeat(np.arange(len(sizes)), sizes),
    )
