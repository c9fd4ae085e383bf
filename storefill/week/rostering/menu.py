"""A day's menu: for each number of paid hours, the roster with the least lateness that local search finds.

Every roster that improves the menu is varied in turn (Pareto local search), so a better roster can be reached
by way of longer and shorter ones.
"""

from typing import NamedTuple

import numpy as np

from storefill.engine.compiling import inner, kernel
from storefill.week.rostering.queue import BEFORE_CLOSING, Queue, Scratch, new_scratch, play
from storefill.week.rostering.shifts import count_starts, is_jagged

_FINE_CREW = 12  # larger crews are varied by several pickers at a time
# A bound on the work: so many rosters are varied in one search, at most.
_MOST_VARIED = 60
_UNSTAFFED = (
    1e9  # the harm of each step whose orders have no picker, and of each picker missing from the cover
)
_REMEMBERED = 2**15  # rosters


class _Search(NamedTuple):
    queue: Queue
    ordered: np.ndarray
    scratch: Scratch
    trial: np.ndarray
    started: np.ndarray
    hashes: np.ndarray  # of rosters that have been rated, which cannot improve the menu again
    # By paid slots:
    rosters: np.ndarray
    harm: np.ndarray
    is_varied: np.ndarray


def day_menu(
    queue: Queue,
    ordered: np.ndarray,
    first: np.ndarray,
    harms: tuple[float, float],
) -> list[np.ndarray]:
    """From short to long, around those whose harm is between the two bounds. `first` must obey the rules."""
    slots, size = len(first), len(first) * queue.rules.most_pickers + 1
    search = _Search(
        queue=queue,
        ordered=ordered,
        scratch=new_scratch(queue, ordered.shape[1]),
        trial=first.copy(),
        started=np.zeros(slots, np.int64),
        hashes=np.zeros(_REMEMBERED, np.int64),
        rosters=np.zeros((size + 1, slots), np.int64),
        harm=np.full(size, np.inf),
        is_varied=np.zeros(size, np.bool_),
    )
    low, high = explore(search, *harms)
    harm = np.minimum(search.harm[low : high + 1], np.finfo(float).max)
    is_better = harm < np.minimum.accumulate(np.append(np.inf, harm[:-1]))
    is_staffed = harm // _UNSTAFFED == harm.min() // _UNSTAFFED
    return list(search.rosters[low : high + 1][is_better & is_staffed])


@kernel
def harm_of(queue: Queue, on_duty: np.ndarray, ordered: np.ndarray, scratch: Scratch) -> float:
    """The late items of a mean day, and those that it leaves to the next.

    Items that miss closing time count for more. To leave a part of the day's orders
    without a picker, or the cover short, is worse than any lateness.
    """
    unstaffed, total = play(queue, on_duty, ordered, scratch), 0.0
    for slot in range(len(on_duty)):
        unstaffed += max(0, queue.crew.least[slot] - int(queue.crew.fixed[slot]) - on_duty[slot])
    for items in scratch.pile:
        total += items
    for situation in range(len(scratch.late)):
        for items in scratch.late[situation]:
            total += queue.overnight * items if situation == BEFORE_CLOSING else items
    return total / len(scratch.pile) + _UNSTAFFED * unstaffed


@kernel
def explore(search: _Search, least_harm: float, most_harm: float) -> tuple[int, int]:
    """Return the paid slots of the shortest and the longest roster that are of interest."""
    _consider(search)
    budget = _MOST_VARIED
    while True:
        low, high, best = -1, -1, np.inf
        for paid in range(len(search.harm)):
            if search.harm[paid] < best:
                best, high = search.harm[paid], paid
                if low < 0 or best > most_harm:
                    low = paid
                if best <= least_harm:
                    break
        before = budget
        for paid in range(low, high + 1):
            if budget and search.harm[paid] < np.inf and not search.is_varied[paid]:
                search.is_varied[paid] = True
                _vary(search, search.rosters[paid])
                budget -= 1
        if budget == before:
            return low, high


@inner
def _consider(search: _Search) -> None:
    trial, rules, paid = search.trial, search.queue.rules, 0
    for slot in range(len(trial)):
        if not 0 <= trial[slot] <= rules.most_pickers - search.queue.crew.fixed[slot]:
            return
        paid += trial[slot]
    if is_jagged(trial, rules.steady) or not count_starts(trial, rules, search.started):
        return
    if not _is_new(trial, search.hashes):
        return
    harm = harm_of(search.queue, trial, search.ordered, search.scratch)
    if harm < search.harm[paid] * (1 - 1e-3):
        search.harm[paid], search.is_varied[paid] = harm, False
        for slot in range(len(trial)):
            search.rosters[paid, slot] = trial[slot]


@inner
def _is_new(on_duty: np.ndarray, hashes: np.ndarray) -> bool:
    """It is remembered until another takes its place. The hash is FNV-1a."""
    own = 1
    for pickers in on_duty:
        own = (own ^ pickers) * 0x100000001B3
    place = (own ^ own >> 32) % _REMEMBERED
    is_new, hashes[place] = hashes[place] != own, own
    return bool(is_new)


@inner
def _is_edge(on_duty: np.ndarray, slot: int) -> bool:
    return slot == 0 or slot == len(on_duty) or on_duty[slot] != on_duty[slot - 1]


@inner
def _vary(search: _Search, roster: np.ndarray) -> None:
    """Add or remove pickers over a stretch, or slide a stretch by one slot."""
    base, trial, rules, slots = search.rosters[-1], search.trial, search.queue.rules, len(roster)
    grain = 1
    for slot in range(slots):
        grain = max(grain, 1 + roster[slot] // _FINE_CREW)
        base[slot] = trial[slot] = roster[slot]  # a copy, as the roster itself may be replaced meanwhile
    for start in range(slots):
        for end in range(start + 1, slots + 1):
            between_edges = _is_edge(base, start) and _is_edge(base, end)
            at_edge = _is_edge(base, start) or _is_edge(base, end)
            is_gap = end - start == 1 and base[start] == 1
            if at_edge or is_gap or end - start in (rules.shortest, rules.steady):
                for change in (grain, -grain):
                    _try_changes(search, start, end, change, end, end)
            if between_edges and end - start <= rules.longest:
                for change in (grain, -grain):
                    if start > 0:
                        _try_changes(search, start - 1, start, change, end - 1, end)
                    if end < slots:
                        _try_changes(search, end, end + 1, change, start, start + 1)


@inner
def _try_changes(search: _Search, start: int, end: int, change: int, back_start: int, back_end: int) -> None:
    """Consider the roster with `change` over one stretch, and its opposite over another."""
    for sign in (1, -1):
        for slot in range(start, end):
            search.trial[slot] += sign * change
        for slot in range(back_start, back_end):
            search.trial[slot] -= sign * change
        if sign == 1:
            _consider(search)
