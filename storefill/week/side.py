"""One side of the comparison: the store's week with so many cobots, or with none."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

from storefill.demand.week import Baskets, baskets_of, timetable
from storefill.memo import digest
from storefill.running.version import engine_version
from storefill.scenario import Scenario
from storefill.week.roster import Roster
from storefill.week.simulation.day import Log, new_log
from storefill.week.simulation.draws import Orders, build_chance, draw_orders
from storefill.week.simulation.rules import play_week
from storefill.week.simulation.shop import Shop, build_shop, within_reach
from storefill.week.simulation.state import new_state

# Rosters are chosen on one series of weeks, and judged on another.
SEARCH, FRESH = "search", "fresh"


def fresh_after(mends: int) -> str:
    """Weeks by which a roster has been mended are fresh no longer."""
    return f"{FRESH} {mends}" if mends else FRESH


@dataclass(frozen=True, eq=False)
class Side:
    shop: Shop
    baskets: Baskets
    seed: int
    cobots: int

    @classmethod
    def of(cls, scenario: Scenario, cobots: int, volume: float = 1.0) -> Self:
        baskets = baskets_of(scenario)
        shop = build_shop(scenario, timetable(scenario, volume), baskets, with_cobots=cobots > 0)
        return cls(shop, baskets, scenario.simulation.seed, cobots)

    @cached_property
    def key(self) -> str:
        return digest(engine_version(), self.shop, self.baskets.key, self.seed, self.cobots)

    @property
    def orders(self) -> float:
        """In a mean week."""
        return float(self.shop.table.orders.sum())

    @property
    def items(self) -> float:
        return self.orders * self.baskets.mean

    @cached_property
    def out_of_reach(self) -> float:
        """The share of orders with an item that no trip can fetch, which no roster helps."""
        return self.baskets.share_wanting(~within_reach(self.shop, self.cobots > 0))

    def play(self, roster: Roster, series: str, week: int) -> tuple[Orders, Log]:
        chance = build_chance(self.baskets, self.seed, series)
        orders = draw_orders(self.shop.table, chance, week)
        state = new_state(self.shop, self.cobots, roster.rows, len(orders.point))
        log = new_log(self.shop, len(orders.point))
        play_week(self.shop, chance, week, orders, roster.rows, state, log)
        return orders, log
