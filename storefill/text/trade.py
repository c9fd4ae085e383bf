"""What an export's weeks and hours show, in words."""

from collections.abc import Sequence

from storefill.demand.week import share_outside_hours
from storefill.scenario import Scenario
from storefill.scenario.trade import Growth, Peak, Trade, TradeWeek, date_of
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
    if len(trade.recent_weeks) < 2:
        return "Each weekday is the mean of those that have orders."
    older = " Older weeks do not count." * (
        len(trade.weeks) > len(trade.recent_weeks) + bool(trade.gap_days.size)
    )
    return f"The usual week is the mean of {words.count(len(trade.usual_weeks), 'recent week')}.{older}"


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
        found.append(f"Left out: {words.count(strays, 'order')} dated far from all the others.")
    if (gap := trade.gap_days).size:
        found.append(f"Left out: {len(gap):,} days without orders, from {date(gap[0])}.")
    if step := trade.step:
        found.append(
            f"Left out: the weeks before {date(step.first_day)}, as orders have stayed at another level since."
        )
    if odd := [week for week in trade.recent_weeks if week not in trade.usual_weeks]:
        found.append(f"Left out as unusual: {_listed(odd)}.")
    return found


def growth(shown: Growth) -> str:
    low, high = sorted((abs(shown.low), abs(shown.high)))
    how_far = f"{low:.0%} to {high:.0%}" if low < high else f"{high:.0%} or more"
    return f"orders {'grow' if shown.likely > 0 else 'fall'} by {how_far} a year"


def peak(shown: Peak) -> str:
    have = "week a year has" if shown.weeks == 1 else "weeks a year have"
    return f"{shown.weeks:g} {have} {shown.volume - 1:.0%} more orders"


def outside_hours(scenario: Scenario) -> str:
    history = scenario.orders.history
    share = share_outside_hours(history, scenario.week) if history and history.has_times_of_day else 0.0
    if share < _MANY_OUTSIDE:
        return ""
    return (
        f"{share:.0%} of your uploaded orders fall outside the opening hours, {hours.opening(scenario.week)}. "
        "Check those hours, and the file's time zone (--time-zone)."
    )
