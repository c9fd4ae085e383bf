"""Which head counts through a day can be staffed by real shifts, and by which.

A day's head counts are one whole number for each half hour, or *slot*, since opening.
"""

import math
from typing import NamedTuple

import numpy as np

from storefill.engine.compiling import kernel
from storefill.scenario import Scenario, limits
from storefill.scenario.shift import BREAK_AFTER_HOURS

_STEADY = 4  # slots
_WITHOUT_BREAK = 2 * BREAK_AFTER_HOURS  # the longest shift that has none


class ShiftRules(NamedTuple):
    """Lengths are in slots."""

    shortest: int
    longest: int
    steady: int  # after the head count has risen it does not fall for so long, and the other way round
    most_pickers: int
    pause: float = 0.0  # the break in a long shift


def shift_rules(scenario: Scenario) -> tuple[ShiftRules, ...]:
    """For each day, as no shift need be longer than its day."""
    return tuple(_rules(scenario, hours.length if hours else 24) for hours in scenario.week.hours_by_day)


def _rules(scenario: Scenario, open_hours: int) -> ShiftRules:
    week, is_limited = scenario.week, scenario.is_set("decision.most_pickers")
    shortest = min(math.ceil(2 * week.shortest_shift_hours), 2 * open_hours)
    return ShiftRules(
        shortest=shortest,
        longest=max(shortest, math.floor(2 * week.longest_shift_hours)),
        steady=min(_STEADY, shortest),
        most_pickers=scenario.decision.most_pickers if is_limited else limits.CREW,
        pause=week.break_minutes / 30,
    )


def last_shift(slots: int, rules: ShiftRules) -> np.ndarray:
    """One shortest shift until closing: head counts that always obey the rules."""
    return (np.arange(slots) >= slots - rules.shortest).astype(np.int64)


def level_crew(slots: int, pickers: int, rules: ShiftRules) -> np.ndarray:
    """So many pickers all day, or the last shift alone where no shifts fill the day exactly."""
    on_duty = np.full(slots, pickers, np.int64)
    return on_duty if count_starts(on_duty, rules, np.zeros_like(on_duty)) else last_shift(slots, rules)


@kernel
def is_jagged(on_duty: np.ndarray, steady: int) -> bool:
    """Whether the head count turns back soon after a change, as it does when two shifts overlap briefly.

    The gap between two lone pickers may be short: in a small store it is the only way to save an hour.
    """
    rose_at, fell_at, fell_from, before = -steady, -steady, 0, 0
    for slot in range(len(on_duty) + 1):
        now = on_duty[slot] if slot < len(on_duty) else 0
        if now > before:
            if slot - fell_at < steady and not (before == 0 and now == fell_from == 1):
                return True
            rose_at = slot
        elif now < before:
            if slot - rose_at < steady:
                return True
            fell_at, fell_from = slot, before
        before = now
    return False


@kernel
def count_starts(on_duty: np.ndarray, rules: ShiftRules, started: np.ndarray) -> bool:
    """Fill in the fewest shifts that must have started by each slot; False if no shifts give these counts.

    Whoever came first leaves first. Each rule then bounds one entry from below by another, so raising entries
    until nothing changes finds the least solution.
    """
    slots, most_shifts = len(on_duty), on_duty.sum() // rules.shortest
    started[:] = 0
    is_settled = False
    while not is_settled:
        for slot in range(slots):
            needed = on_duty[0]
            if slot:
                needed = started[slot - 1] + max(0, on_duty[slot] - on_duty[slot - 1])
            if slot >= rules.longest:
                needed = max(needed, started[slot - rules.longest] + on_duty[slot])
            started[slot] = max(started[slot], needed)
        if started[slots - 1] > most_shifts:
            return False
        is_settled = True
        for slot in range(slots, 0, -1):
            ended = started[slot] - on_duty[slot] if slot < slots else started[slot - 1]
            if slot < rules.shortest:
                if ended:
                    return False
            elif started[slot - rules.shortest] < ended:
                started[slot - rules.shortest], is_settled = ended, False
    return True


@kernel
def choose_starts(on_duty: np.ndarray, rules: ShiftRules, started: np.ndarray) -> bool:
    """Like `count_starts`, but with shifts too short for a paid break wherever these can staff the day."""
    if rules.pause and rules.shortest <= _WITHOUT_BREAK < rules.longest:
        short = ShiftRules(rules.shortest, _WITHOUT_BREAK, rules.steady, rules.most_pickers, rules.pause)
        if count_starts(on_duty, short, started):
            return True
    return count_starts(on_duty, rules, started)


@kernel
def break_slot(start: int, end: int, number: int, pause: float) -> int:
    """Where the break of a day's so-manyth shift begins: near its middle, and staggered. -1 if it has none."""
    if not pause or end - start <= _WITHOUT_BREAK:
        return -1
    spare = end - start - math.ceil(pause)
    return start + min(max(spare // 2 + (number + 1) % 3 - 1, 0), spare)


@kernel
def count_breaks(on_duty: np.ndarray, rules: ShiftRules, started: np.ndarray, away: np.ndarray) -> None:
    """Fill in the mean number of pickers who are on a break in each slot."""
    away[:] = 0
    if not (rules.pause and choose_starts(on_duty, rules, started)):
        return
    start, end = 0, 0
    for number in range(started[-1]):
        while started[start] <= number:
            start += 1
        while end < len(on_duty) and started[end] - on_duty[end] <= number:
            end += 1
        first = break_slot(start, end, number, rules.pause)
        for slot in range(math.ceil(rules.pause) if first >= 0 else 0):
            away[first + slot] += min(1.0, rules.pause - slot)


def day_shifts(on_duty: np.ndarray, rules: ShiftRules) -> list[tuple[int, int]]:
    """The first slot of each shift, and the slot after its last."""
    started = np.zeros(len(on_duty), np.int64)
    if not choose_starts(np.ascontiguousarray(on_duty, np.int64), rules, started):
        raise ValueError("No shifts give these head counts.")
    ended, numbers = np.append(started - on_duty, started[-1]), np.arange(started[-1])
    starts, ends = (np.searchsorted(counts, numbers, side="right").tolist() for counts in (started, ended))
    return list(zip(starts, ends, strict=True))


def paid_for(length: int, rules: ShiftRules) -> float:
    """The paid slots that it takes to get so many slots of work from shifts of this length, with their breaks."""
    return length * length / (length - rules.pause) if length > _WITHOUT_BREAK else length
