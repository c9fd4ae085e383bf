"""Reallocation M: any number of moves, by a depth-first branch and bound with a limit on its nodes."""

from typing import Any, NamedTuple

import numpy as np

from storefill.engine.compiling import inlined, inner, kernel, variable
from storefill.engine.wave import Wave
from storefill.policies.published.reallocation import STAYS, Program
from storefill.policies.published.single import TIE_S, beats, move_one

MOST_NODES = 20_000

# One level of the search decides one offer.
LEVEL = np.dtype([
    ("offer", "i8"), ("giver", "i8"), ("saves_s", "f8"), ("least_adds_s", "f8"),
    ("options", "i8"), ("tried", "i8"), ("gap", "i8"),
    ("settled", "i8"),  # a bit for each receiver whose dearer gaps need not be tried
])  # fmt: skip


class Search(NamedTuple):
    levels: Any  # LEVEL
    options: np.ndarray  # [offer, rank]: the gaps that have room for it, cheapest first
    finish_s: np.ndarray
    needs_s: np.ndarray
    taken: np.ndarray  # for each gap
    wanted: np.ndarray  # whether a deeper level found the gap taken


def new_search(wave: Wave) -> Search:
    offers, resources = len(wave.points), len(wave.kind)
    gaps = offers + resources
    return Search(
        np.zeros(offers + 1, LEVEL), np.zeros((offers, gaps), np.int64), np.zeros(resources), np.zeros(resources),
        np.zeros(gaps, np.bool_), np.zeros(gaps, np.bool_),
    )  # fmt: skip


@inner
def _arrange(program: Program, search: Search, latest_s: float) -> int:
    """List the offers that fit somewhere, those that add least for what they save first."""
    size, depth = program.size[0], 0
    for i in range(size.offers):
        count, offer = 0, program.offers[i]
        for j in range(size.gaps):
            if program.finish_s[program.gaps[j].receiver] + program.adds_s[i, j] <= latest_s + TIE_S:
                rank = count
                while rank > 0 and program.adds_s[i, search.options[i, rank - 1]] > program.adds_s[i, j]:
                    search.options[i, rank] = search.options[i, rank - 1]
                    rank -= 1
                search.options[i, rank] = j
                count += 1
        if count == 0 or offer.saves_s <= 0:
            continue
        least_s, rank = max(0.0, program.adds_s[i, search.options[i, 0]]), depth
        while rank > 0:
            above = search.levels[rank - 1]
            if above.least_adds_s * offer.saves_s <= least_s * above.saves_s:
                break
            search.levels[rank] = above
            rank -= 1
        level = search.levels[rank]
        level.offer, level.giver, level.options = i, offer.giver, count
        level.saves_s, level.least_adds_s = offer.saves_s, least_s
        depth += 1
    return depth


@inlined
def _least_added_s(search: Search, receivers: int, first: int, depth: int, latest_s: float) -> float:
    """A lower bound on what the remaining offers add to the sum while bringing all finishes to `latest_s`.

    It is a fractional knapsack for each giver, against the receivers' pooled room; infinite if that fails.
    """
    room_s, widest_s = 0.0, 0.0
    for k in range(len(search.finish_s)):
        search.needs_s[k] = search.finish_s[k] - latest_s
        if receivers >> k & 1:
            if search.needs_s[k] > 0:
                return np.inf
            room_s, widest_s = room_s - search.needs_s[k], max(widest_s, -search.needs_s[k])
    added_s = 0.0
    for rank in range(first, depth):
        level = search.levels[rank]
        if level.least_adds_s > widest_s:
            continue
        share = min(1.0, max(0.0, search.needs_s[level.giver]) / level.saves_s)
        search.needs_s[level.giver] -= level.saves_s
        room_s -= share * level.least_adds_s
        change_s = level.least_adds_s - level.saves_s
        added_s += change_s if change_s < 0 else share * change_s
    for k in range(len(search.finish_s)):
        if search.needs_s[k] > 0:
            return np.inf
    return added_s if room_s >= 0 else np.inf


@kernel
def move_many(program: Program, search: Search) -> None:
    best_latest_s, best_added_s = move_one(program)
    depth = _arrange(program, search, best_latest_s)
    if depth < 2:
        return
    receivers = variable(0)
    for j in range(program.size[0].gaps):
        receivers |= 1 << program.gaps[j].receiver
        search.taken[j] = False
    for k in range(len(search.finish_s)):
        search.finish_s[k] = program.finish_s[k]

    rank, added_s, nodes, entering = variable(0), 0.0, 0, True
    while rank >= 0 and nodes < MOST_NODES:
        level = search.levels[rank]
        if entering:
            nodes += 1
            latest_s = 0.0
            for finish_s in search.finish_s:
                latest_s = max(latest_s, finish_s)
            if beats(latest_s, added_s, best_latest_s, best_added_s):
                best_latest_s, best_added_s = latest_s, added_s
                for i in range(program.size[0].offers):
                    program.offers[i].gap = STAYS
                for above in range(rank):
                    program.offers[search.levels[above].offer].gap = search.levels[above].gap
            bound_s = added_s + _least_added_s(search, receivers, rank, depth, best_latest_s + TIE_S)
            if rank == depth or bound_s == np.inf or (
                bound_s >= best_added_s - TIE_S
                and _least_added_s(search, receivers, rank, depth, best_latest_s - 2 * TIE_S) == np.inf
            ):  # fmt: skip
                rank, entering = rank - 1, False
                continue
            level.tried, level.settled, level.gap = 0, 0, STAYS
        elif level.gap == STAYS:  # leaving the offer with its giver is tried last
            rank -= 1
            continue
        else:
            added_s -= _shift(program, search, rank, -1.0)
            # If nobody deeper wanted this gap, a dearer gap of the same receiver can do no better.
            if not search.wanted[level.gap]:
                level.settled |= 1 << program.gaps[level.gap].receiver

        level.gap = _next_gap(program, search, rank, best_latest_s)
        if level.gap != STAYS:
            search.wanted[level.gap] = False
            added_s += _shift(program, search, rank, 1.0)
        rank, entering = rank + 1, True


@inlined
def _next_gap(program: Program, search: Search, rank: int, latest_s: float) -> int:
    level = search.levels[rank]
    while level.tried < level.options:
        j = search.options[level.offer, level.tried]
        level.tried += 1
        receiver = program.gaps[j].receiver
        if level.settled >> receiver & 1:
            continue
        if search.finish_s[receiver] + program.adds_s[level.offer, j] <= latest_s + TIE_S:
            if not search.taken[j]:
                return j
            search.wanted[j] = True
    return STAYS


@inlined
def _shift(program: Program, search: Search, rank: int, sign: float) -> float:
    """Make a level's move, or with a negative sign take it back; return what the move adds to the sum."""
    level = search.levels[rank]
    adds_s = program.adds_s[level.offer, level.gap]
    search.finish_s[program.gaps[level.gap].receiver] += sign * adds_s
    search.finish_s[level.giver] -= sign * level.saves_s
    search.taken[level.gap] = sign > 0
    return adds_s - level.saves_s
