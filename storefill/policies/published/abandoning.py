"""How long a cobot waits, and where a point that it gives up goes: the second letter of a name."""

import numpy as np

from storefill.engine.compiling import inner, kernel
from storefill.engine.state import HOME, State
from storefill.engine.wave import Wave
from storefill.policies.published.routes import Routes, detour_s, expected_finish_s, insert, place_at

WORTH_WAITING_S = 1.0


@kernel
def split_time(wave: Wave, points: np.ndarray, budget_s: float, waits_s: np.ndarray) -> None:
    """Maximise Σ items (1 − e^(−λt)) with Σ t = budget: (18)–(20).

    The problem is concave, so t = max(0, ln(items λ / μ) / λ) for the μ that uses up the budget. Each pass
    drops the points that get no time at the present μ, which only raises μ, until none is dropped.
    """
    for position in range(len(points)):
        point = wave.points[points[position]]
        waits_s[position] = np.log(point["items"] * point.rate_per_s)
    log_price, sharing = -np.inf, len(points) + 1
    while True:
        weighted, weight, count = 0.0, 0.0, 0
        for position in range(len(points)):
            if waits_s[position] > log_price:
                mean_gap_s = 1 / wave.points[points[position]].rate_per_s
                weighted, weight, count = (
                    weighted + waits_s[position] * mean_gap_s,
                    weight + mean_gap_s,
                    count + 1,
                )
        if count == 0 or count >= sharing:
            break
        log_price, sharing = (weighted - budget_s) / weight, count
    for position in range(len(points)):
        waits_s[position] = max(
            0.0, (waits_s[position] - log_price) / wave.points[points[position]].rate_per_s
        )


@kernel
def points_ahead(state: State, routes: Routes, k: int, points: np.ndarray) -> int:
    """List a cobot's target and its later points, and count them; none where it may not abandon."""
    target, later = state.resources[k].place, routes.of[k].length
    if later == 0 or routes.abandoned[target]:
        return 0
    points[0] = target
    for position in range(later):
        points[position + 1] = routes.stops[k, position]
    return later + 1


@inner
def patience_s(
    wave: Wave, state: State, routes: Routes, k: int, points: np.ndarray, waits_s: np.ndarray
) -> float:
    count = points_ahead(state, routes, k, points)
    if count == 0:
        return np.inf
    split_time(wave, points[:count], wave.length_s - state.clock[0].now_s, waits_s)
    return waits_s[0]


@kernel
def hand_on(wave: Wave, state: State, routes: Routes, k: int) -> None:
    """Put the cobot's point at the end of the route where it raises the latest finish least (40)."""
    point = state.resources[k].place
    routes.abandoned[point] = True
    state.clock[0].abandonments += 1
    taker, soonest_s = k, np.inf
    for other in range(len(routes.of)):
        if state.resources[other].activity == HOME:
            continue
        last = place_at(wave, state, routes, other, routes.of[other].length - 1)
        finish_s = expected_finish_s(wave, state, routes, other)
        finish_s += detour_s(wave, state, routes, other, last, point, wave.dropoff)
        if other == k:  # it leaves, so the stay that it has given up no longer counts
            finish_s -= routes.wait_s[wave.kind[k], point] + state.left[point] * wave.item_s[wave.kind[k]]
        # The route that ends soonest with the point on it also raises the latest finish least.
        if finish_s < soonest_s:
            taker, soonest_s = other, finish_s
    insert(routes, taker, routes.of[taker].length, point)
