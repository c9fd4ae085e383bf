"""A roster as a rota for the wall, and the user's own against ours."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import pandas as pd

from storefill.demand.week import clock_time
from storefill.scenario import Scenario
from storefill.scenario.opening import DAYS
from storefill.scenario.shift import Shift, total_hours
from storefill.text import words
from storefill.text.week import hours_paid, side_name
from storefill.week.comparison import RosterComparison, Stretch
from storefill.week.outcome import Outcome
from storefill.week.pricing import cost_per_order
from storefill.week.roster import Roster

_NOTABLY_UNDONE = 0.02  # of the week's work
_BAD_DAY = 0.1  # below the target. Any roster has days that lie a little below it
_SAME_HOURS = 0.01  # of ours: so much lies within the search's own luck


def times(shifts: Sequence[Shift]) -> pd.DataFrame:
    rows = [(DAYS[shift.day], clock_time(shift.start_h), clock_time(shift.end_h)) for shift in shifts]
    return pd.DataFrame(rows, columns=["Day", "From", "To"], dtype="str")


def shifts(roster: Roster, scenario: Scenario) -> pd.DataFrame:
    """A row for each, with room for a name."""
    table = times(roster.shifts).assign(Hours=[round(shift.hours, 2) for shift in roster.shifts])
    if roster.break_h:
        table["Break at"] = ["" if hour is None else clock_time(hour) for hour in roster.breaks_h]
    if scenario.week.fixed_shifts:
        left, marks = Counter(Roster.of_shifts(scenario.week, scenario.week.fixed_shifts).shifts), []
        for shift in roster.shifts:
            marks.append("fixed" if left[shift] > 0 else "")
            left[shift] -= 1
        table["Fixed"] = marks
    return table.assign(Name="")


def half_hours(roster: Roster) -> list[str]:
    """When each begins, from the earliest start of picking; and then when the last one ends."""
    return [clock_time(roster.opens_h + slot / 2) for slot in range(roster.slots + 1)]


def headcount(outcome: Outcome) -> pd.DataFrame:
    """A row for each half hour of picking in the week. Pickers on a break are counted."""
    roster, is_open = outcome.roster, outcome.side.shop.table.is_open
    rows = [
        (name, *span, round(float(roster.on_duty[day, slot]), 2))
        for day, name in enumerate(DAYS)
        for slot, span in enumerate(pairwise(half_hours(roster)))
        if is_open[day, slot]
    ]
    return pd.DataFrame(rows, columns=["Day", "From", "To", "Pickers"])


def by_day(outcome: Outcome) -> str:
    table = times(outcome.roster.shifts)
    lines = [f"{side_name(outcome)}: {hours_paid(outcome)}"]
    for day in DAYS:
        own = table[table["Day"] == day].groupby(["From", "To"], sort=False).size()
        spans = [
            f"{start}–{end}" + (f" ×{count}" if count > 1 else "") for (start, end), count in own.items()
        ]
        lines.append(f"  {day[:3]}  {', '.join(spans) or 'nobody'}")
    return "\n".join(lines)


def beyond_the_trolleys(outcome: Outcome, scenario: Scenario) -> str:
    trolleys = scenario.picking.trolleys
    if trolleys is None or outcome.roster.most_on_duty <= trolleys:
        return ""
    return f"Pickers beyond your {words.count(trolleys, 'trolley')} pack, hand orders over and cover breaks."


def counted(shifts: Sequence[Shift]) -> str:
    return f"{words.count(len(shifts), 'shift')}, {total_hours(shifts):,g} hours a week"


def verdict(found: RosterComparison, scenario: Scenario) -> str:
    """The user's hours and share on time, and ours."""
    yours, ours, target = found.yours, found.ours, scenario.week.target
    cobots = f"With {words.count(yours.side.cobots, 'cobot')}, your" if yours.side.cobots else "Your"
    text = (
        f"{cobots} rota's {round(yours.roster.hours, 2):,g} hours get {words.percent(yours.on_time.mean, 0)} of "
        "orders ready on time"
    )
    text += f", short of your {100 * target:g}%." if yours.on_time.high < target else "."
    if ours is None:
        return f"{text} {found.why_not}"
    more = ours.roster.hours - yours.roster.hours
    with_hours = f"{round(abs(more), 1):,g} {'more' if more > 0 else 'fewer'} hours"
    if abs(more) <= _SAME_HOURS * ours.roster.hours:
        with_hours = "about the same hours"
    return f"{text} Ours gets {words.percent(ours.on_time.mean, 0)} with {with_hours}."


def side_by_side(found: RosterComparison, scenario: Scenario) -> pd.DataFrame:
    def column(outcome: Outcome) -> dict[str, str]:
        undone = outcome.unfinished_share * (outcome.unfinished_share > _NOTABLY_UNDONE)
        cost = None if undone else cost_per_order(scenario, outcome)  # it would reward leaving work undone
        return {
            "Hours on shifts": f"{round(outcome.roster.hours, 2):,g}",
            "Other paid hours": f"{round(outcome.other_hours, 2):,g}",
            "Orders on time": words.percent(outcome.on_time.mean),
            "Work that is never done": words.percent(undone, 0) if undone else "0",
            "Cost an order": "–" if cost is None else words.money(cost, scenario.economics.currency, True),
        }

    sides = {"Yours": found.yours} | ({"Ours": found.ours} if found.ours else {})
    table = pd.DataFrame({name: column(outcome) for name, outcome in sides.items()})
    return table[(table != "0").any(axis=1)].rename_axis("A week").reset_index()


def _worst_days(found: RosterComparison, target: float) -> list[str]:
    shares = found.yours.on_time_by_day
    days = [
        f"{day} {share:.0%}" for day, share in zip(DAYS, shares, strict=True) if share < target - _BAD_DAY
    ]
    if not days or found.yours.on_time.high >= target:
        return []
    return [f"On time on the worst days: {', '.join(days)}. What one day leaves makes the next late too."]


def when_they_differ(found: RosterComparison, target: float) -> list[str]:
    """Sentences on the worst days, and on the hours with too many pickers and with too few."""

    def listed(stretches: list[Stretch], way: str) -> str:
        return ", ".join(
            f"{abs(one.pickers):g} {way} from {clock_time(one.from_h)} to {clock_time(one.to_h)}"
            for one in stretches
        )

    lines = _worst_days(found, target)
    if found.ours:
        more, fewer = ([one for one in found.stretches if sign * one.pickers > 0] for sign in (1, -1))
        differences = "; ".join(filter(None, (listed(more, "too many"), listed(fewer, "too few"))))
        lines.append(
            f"Your pickers against ours, averaged over the days: {differences or 'about as many all day'}."
        )
    if after_h := found.yours.roster.hours_after_closing:
        lines.append(
            f"Of your hours, {round(after_h, 2):g} lie after closing. They are paid, and no order is picked."
        )
    return lines
