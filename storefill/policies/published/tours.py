"""A shortest path from the first place through all others to the last. Legs may be asymmetric."""

import numpy as np

from storefill.engine.compiling import inner, kernel
from storefill.engine.random import uniform

EXACT_UP_TO = 12
_KICK_WORK = 1_500_000  # kicks × places²
_MOST_KICKS = 1_000


def shortest_path(legs: np.ndarray) -> np.ndarray:
    """The order of the places between the two ends: exact for few, else by iterated local search."""
    legs, between = np.ascontiguousarray(legs), len(legs) - 2
    path = np.arange(len(legs))
    if between > EXACT_UP_TO:
        path = _nearest_first(legs)
        kicks = min(_MOST_KICKS, _KICK_WORK // len(legs) ** 2)
        _iterate(legs, path, path.copy(), path.copy(), kicks)
    elif between > 1:
        _held_karp(legs, path, np.full((2**between, between), np.inf))
    return path[1:-1]


def _nearest_first(legs: np.ndarray) -> np.ndarray:
    path, unseen = [0], np.arange(1, len(legs) - 1)
    while unseen.size:
        path.append(unseen[np.argmin(legs[path[-1], unseen])])
        unseen = unseen[unseen != path[-1]]
    return np.array([*path, len(legs) - 1], np.int64)


@kernel
def _held_karp(legs: np.ndarray, path: np.ndarray, rest: np.ndarray) -> None:
    """`rest[seen, at]` is the length still to go from `at`, having seen a set of places."""
    between = len(legs) - 2
    for seen in range(2**between - 1, 0, -1):
        for at in range(between):
            if seen == 2**between - 1:
                rest[seen, at] = legs[at + 1, between + 1]
            for to in range(between):
                if not seen >> to & 1:
                    rest[seen, at] = min(rest[seen, at], legs[at + 1, to + 1] + rest[seen | 1 << to, to])
    seen = 0
    for step in range(1, between + 1):
        best = np.inf
        for to in range(between):
            length = legs[path[step - 1], to + 1] + rest[seen | 1 << to, to]
            if not seen >> to & 1 and length < best:
                best, path[step] = length, to + 1
        seen |= 1 << (path[step] - 1)


@inner
def _reverse(path: np.ndarray, low: int, high: int) -> None:
    while low < high:
        path[low], path[high] = path[high], path[low]
        low, high = low + 1, high - 1


@inner
def _exchange(path: np.ndarray, low: int, middle: int, high: int) -> None:
    """Swap the neighbouring stretches low..middle−1 and middle..high."""
    _reverse(path, low, middle - 1)
    _reverse(path, middle, high)
    _reverse(path, low, high)


@inner
def _descend(legs: np.ndarray, path: np.ndarray) -> float:
    """Reverse stretches (2-opt) and move short ones (or-opt) while that helps; return the length."""
    last, improved = len(path) - 2, True
    while improved:
        improved = False
        for low in range(1, last + 1):
            turned = 0.0  # what walking the stretch backwards adds
            for high in range(low + 1, last + 1):
                a, b, c, d = path[low - 1], path[low], path[high], path[high + 1]
                turned += legs[c, path[high - 1]] - legs[path[high - 1], c]
                if legs[a, c] + legs[b, d] + turned < legs[a, b] + legs[c, d] - 1e-3:
                    _reverse(path, low, high)
                    improved = True
                    break
            for high in range(low, min(low + 3, last + 1)):
                a, b, c, d = path[low - 1], path[low], path[high], path[high + 1]
                saved = legs[a, b] + legs[c, d] - legs[a, d]
                for gap in range(last + 1):
                    e, f = path[gap], path[gap + 1]
                    if (gap < low - 1 or gap > high) and legs[e, b] + legs[c, f] - legs[e, f] < saved - 1e-3:
                        if gap > high:
                            _exchange(path, low, high + 1, gap)
                        else:
                            _exchange(path, gap + 1, low, high)
                        improved = True
                        break
    length = 0.0
    for step in range(last + 1):
        length += legs[path[step], path[step + 1]]
    return length


@kernel
def _iterate(legs: np.ndarray, best: np.ndarray, current: np.ndarray, trial: np.ndarray, kicks: int) -> None:
    between, key = len(best) - 2, np.uint64(len(best))
    best_length = current_length = np.inf
    for kick in range(kicks + 1):
        for step in range(len(best)):
            trial[step] = current[step]
        if kick:
            low = 1 + int(uniform(key, 3 * kick) * (between - 1))
            middle = low + 1 + int(uniform(key, 3 * kick + 1) * (between - low))
            _exchange(trial, low, middle, middle + int(uniform(key, 3 * kick + 2) * (between - middle + 1)))
        length = _descend(legs, trial)
        # Accepting a path a little longer than the best lets the search leave a valley.
        if length < max(current_length, 1.02 * best_length):
            current_length = length
            for step in range(len(best)):
                current[step] = trial[step]
                if length < best_length - 1e-3:
                    best[step] = trial[step]
            best_length = min(best_length, length)
