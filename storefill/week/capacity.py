"""How many items a fleet gets through in a wave, simulated at some sizes and interpolated between them."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from storefill.memo import digest
from storefill.running.pool import checkpoint
from storefill.running.runner import Runner
from storefill.week.shop import Shop, pick

_WAVES, _SETTLING = 12, 3
_MOST_ITEMS = 4_000
# Fixed levels, so that another participation or volume finds them in the cache.
_HELPERS_PER_HOUR = (0.0, 16.0, 64.0, 256.0, 1024.0, 4096.0, 10_000.0)
_CREWS = (1, 2, 4, 6, 10, 16, 25)
_LARGEST_WITH_COBOTS = 4  # in larger crews cobots are taken to add as much; they add a little more


@dataclass(frozen=True)
class _Probe:
    """A run of waves, each loaded a little beyond what the last one managed.

    Leftovers carry over, or picking only the easy items would pass for capacity.
    """

    shop: Shop
    cobots: int
    pickers: int
    helpers_per_hour: float
    batch = 1

    @cached_property
    def key(self) -> str:
        return digest("capacity", self.shop.key, self.cobots, self.pickers, self.helpers_per_hour)

    @property
    def policy(self) -> str:
        return self.shop.policy(self.cobots)

    def run(self, first: int, count: int) -> np.ndarray:
        staffed, picked = self.shop.staffed(self.cobots, self.pickers, self.helpers_per_hour), []
        picking = staffed.picking
        load = (self.pickers + self.cobots / 4) * picking.wave_minutes * 60 / (picking.seconds_per_item + 12)
        left = np.empty(0, np.int64)
        for wave in range(_WAVES):
            checkpoint()
            # All fleets draw the same baskets, which makes their differences far surer than their levels.
            random = np.random.default_rng([staffed.simulation.seed, wave])
            points, _ = self.shop.baskets.draw(int(_MOST_ITEMS / self.shop.baskets.mean) + 1, random)
            points = np.append(left, points[self.shop.reachable[points]])[: int(load) + 1]
            done, by_cobots = pick(staffed, f"capacity {wave}", points, first)
            left = points[~done] if wave >= _SETTLING - 1 else left
            picked.append((done.sum(), by_cobots))
            load = done.sum() * ((1.4 if wave < _SETTLING else 1.1) if done.all() else 1.0)
        return np.mean(picked[_SETTLING:], axis=0)[None]


@dataclass(frozen=True, eq=False)
class Capacity:
    """For one number of cobots. With no picker on duty, it is counted as none."""

    crews: tuple[int, ...]
    levels: tuple[float, ...]
    table: np.ndarray  # [crew, level, items or those by cobots]

    def items(
        self, pickers: np.ndarray | int, helpers_per_hour: np.ndarray, by_cobots: bool = False
    ) -> np.ndarray:
        pickers, helpers = np.broadcast_arrays(pickers, helpers_per_hour)
        # Helpers bring diminishing returns, which are nearly straight against their square root.
        by_crew = [
            np.interp(np.sqrt(helpers), np.sqrt(self.levels), row[:, int(by_cobots)]) for row in self.table
        ]
        weights = [np.interp(pickers, (0, *self.crews), unit) for unit in np.eye(len(self.crews) + 1)[1:]]
        return np.sum(np.multiply(weights, by_crew), axis=0)


def capacities(
    shop: Shop, cobots: list[int], most_helpers: float, most_items: float, runner: Runner
) -> dict[int, Capacity]:
    """For each number of cobots, with crews up to one that clears `most_items` a wave by itself."""
    runner.progress.stage = "Measuring what each fleet can pick"
    crews: tuple[int, ...] = ()
    for crew in _CREWS:
        crews += (min(crew, shop.scenario.decision.most_pickers),)
        [[[alone, _]]] = runner.rows([_Probe(shop, 0, crews[-1], 0.0)], [1])
        if (alone >= most_items and crew > 1) or crew >= shop.scenario.decision.most_pickers:
            break
    levels = _HELPERS_PER_HOUR[: np.searchsorted(_HELPERS_PER_HOUR, most_helpers) + 1]
    counts = [count for count in cobots if count in (cobots[0], cobots[-1]) or count % 2 == 0]
    probes = [
        _Probe(shop, count, min(crew, _LARGEST_WITH_COBOTS), level)
        if count and level
        else _Probe(shop, 0, crew, 0.0)
        for count, crew, level in product(counts, crews, levels)
    ]
    measured = np.reshape(runner.rows(probes, [1] * len(probes)), (len(counts), len(crews), len(levels), 2))
    tables = np.apply_along_axis(lambda values: np.interp(cobots, counts, values), 0, measured)
    if crews[-1] > _LARGEST_WITH_COBOTS:
        largest, alone = crews.index(_LARGEST_WITH_COBOTS), tables[0, :, 0, 0]
        tables[np.array(cobots) > 0, largest:, 1:, 0] += (alone[largest:] - alone[largest])[:, None]
    for axis in (1, 2):  # noise must not make a larger crew or more helpers pick less
        tables[..., 0] = np.maximum.accumulate(tables[..., 0], axis=axis)
    return {count: Capacity(crews, levels, table) for count, table in zip(cobots, tables, strict=True)}
