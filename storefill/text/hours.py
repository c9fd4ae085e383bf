"""Opening hours, and where the paid hours go, in words."""

import math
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
    "handover": "Handing orders over",
    "breaks": "Breaks",
    "idle": "Waiting for work",
    "other": "Other work",
}
_KINDS = {
    "of walking and picking": ("walking", "picking", "missing"),
    "of sorting and unloading": ("sorting", "unloading"),
    "of breaks": ("breaks",),
    "of waiting": ("idle",),
}
# Fewer hours than this would be shown as none.
_LEAST_H = 0.5
# An earlier closing hour is likely to be meant for the night.
_EARLIEST_PM = 3


def _span(hours: OpeningHours | None) -> str:
    return f"{clock_time(hours.opens)} to {clock_time(hours.closes)}" if hours else "closed"


def other_days(week: Week) -> str:
    """Those whose hours are not the usual ones."""
    days = zip(DAYS, week.hours_by_day, strict=True)
    others = [f"{day} {_span(hours)}" for day, hours in days if hours != week.usual_hours]
    starts = zip(DAYS, week.days.picking_starts(None), strict=True)
    others += [f"{day} picking from {clock_time(hour)}" for day, hour in starts if hour is not None]
    return ", ".join(others)


def opening(week: Week) -> str:
    usual, others = _span(week.usual_hours), other_days(week)
    return f"{usual} ({others})" if others else usual


def morning_closing(who: str, hours: OpeningHours | None) -> str:
    """A warning where an afternoon hour may have been typed on the 12-hour clock, or else nothing."""
    if hours is None or not _EARLIEST_PM <= (closes := hours.closes % 24) < 12:
        return ""
    return (
        f"{who} now closes at {closes}:00 in the morning, after {hours.length} hours. "
        f"If you mean the afternoon, enter {closes + 12}."
    )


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

    changes = {
        what: round(math.fsum(ours[name] - alone[name] for name in names)) for what, names in _KINDS.items()
    }
    parts = [
        f"{abs(more):,} {'more' if more > 0 else 'fewer'} hour{'' if abs(more) == 1 else 's'} {what}"
        for what, more in changes.items()
        if more
    ]
    if not parts:
        return "Cobots make no difference to the pickers' hours."
    return f"With cobots, a week has {', '.join(parts)}."


def other_work(outcome: Outcome) -> str:
    if outcome.other_hours < _LEAST_H:
        return ""
    return (
        "Other work is what picking and packing do not explain, such as restocking. Cobots save none of it."
    )
