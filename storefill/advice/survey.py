"""The simulations that the response is learnt from: a hundred versions of the store, spread over the unknowns.

They come in groups. A group shares its days, its volume and its pickers' way of working, and is sized once without
cobots and once for each of its fleets. No price and no count of helpers enters a survey.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from storefill.advice.unknowns import Goods, Triangle, likely, luck, unknowns_of, with_values
from storefill.demand.week import orders_by_hour
from storefill.engine.rounding import portable
from storefill.errors import InputError
from storefill.floorplan.reach import check_reach
from storefill.memo import digest
from storefill.pricing.week_search import counts_to_try, first_guess
from storefill.running.pool import checkpoint
from storefill.running.runner import Runner
from storefill.scenario import Scenario, ranges
from storefill.scenario.ranges import MAX_ITEMS, PARTICIPATION, WONT_PICK
from storefill.week.calibration import sketched
from storefill.week.side import Side
from storefill.week.sizing import Sized, Sizing
from storefill.week.staffing import Staffing, advance
from storefill.week.tuning import Precision

COBOTS, VOLUME = "cobots", "volume"  # beside the paths of inputs. The volume is a multiple of today's
VOLUMES = Triangle(0.6, 1.1, 2.5)
FEWEST_HELPERS = 0.02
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
_GROUPS, _FLEETS_A_GROUP = 20, 5
# A version is played for about so many items, within so many days.
_ITEMS, _MOST_DAYS = 20_000, 21
# The largest fleet, against the one at which the week's search starts; and the smallest, against the largest.
_MOST_COBOTS, _FEWEST_COBOTS = 4, 1 / 20
_FIRST_SAVING = 0.12  # of the hours: where the sizing of a fleet starts


@dataclass(frozen=True, eq=False)
class Survey:
    store: Scenario  # at the likely values, and calibrated
    fleets: list[int]  # the numbers of cobots to choose among
    varied: Mapping[str, Triangle | Goods]
    inputs: dict[str, np.ndarray]  # each [group, version]
    alone: Sized  # each [group, 1]
    ours: Sized  # each [group, version]
    fewest_hours: float  # a week, with never more than one picker on duty


class _Version(NamedTuple):
    cobots: int
    values: tuple[tuple[str, float], ...]


@dataclass(frozen=True, eq=False)
class _Group:
    """Work for the runner."""

    key: str
    sketch: Staffing
    store: Scenario
    varied: Mapping[str, Triangle | Goods]
    volume: float
    sizing: Sizing
    versions: tuple[_Version, ...]
    batch = 1

    def is_compiled(self) -> bool:
        return self.sketch.side.is_compiled()

    def run(self, first: int, count: int) -> np.ndarray:
        stores = [with_values(self.store, self.varied, dict(one.values)) for one in self.versions]
        alone, scale = self.sizing.size(Side.of(stores[0], 0, self.volume), self.volume)
        sized = [alone]
        for store, version in zip(stores, self.versions, strict=True):
            checkpoint()
            side = Side.of(store, version.cobots, self.volume)
            sized.append(self.sizing.size(side, (1 - _FIRST_SAVING) * scale)[0])
        return np.array(sized).reshape(1, -1)


def survey(scenario: Scenario, runner: Runner) -> Survey:
    """Over the scenario's unknowns."""
    unknowns = unknowns_of(scenario)
    simulated = ((path, unknowns.get(path)) for path in (*OF_PICKERS, *_OF_COBOTS))
    varied = {path: one for path, one in simulated if isinstance(one, Triangle | Goods)}
    return survey_around(likely(scenario), varied, runner)


def survey_around(store: Scenario, varied: Mapping[str, Triangle | Goods], runner: Runner) -> Survey:
    """Whatever else varies, so do the fleet, the volume, and all that a count of helpers can show."""
    check_can_advise(store)
    runner.progress.stage, runner.progress.unit = "Drafting today's shifts", " steps"
    store, sketch = sketched(store, runner)
    sketch = meeting_the_target(sketch, runner)
    varied = {**varied, **_items_a_helper(store)}
    counts = counts_to_try(store)
    most = _MOST_COBOTS * first_guess(store.replace({WONT_PICK: ()}), counts)
    fleets = [count for count in counts if count <= most]
    inputs = _design(varied, fleets[-1])
    groups = _groups(store, sketch, varied, inputs)
    runner.progress.stage, runner.progress.unit = "Simulating your store in many ways", ""
    rows = np.array(runner.rows(groups, [1] * len(groups))).reshape(_GROUPS, -1, len(Sized._fields))
    alone, ours = (Sized(*part.transpose(2, 0, 1)) for part in (rows[:, :1], rows[:, 1:]))
    return Survey(store, fleets, varied, inputs, alone, ours, np.count_nonzero(sketch.plan.on_duty) / 2)


