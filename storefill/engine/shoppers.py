"""The shoppers of one replication. Only the engine sees them: no policy is handed any of this."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from storefill.engine.compiling import allocating_kernel, inner, variable
from storefill.engine.random import key_of, stream, uniform
from storefill.engine.wave import Wave
from storefill.scenario import Scenario

Arrivals = Mapping[str, Sequence[float]]


class Chance(NamedTuple):
    """All that decides a wave's random draws, but for the replication's number."""

    keys: np.ndarray  # for each point, a hash of the seed, the wave and the point
    visits_per_s: np.ndarray  # all shoppers, whether they help or not
    participation: float
    replay: bool  # use the given arrivals
    given_first: np.ndarray
    given_s: np.ndarray


class Future(NamedTuple):
    # Of helpers, point by point, in order of time; each point's list ends with infinity.
    arrival_s: np.ndarray
    next_helper: np.ndarray  # for each point, its first helper who has neither gone nor helped
    pace_keys: np.ndarray  # for each point, the key of its items' pick times
    pick_end_s: np.ndarray  # for each resource that is picking
    pick_items: np.ndarray


def build_chance(
    scenario: Scenario, wave: Wave, name: str, point_ids: Sequence[str], arrivals: Arrivals | None = None
) -> Chance:
    seed, shoppers = scenario.simulation.seed, scenario.shoppers
    given = [[*sorted((arrivals or {}).get(point, ())), np.inf] for point in point_ids]
    return Chance(
        keys=np.array([key_of(seed, name, point) for point in point_ids], np.uint64),
        visits_per_s=shoppers.per_hour * wave.points["visit_share"] / 3600,
        participation=float(shoppers.participation) if scenario.fleet.cobots else 0.0,
        replay=arrivals is not None,
        given_first=np.cumsum([0, *map(len, given)], dtype=np.int64)[:-1].copy(),
        given_s=np.array([time_s for times in given for time_s in times], np.float64),
    )


@inner
def draw_helpers(
    key: np.uint64,
    visits_per_s: float,
    participation: float,
    from_s: float,
    span_s: float,
    out: np.ndarray,
    at: int,
) -> int:
    """Write a point's helpers within a span from `at` on, as far as there is room; return where they end.

    Every shopper is drawn and then thinned, so the helpers at 52% are among the helpers at 65%.
    """
    time_s, draw = 0.0, 0
    while visits_per_s > 0 and participation > 0:
        time_s -= np.log(uniform(key, draw)) / visits_per_s
        if time_s > span_s:
            break
        if uniform(key, draw + 1) < participation:
            if at < len(out):
                out[at] = from_s + time_s
            at += 1
        draw += 2
    return at


@inner
def _draw_all(wave: Wave, chance: Chance, replication: int, out: np.ndarray, first: np.ndarray) -> int:
    at = variable(0)
    for point in range(len(wave.points)):
        first[point], visits_per_s = at, chance.visits_per_s[point]
        # The store is busy at time 0: a second stream runs backwards from there.
        past = stream(chance.keys[point], replication, variable(0))
        at = draw_helpers(past, visits_per_s, chance.participation, 0.0, wave.points[point].dwell_s, out, at)
        low, high = first[point], min(at, len(out)) - 1
        while low <= high:
            out[low], out[high] = -out[high], -out[low]
            low, high = low + 1, high - 1
        ahead = stream(chance.keys[point], replication, variable(1))
        at = draw_helpers(ahead, visits_per_s, chance.participation, 0.0, wave.length_s, out, at)
        if at < len(out):
            out[at] = np.inf
        at += 1
    return at


@allocating_kernel
def draw_future(wave: Wave, chance: Chance, replication: int) -> Future:
    next_helper = chance.given_first.copy()
    arrival_s = chance.given_s
    if not chance.replay:
        arrival_s = np.empty(2048)
        size = _draw_all(wave, chance, replication, arrival_s, next_helper)
        if size > len(arrival_s):
            arrival_s = np.empty(size)
            _draw_all(wave, chance, replication, arrival_s, next_helper)
        arrival_s = arrival_s[:size]
    resources = len(wave.kind)
    pace_keys = np.empty(len(chance.keys), np.uint64)
    for point in range(len(pace_keys)):
        pace_keys[point] = stream(chance.keys[point], replication, variable(2))
    return Future(arrival_s, next_helper, pace_keys, np.empty(resources), np.empty(resources, np.int64))
