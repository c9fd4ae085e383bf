"""What an export's weeks and hours show, in words."""

from collections.abc import Sequence

from storefill.demand.week import share_outside_hours
from storefill.scenario import Scenario
from storefill.scenario.editing import trend_changes
from storefill.scenario.history import History
from storefill.scenario.ranges import GROWTH
from storefill.scenario.trade import Trade, TradeWeek, date_of
from storefill.text import hours, words

# Of the orders. Some always come at night, but so many point to a wrong clock.
_MANY_OUTSIDE = 0.3
_NAMED_WEEKS = 3
_FEWEST_ORDERS = 20  # a week. With fewer, the file is a sample, and odd weeks are no news


def date(day: int) -> str:
    return f"{date_of(day).day} {date_of(day):%b %Y}"


def usual_week(trade: Trade) -> str:
    """Where its figure comes from."""
    if trade.span:
        return f"The mean week from {date(trade.span[0])} to {date(trade.span[1])} is counted."
    if len(trade.weeks) < 2 and not trade.gap_days.size:
        return ""
    if not trade.usual_weeks:
        return "Each weekday is the mean of those that have orders."
    return f"The usual week is the mean of {words.count(len(trade.usual_weeks), 'recent week')}."


def _listed(weeks: Sequence[TradeWeek]) -> str:
    named = ", ".join(
        f"the week from {date(week.first_day)} ({week.orders:,} orders)" for week in weeks[:_NAMED_WEEKS]
    )
    return named + (f" and {len(weeks) - _NAMED_WEEKS} more" if len(weeks) > _NAMED_WEEKS else "")


def left_out(trade: Trade | None) -> list[str]:
    """What did not count towards the usual week, other than older weeks."""
    if trade is None or trade.span or (trade.orders_a_week or _FEWEST_ORDERS) < _FEWEST_ORDERS:
        return []
    found = []
    if strays := trade.strays:
        found.append(
            f"Far from the other dates, and left out of the usual week: {words.count(strays, 'order')}."
        )
    if (gap := trade.gap_days).size:
        found.append(f"The file has no orders on {len(gap):,} days from {date(gap[0])}. They are left out.")
    if odd := [week for week in trade.recent_weeks if week not in trade.usual_weeks]:
        found.append(f"The weeks differ. Left out of the usual week: {_listed(odd)}.")
    return found


def trend(history: History) -> str:
    """Empty where the file shows neither growth nor a peak."""
    changes, parts, own = trend_changes(history), [], history.trade
    if own and (growth := changes.get(GROWTH)) is not None:
        change = f"{'grow' if growth > 0 else 'fall'} {abs(growth):.0%}{'' if growth == own.growth else ' or more'}"
        parts.append(f"orders {change} a year, going by {len(own.weeks)} weeks")
    if weeks := changes.get("economics.peak_weeks"):
        have = "week a year has" if weeks == 1 else "weeks a year have"
        parts.append(f"{weeks:g} {have} {changes['economics.peak_volume'] - 1:.0%} more orders")
    return ", and ".join(parts)


def outside_hours(scenario: Scenario) -> str:
    history = scenario.orders.history
    share = share_outside_hours(history, scenario.week) if history and history.has_times_of_day else 0.0
    if share < _MANY_OUTSIDE:
        return ""
    return (
        f"{share:.0%} of your uploaded orders fall outside the opening hours, {hours.opening(scenario.week)}. "
        "Check those hours, and the file's time zone (--time-zone)."
    )