def check_can_advise(store: Scenario) -> None:
    check_reach(store.store)
    if not orders_by_hour(store).any():
        raise InputError(
            "The week has no orders, so there is nothing to advise on. Enter your orders a week."
        )


def meeting_the_target(sketch: Staffing, runner: Runner) -> Staffing:
    """A sketch can miss the target by luck, so it is tuned further before the store is refused."""
    while not (sketch.meets or sketch.tuning.is_hopeless or sketch.precision == Precision.FULL):
        [sketch] = advance([sketch.tuning.after(sketch.plan)], runner)
    if sketch.tuning.is_hopeless:
        raise InputError(
            f"{sketch.side.out_of_reach:.0%} of orders want an item from a shelf that is cut off, or too far for one "
            "trip, so no roster meets your target. Open the way on the floor plan, or allow longer trips."
        )
    if not sketch.meets:
        raise InputError(
            "Pickers alone miss your target for orders on time, so there is nothing to compare with. Lower "
            "the target (week.target), lengthen the promise (week.promise_hours), or allow more pickers."
        )
    return sketch


def _items_a_helper(store: Scenario) -> dict[str, Triangle]:
    if (items := store.shoppers.max_items) is None:
        return {}
    low, middle, high = ranges.RANGES[MAX_ITEMS]
    return {MAX_ITEMS: Triangle(low, middle, max(high, items, *store.risk.max_items.ends), is_whole=True)}


def _design(varied: Mapping[str, Triangle | Goods], most: int) -> dict[str, np.ndarray]:
    """A Latin hypercube, which is even over each range, so that its ends are known as well as its middle."""
    shape = (_GROUPS, _FLEETS_A_GROUP)

    def spread(name: str) -> np.ndarray:
        if name in (*OF_PICKERS, VOLUME):
            return np.broadcast_to(luck(name, _GROUPS)[:, None], shape)
        return luck(name, math.prod(shape)).reshape(shape)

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
    design[PARTICIPATION] = between(FEWEST_HELPERS, 1.0, spread(PARTICIPATION))
    design[COBOTS] = np.round(between(max(0.51, _FEWEST_COBOTS * most), most + 0.49, spread(COBOTS)))
    design[VOLUME] = VOLUMES.at(spread(VOLUME)).round(2)
    return design


def _groups(
    store: Scenario,
    sketch: Staffing,
    varied: Mapping[str, Triangle | Goods],
    inputs: Mapping[str, np.ndarray],
) -> list[_Group]:
    paths = [PARTICIPATION, *varied]
    # Between them, the versions and this one side hold all that a group's figures depend on.
    highest = {path: 0 if isinstance(one, Goods) else one.high for path, one in varied.items()}
    side = Side.of(with_values(store, varied, highest | {PARTICIPATION: 1.0}), 1)
    lists = [one.lists for one in varied.values() if isinstance(one, Goods)]
    barred = tuple(store.store.named(names) for own in lists for names in own)

    tuning, open_days, groups, first = sketch.tuning, side.shop.table.open_days, [], 0
    allowed = tuning.allowed + side.out_of_reach
    for group, volume in enumerate(inputs[VOLUME][:, 0].tolist()):
        versions = tuple(
            _Version(int(cobots), tuple((path, float(inputs[path][group, at])) for path in paths))
            for at, cobots in enumerate(inputs[COBOTS][group])
        )
        a_day = volume * side.work(sketch.hours) / len(open_days)
        count = int(np.clip(round(_ITEMS / a_day), 1, _MOST_DAYS))
        days = tuple(
            (n // len(open_days), open_days[n % len(open_days)]) for n in range(first, first + count)
        )
        first += count
        # A limit on the pickers is today's. A store that grows takes on more.
        rules = tuple(
            own._replace(most_pickers=math.ceil(own.most_pickers * max(1.0, volume))) for own in tuning.rules
        )
        plays = sketch.plan.on_duty, rules, days, allowed
        key = digest("survey", side.key, barred, plays, volume, versions)
        groups.append(_Group(key, sketch, store, varied, volume, Sizing(*plays), versions))
    return groups
