"""The reallocation program (27)–(37) of one epoch: the third letter of a name."""

from typing import Any, NamedTuple

import numpy as np

from storefill.engine.compiling import kernel
from storefill.engine.state import HOME, State
from storefill.engine.wave import COBOT, SLACK_S, Wave
from storefill.policies.published.routes import Routes, detour_s, expected_finish_s, insert, place_at, remove

STAYS = -1
OFFER = np.dtype([("point", "i8"), ("giver", "i8"), ("saves_s", "f8"), ("gap", "i8")])
GAP = np.dtype([("receiver", "i8"), ("position", "i8"), ("before", "i8"), ("after", "i8")])
SIZE = np.dtype([("offers", "i8"), ("gaps", "i8"), ("latest_s", "f8")])


class Program(NamedTuple):
    """Givers offer points, receivers have gaps, and a solver sets each offer's `gap`."""

    size: Any  # one SIZE
    finish_s: np.ndarray  # for each resource; 0 for one that is heading home
    offers: Any  # OFFER
    gaps: Any  # GAP
    adds_s: np.ndarray  # [offer, gap]; infinite where the receiver cannot serve the point


def new_program(wave: Wave) -> Program:
    offers, gaps = len(wave.points), len(wave.points) + len(wave.kind)
    return Program(
        np.zeros(1, SIZE), np.zeros(len(wave.kind)), np.zeros(offers, OFFER), np.zeros(gaps, GAP),
        np.zeros((offers, gaps)),
    )  # fmt: skip


@kernel
def pose(wave: Wave, state: State, routes: Routes, program: Program) -> bool:
    """Fill in the program; False when there is nothing to move or nowhere to move it."""
    size = program.size[0]
    size.offers, size.gaps, size.latest_s = 0, 0, 0.0
    latest, late, working = 0, 0, 0
    for k in range(len(routes.of)):
        program.finish_s[k] = 0.0
        if state.resources[k].activity != HOME:
            program.finish_s[k] = expected_finish_s(wave, state, routes, k)
            late, working = late + (program.finish_s[k] > wave.length_s + SLACK_S), working + 1
            if program.finish_s[k] > size.latest_s:
                latest, size.latest_s = k, program.finish_s[k]

    for k in range(len(routes.of)):
        if state.resources[k].activity == HOME:
            continue
        gives = program.finish_s[k] > wave.length_s + SLACK_S if 0 < late < working else k == latest
        for position in range(routes.of[k].length + 1):
            before = place_at(wave, state, routes, k, position - 1)
            place = place_at(wave, state, routes, k, position)
            if not gives:
                gap = program.gaps[size.gaps]
                gap.receiver, gap.position, gap.before, gap.after = k, position, before, place
                size.gaps += 1
            elif place != wave.dropoff:
                offer, after = program.offers[size.offers], place_at(wave, state, routes, k, position + 1)
                offer.point, offer.giver, offer.gap = place, k, STAYS
                offer.saves_s = detour_s(wave, state, routes, k, before, place, after)
                size.offers += 1

    # The hottest loop of the twelve policies: `detour_s`, with what depends on the gap alone taken out.
    for j in range(size.gaps):
        gap = program.gaps[j]
        kind, left, right = np.uint64(wave.kind[gap.receiver]), np.uint64(gap.before), np.uint64(gap.after)
        direct_s, item_s = wave.travel_s[kind, left, right], wave.item_s[wave.kind[gap.receiver]]
        for i in range(size.offers):
            point = np.uint64(program.offers[i].point)
            legs_s = wave.travel_s[kind, left, point] + wave.travel_s[kind, point, right]
            adds_s = legs_s - direct_s + (routes.wait_s[kind, point] + state.left[point] * item_s)
            program.adds_s[i, j] = np.inf if kind == COBOT and wave.points[point].rate_per_s <= 0 else adds_s
    return size.offers > 0 and size.gaps > 0


@kernel
def carry_out(state: State, routes: Routes, program: Program) -> None:
    size = program.size[0]
    for j in range(size.gaps - 1, -1, -1):  # from the back, so that positions stay true
        for i in range(size.offers):
            offer, gap = program.offers[i], program.gaps[j]
            if offer.gap == j:
                remove(routes, offer.giver, offer.point)
                insert(routes, gap.receiver, gap.position, offer.point)
                routes.of[offer.giver].needs_timer = routes.of[gap.receiver].needs_timer = True
                state.clock[0].reallocations += 1
