"""Opening hours, and where the paid hours go, in words."""

from collections.abc import Sequence

import pandas as pd

from storefill.demand.week import clock_time
from storefill.scenario.opening import DAYS, OpeningHours
from storefill.scenario.week import Week
from storefill.text.week import side_name
from storefill.week.outcome import Outcome

ACTIVITIES = {
    "walking": "Walking",
    "picking": "Taking items off shelves",
    "missing": "Finding substitutes",
    "sorting": "Sorting into orders",
    "unloading": "Unloading cobots",
    "packing": "Packing",
    "breaks": "Breaks",
    "idle": "Waiting for work",
    "other": "Other work",
}
_KINDS = {
    "at the shelves": ("walking", "picking", "missing"),
    "on sorting and unloading": ("sorting", "unloading"),
    "on waiting and breaks": ("idle", "breaks"),
}
# Fewer hours than this would be shown as none.
_LEAST_H = 0.5


def _span(hours: OpeningHours | None) -> str:
    return f"{clock_time(hours.opens)} to {clock_time(hours.closes)}" if hours else "closed"


def other_days(week: Week) -> str:
    """Those whose hours are not the usual ones."""
    usual = OpeningHours.between(week.opens, week.closes)
    days = zip(DAYS, week.hours_by_day, strict=True)
    return ", ".join(f"{day} {_span(hours)}" for day, hours in days if hours != usual)


def opening(week: Week) -> str:
    usual, others = _span(OpeningHours.between(week.opens, week.closes)), other_days(week)
    return f"{usual} ({others})" if others else usual


def by_activity(outcomes: Sequence[Outcome]) -> pd.DataFrame:
    """A column for each side, pickers alone first, and a row for each activity that takes any time."""
    sides = {
        side_name(one): one.hours_by_activity for one in sorted(outcomes, key=lambda one: one.side.cobots)
    }
    table = pd.DataFrame(sides).rename(index=ACTIVITIES).rename_axis("Hours a week")
    return table[table.max(axis=1) >= _LEAST_H]


def in_a_line(outcome: Outcome) -> str:
    [hours] = by_activity([outcome]).T.to_dict("records")
    return ", ".join(f"{str(name).lower()} {amount:,.0f}" for name, amount in hours.items())


def what_cobots_change(outcomes: Sequence[Outcome]) -> str:
    """`outcomes` are with cobots, and then without."""
    ours, alone = (one.hours_by_activity for one in outcomes)

    changes = {what: round(sum(ours[name] - alone[name] for name in names)) for what, names in _KINDS.items()}
    parts = [
        f"{abs(more):,} {'more' if more > 0 else 'fewer'} hours {what}"
        for what, more in changes.items()
        if more
    ]
    if not parts:
        return "Cobots make no difference to the pickers' hours."
    return f"With cobots, a week has {', '.join(parts)}."


def other_work(outcome: Outcome) -> str:
    if outcome.other_hours < _LEAST_H:
        return ""
    return "Other work is the part of your paid hours that picking and packing do not explain. Cobots save none of it."
