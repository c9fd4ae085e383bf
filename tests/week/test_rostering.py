from functools import cache
from itertools import product

import numpy as np
import pytest

from storefill.week.rostering.choice import Entry, ladder
from storefill.week.rostering.menu import day_menu, harm_of
from storefill.week.rostering.queue import Crew, Queue, new_scratch
from storefill.week.rostering.shifts import (
    ShiftRules,
    count_starts,
    day_shifts,
    is_jagged,
    last_shift,
    level_crew,
)

SLOTS, MOST = 8, 2
RULES = [ShiftRules(*lengths, MOST) for lengths in ((1, 8, 1), (2, 3, 2), (3, 5, 2), (4, 4, 3), (3, 8, 3))]


@cache
def staffable(rules):
    """Every day's head counts that whole shifts add up to, found by adding shifts one at a time."""
    spans = [
        (a, b) for a in range(SLOTS) for b in range(a + rules.shortest, min(a + rules.longest, SLOTS) + 1)
    ]
    known, new = set(), {(0,) * SLOTS}
    while new:
        known |= new
        longer = {tuple(n + (a <= t < b) for t, n in enumerate(day)) for day in new for a, b in spans}
        new = {day for day in longer if max(day) <= MOST} - known
    return known


def allowed(rules):
    return [np.array(day) for day in sorted(staffable(rules)) if not is_jagged(np.array(day), rules.steady)]


@pytest.mark.parametrize("rules", RULES)
def test_head_counts_become_shifts_exactly_where_brute_force_finds_some(rules):
    for day in product(range(MOST + 1), repeat=SLOTS):
        assert count_starts(np.array(day), rules, np.zeros(SLOTS, np.int64)) == (day in staffable(rules))
    for day in staffable(rules):
        shifts = day_shifts(np.array(day), rules)
        assert all(rules.shortest <= end - start <= rules.longest for start, end in shifts)
        assert tuple(sum(start <= t < end for start, end in shifts) for t in range(SLOTS)) == day


@pytest.mark.parametrize("rules", RULES)
def test_a_search_starts_from_a_level_crew_wherever_shifts_can_staff_one(rules):
    first = tuple(level_crew(SLOTS, MOST, rules))
    assert first in staffable(rules)
    assert (first == (MOST,) * SLOTS) == ((MOST,) * SLOTS in staffable(rules))


@pytest.mark.parametrize(
    ("counts", "jagged"),
    [("1111221111", True), ("1112222111", False), ("2222112222", True), ("1111011110", False), ("2222022220", True),
     ("1234444321", False), ("1111111122", True)],
)  # fmt: skip
def test_a_head_count_may_not_turn_back_within_two_hours(counts, jagged):
    assert is_jagged(np.array(list(map(int, counts))), 4) == jagged


def random_day(seed):
    random = np.random.default_rng(seed)
    seen = np.append(0, np.arange(0.25, SLOTS - 1, 0.5))
    capacity = random.uniform(60, 100, (SLOTS, 1)) * np.array([0, 1, 2.2])
    queue = Queue(
        capacity,
        np.ones(4),
        np.arange(SLOTS),
        seen,
        np.minimum(seen + 4, SLOTS),
        1.0,
        np.zeros(len(seen)),
        np.ones(len(seen)),
        Crew(*np.zeros((3, SLOTS))),
        RULES[seed % len(RULES)],
        3.0,
    )
    return queue, (10 * random.poisson(random.uniform(0.5, 6, (len(seen), 1)), (len(seen), 64))).astype(
        np.float32
    )


def test_the_menu_agrees_with_brute_force():
    """Local search proves nothing, so this counts how often it misses, and by how much."""
    excess = []
    for seed in range(60):
        rules, (queue, ordered) = RULES[seed % len(RULES)], random_day(seed)
        scratch, bound = new_scratch(queue, 64), 0.05 * ordered.sum() / 64
        menu = day_menu(queue, ordered, last_shift(SLOTS, rules), (bound / 2.5, bound * 2.5))
        assert all(tuple(day) in staffable(rules) and not is_jagged(day, rules.steady) for day in menu)
        best, found = (
            min((day.sum() for day in days if harm_of(queue, day, ordered, scratch) <= bound), default=None)
            for days in (allowed(rules), menu)
        )
        if best is not None:
            excess.append(found - best)
    assert len(excess) > 40
    assert excess.count(0) >= 0.9 * len(excess) and set(excess) <= {0, 1}  # in half hours


@pytest.mark.parametrize("seed", range(10))
def test_the_weeks_ladder_agrees_with_trying_every_combination(seed):
    random = np.random.default_rng(seed)
    menus = [
        [
            Entry(np.array([slots]), late, late)
            for slots, late in zip(random.choice(9, 3, False), random.random(3), strict=True)
        ]
        for _ in range(7)
    ]
    weeks = [
        (sum(one.on_duty[0] for one in days) / 2, sum(one.late for one in days)) for days in product(*menus)
    ]
    rungs, bound = ladder(menus), float(np.median([late for _, late in weeks]))
    assert rungs.hours[rungs.rung_for(bound)] == min(hours for hours, late in weeks if late <= bound)
