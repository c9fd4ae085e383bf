"""The first roster for a day: the fewest hours that clear its mean orders in time, as an integer program."""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from storefill.engine.rounding import portable
from storefill.policies.highs import HASTY, Program, compiled, solution
from storefill.week.rostering.queue import Queue
from storefill.week.rostering.shifts import ShiftRules, last_shift

_MOST_NODES = 200
_MARGIN = 1.15  # on the mean orders


def propose_day(queue: Queue, ordered: np.ndarray, rules: ShiftRules) -> np.ndarray:
    """For the mean items of each step. Where no roster will do, it is a single shift, for the search to add to."""
    ends = np.arange(1, len(queue.capacity) + 1)[:, None]
    placed_by = _MARGIN * (ordered * (queue.seen < ends)).sum(axis=1)
    placed_by += _MARGIN * queue.ahead[np.minimum((queue.seen < ends).sum(axis=1), len(ordered) - 1)]
    placed_by = (
        np.minimum(np.maximum.accumulate(placed_by), _MARGIN * ordered.sum())
        if queue.ahead.any()
        else placed_by
    )
    due_by = _MARGIN * (ordered * (queue.due < ends + 1)).sum(axis=1)
    # Capacity is taken as a straight line from one picker to the crew that the busiest hours need.
    busiest = _MARGIN * max(np.diff(placed_by).max(), placed_by[-1] / len(ends))
    crew = min(max(2, int((queue.capacity.mean(axis=0) < busiest).sum())), rules.most_pickers)
    first = queue.capacity[:, 1]
    further = (queue.capacity[:, crew] - first) / max(crew - 1, 1)
    limited = rules._replace(most_pickers=min(rules.most_pickers, 2 * crew + 2))
    found = cheapest_day(
        portable(placed_by), portable(due_by), np.column_stack([first, further]), limited, hasty=True
    )
    return last_shift(len(ends), rules) if found is None else found


def cheapest_day(
    placed_by: np.ndarray, due_by: np.ndarray, capacity: np.ndarray, rules: ShiftRules, hasty: bool = False
) -> np.ndarray | None:
    """The pickers on duty in each slot, or None if no roster will do.

    By the end of a slot, `placed_by` items can have been picked, and `due_by` must have been.
    `capacity[slot]` holds the items that the first picker gets through, and those that each further one adds.
    With `hasty` it is the first roster that HiGHS finds: the best takes ten times as long, and is varied anyway.
    """
    day = _day_program(len(placed_by), rules)
    first, further = capacity.T
    matrix, bounds = day.program.matrix.copy(), day.program.column_bounds.copy()
    matrix[day.capacity_rows, day.staffed] = further - first
    matrix[day.capacity_rows, day.on_duty] = -further
    bounds[:, day.picked_by] = np.minimum(due_by, placed_by), placed_by
    options = {"mip_rel_gap": 0.0} | (HASTY | {"mip_max_nodes": _MOST_NODES} if hasty else {})
    values = solution(day.program._replace(matrix=matrix, column_bounds=bounds), options)
    return None if values is None else np.round(values).astype(np.int64)[day.on_duty]


class _Day(NamedTuple):
    """A compiled program, and for each slot the places of its rule on capacity and of its variables."""

    program: Program
    capacity_rows: list[int]
    on_duty: list[int]
    staffed: list[int]
    picked_by: list[int]


@lru_cache(maxsize=32)
def _day_program(length: int, rules: ShiftRules) -> _Day:
    """Building it takes longer than solving it, so it is built once, with stand-ins for a day's own figures."""
    import pyomo.environ as pyo

    slots, model = range(length), pyo.ConcreteModel()
    model.on_duty = pyo.Var(slots, domain=pyo.NonNegativeIntegers, bounds=(0, rules.most_pickers))
    model.staffed = pyo.Var(slots, domain=pyo.Binary)
    model.picked_by = pyo.Var(slots, bounds=(0, 1))
    model.rules, capacity_rules, first, further = pyo.ConstraintList(), [], 2, 1
    for t in slots:
        room = first * model.staffed[t] + further * (model.on_duty[t] - model.staffed[t])
        picked = model.picked_by[t] - (model.picked_by[t - 1] if t else 0)
        capacity_rules.append(model.rules.add(picked - room <= 0))
        model.rules.add(model.staffed[t] <= model.on_duty[t])
        model.rules.add(model.on_duty[t] <= rules.most_pickers * model.staffed[t])
    _made_of_shifts(model, slots, rules)
    _not_jagged(model, slots, rules)
    model.hours = pyo.Objective(expr=sum(model.on_duty.values()))
    program = compiled(model)
    place = {id(part): at for parts in (program.rows, program.columns) for at, part in enumerate(parts)}
    wanted = (capacity_rules, model.on_duty.values(), model.staffed.values(), model.picked_by.values())
    return _Day(program, *([place[id(part)] for part in parts] for parts in wanted))


def _made_of_shifts(model: Any, slots: range, rules: ShiftRules) -> None:
    """As in `count_starts`. These rules have whole corners, so `started` need not be declared whole."""
    import pyomo.environ as pyo

    model.started = pyo.Var(slots, domain=pyo.NonNegativeReals)

    def started(t: int) -> Any:
        return 0 if t < 0 else model.started[min(t, slots[-1])]

    def ended(t: int) -> Any:
        return started(t) - (model.on_duty[t] if t in slots else 0)

    for t in range(len(slots) + 1):
        if t in slots:
            model.rules.add(started(t) >= started(t - 1))
            model.rules.add(ended(t) >= started(t - rules.longest))
        model.rules.add(ended(t) >= ended(t - 1))
        if t - rules.shortest < slots[-1]:
            model.rules.add(ended(t) <= started(t - rules.shortest))


def _not_jagged(model: Any, slots: range, rules: ShiftRules) -> None:
    """As in `is_jagged`."""
    import pyomo.environ as pyo

    model.may_fall, most = pyo.Var(slots[1:], domain=pyo.Binary), rules.most_pickers
    model.may_rise = pyo.Var(slots[1:], domain=pyo.Binary)
    for t in slots[1:]:
        rise = model.on_duty[t] - model.on_duty[t - 1]
        model.rules.add(-rise <= most * model.may_fall[t])
        for later in slots[t + 1 : t + rules.steady]:
            model.rules.add(rise <= most * (1 - model.may_fall[later]))
        for earlier in slots[max(1, t - rules.steady + 1) : t]:
            steady = most * (1 - model.may_fall[earlier])
            model.rules.add(rise <= steady + 1 - model.staffed[t - 1])
            model.rules.add(
                model.on_duty[earlier - 1] - model.on_duty[earlier] <= 1 + most * (1 - model.may_rise[t])
            )
        model.rules.add(rise <= most * model.may_rise[t])
