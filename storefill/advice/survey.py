"""The simulations that the metamodel is fitted to: up to a hundred versions of the store, spread over the unknowns.

They come in groups. A group shares its days, its volume and its pickers' way of working, and is sized once without
cobots and once for each of its fleets. No price and no count of helpers enters a survey.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from storefill.advice.unknowns import Goods, Triangle, Unknown, hypercube, quoted_fleet, with_values
from storefill.engine.rounding import portable
from storefill.memo import digest
from storefill.running.runner import Runner
from storefill.scenario import Scenario, ranges
from storefill.scenario.ranges import MAX_ITEMS, PARTICIPATION, WONT_PICK
from storefill.week.savings import Variant
from storefill.week.search import counts_to_try, first_guess
from storefill.week.side import Side
from storefill.week.sizing import Sized, Sizing

COBOTS, VOLUME = "cobots", "volume"  # beside the paths of inputs. The volume is a multiple of today's
OF_PICKERS = ("picking.totes", "picking.missing_share")
_OF_COBOTS = (
    WONT_PICK,
    "shoppers.failure_share",
    "shoppers.seconds_per_item",
    "fleet.unload_seconds",
    "fleet.cobot_items",
    "fleet.run_hours",
    "fleet.availability",
)


class Design(NamedTuple):
    groups: tuple[int, int] = (8, 20)  # the fewest, where a single day is more than a version is played for
    fleets_a_group: int = 5
    items: int = 10_000  # that a version is played for, at quick effort
    most_days: int = 10
    volumes: Triangle = Triangle(0.6, 1.1, 2.5)
    fewest_helpers: float = 0.02  # of the shoppers
    most_cobots: int = 4  # times the fleet at which the week's search starts
    fewest_cobots: float = 1 / 20  # of the largest fleet


DESIGN = Design()


@dataclass(frozen=True, eq=False)
class Survey:
    variant: Variant  # the store without cobots, at the likely values
    fleets: list[int]  # the numbers of cobots to choose among
    varied: Mapping[str, Triangle | Goods]
    inputs: dict[str, np.ndarray]  # each [group, version]
    alone: Sized  # each [group, 1]
    ours: Sized  # each [group, version]


class _Version(NamedTuple):
    cobots: int
    values: tuple[tuple[str, float], ...]


@dataclass(frozen=True, eq=False)
class _Group:
    """Work for the runner."""

    key: str
    side: Side  # any of the store's, to tell whether its kernels are compiled
    store: Scenario
    varied: Mapping[str, Triangle | Goods]
    volume: float
    first_scale: float
    sizing: Sizing
    versions: tuple[_Version, ...]
    batch = 1

    def is_compiled(self) -> bool:
        return self.side.is_compiled()

    def run(self, first: int, count: int) -> np.ndarray:
        stores = [with_values(self.store, self.varied, dict(one.values)) for one in self.versions]
        alone, scale = self.sizing.size(Side.of(stores[0], 0, self.volume), self.first_scale)
        sides = (
            Side.of(store, one.cobots, self.volume) for store, one in zip(stores, self.versions, strict=True)
        )
        return np.array([alone, *(self.sizing.size(side, 0.88 * scale)[0] for side in sides)]).reshape(1, -1)


def fleets_for(store: Scenario) -> list[int]:
    counts = counts_to_try(store)
    most = DESIGN.most_cobots * first_guess(store.replace({WONT_PICK: ()}), counts)
    return sorted({count for count in counts if count <= most} | set(quoted_fleet(store)))


def survey(variant: Variant, unknowns: Mapping[str, Unknown], fleets: list[int], runner: Runner) -> Survey:
    """Beside the unknowns, the fleet and the volume vary, and all that a count of helpers can show."""
    simulated = ((path, unknowns.get(path)) for path in (*OF_PICKERS, *_OF_COBOTS))
    varied = {path: one for path, one in simulated if isinstance(one, Triangle | Goods)}
    varied |= _items_a_helper(variant.store)
    count = int(np.clip(round(DESIGN.groups[1] * _days(variant, 1.0)), *DESIGN.groups))
    inputs = _design(varied, count, fleets[-1])
    groups = _groups(variant, varied, inputs)
    runner.progress.stage, runner.progress.unit = "Simulating your store in many ways", ""
    rows = np.array(runner.rows(groups, [1] * len(groups))).reshape(len(groups), -1, len(Sized._fields))
    alone, ours = (Sized(*part.transpose(2, 0, 1)) for part in (rows[:, :1], rows[:, 1:]))
    return Survey(variant, fleets, varied, inputs, alone, ours)


def _days(variant: Variant, volume: float) -> float:
    """The days that a version is played for."""
    side, today = variant.outcome.side, variant.baseline.staffing
    a_day = volume * side.work(today.outcome.roster.hours) / len(side.shop.table.open_days)
    return today.tuning.times * min(DESIGN.items / a_day, DESIGN.most_days)


def _items_a_helper(store: Scenario) -> dict[str, Triangle]:
    if (items := store.shoppers.max_items) is None:
        return {}
    low, middle, high = ranges.RANGES[MAX_ITEMS]
    return {MAX_ITEMS: Triangle(low, middle, max(high, items, *store.risk.max_items.ends), is_whole=True)}


def _design(varied: Mapping[str, Triangle | Goods], groups: int, most: int) -> dict[str, np.ndarray]:
    """A Latin hypercube, which is even over each range, so that its ends are known as well as its middle."""
    shape = (groups, DESIGN.fleets_a_group)

    def spread(name: str) -> np.ndarray:
        if name in (*OF_PICKERS, VOLUME):
            return np.broadcast_to(hypercube(name, groups)[:, None], shape)
        return hypercube(name, math.prod(shape)).reshape(shape)

    def between(low: float, high: float, chances: np.ndarray) -> np.ndarray:
        """Evenly in the square root, as the first few of anything matter most."""
        return portable((math.sqrt(low) + chances * (math.sqrt(high) - math.sqrt(low))) ** 2)

    design = {}
    for path, one in varied.items():
        if isinstance(one, Goods):
            design[path] = one.at(spread(path))
        elif one.is_whole:
            design[path] = np.round(between(one.low - 0.49, one.high + 0.49, spread(path)))
        else:
            design[path] = np.clip(between(one.low, one.high, spread(path)), one.low, one.high)
    design[PARTICIPATION] = between(DESIGN.fewest_helpers, 1.0, spread(PARTICIPATION))
    design[COBOTS] = np.round(between(max(0.51, DESIGN.fewest_cobots * most), most + 0.49, spread(COBOTS)))
    design[VOLUME] = DESIGN.volumes.at(spread(VOLUME)).round(2)
    return design


def _groups(
    variant: Variant, varied: Mapping[str, Triangle | Goods], inputs: Mapping[str, np.ndarray]
) -> list[_Group]:
    store, today, paths = variant.store, variant.baseline.staffing, [PARTICIPATION, *varied]
    # Between them, the versions and this one side hold all that a group's figures depend on.
    highest = {path: 0 if isinstance(one, Goods) else one.high for path, one in varied.items()}
    side = Side.of(with_values(store, varied, highest | {PARTICIPATION: 1.0}), 1)
    lists = [one.lists for one in varied.values() if isinstance(one, Goods)]
    barred = tuple(store.store.named(names) for own in lists for names in own)

    open_days, groups, first = side.shop.table.open_days, [], 0
    for group, volume in enumerate(inputs[VOLUME][:, 0].tolist()):
        versions = tuple(
            _Version(int(cobots), tuple((path, float(inputs[path][group, at])) for path in paths))
            for at, cobots in enumerate(inputs[COBOTS][group])
        )
        count = max(1, round(_days(variant, volume)))
        days = tuple(
            (n // len(open_days), open_days[n % len(open_days)]) for n in range(first, first + count)
        )
        first += count
        plays = (
            today.outcome.roster.on_duty,
            today.tuning.rules,
            days,
            today.tuning.allowed + side.out_of_reach,
        )
        scale = round(volume * float(variant.work_shares.mean()), 2)
        key = digest("survey", side.key, barred, plays, volume, scale, versions)
        groups.append(_Group(key, side, store, varied, volume, scale, Sizing(*plays), versions))
    return groups
