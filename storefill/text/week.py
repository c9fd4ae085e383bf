"""Rosters and their simulated weeks, as sentences and tables."""

from collections.abc import Sequence

import numpy as np

from storefill.demand.week import clock_time
from storefill.economics.cashflow import cheapest
from storefill.engine.wave import COBOT, PICKER
from storefill.scenario import Scenario
from storefill.scenario.opening import DAYS
from storefill.text import words
from storefill.text.figures import Figure
from storefill.week.outcome import Outcome, WeekTotals
from storefill.week.pricing import WeekRecommendation, cost_per_order, year_of_weeks
from storefill.week.search import WavesCost

LATE_BY = ("Up to 15 minutes", "15 to 30 minutes", "30 to 60 minutes", "1 to 2 hours", "Over 2 hours")
TUNED = "Rosters are tuned to your target, and meet it if they land within about half a percentage point."
_SURE_ENOUGH = 0.02  # of a share on time
_CLEAR_HOURS = 0.015  # of a side's hours: how far apart two quickly tuned rosters may be by luck


def side_name(outcome: Outcome) -> str:
    return f"With {words.count(outcome.side.cobots, 'cobot')}" if outcome.side.cobots else "Pickers only"


def walking_and_waiting(side: str, walking_hours: float, waiting_hours: float) -> str:
    waits = f", and cobots wait for {waiting_hours:,.1f} hours" if waiting_hours else ""
    return f"{side}: pickers walk for {walking_hours:,.1f} hours{waits}."


def hours_paid(outcome: Outcome) -> str:
    other = f" + {round(outcome.other_hours, 2):,g} of other work" if outcome.other_hours else ""
    return f"{round(outcome.roster.hours, 2):,g} hours{other}"


def headline(outcome: Outcome) -> str:
    """The roster's hours, and its busiest time."""
    roster = outcome.roster
    day, slot = np.unravel_index(roster.on_duty.argmax(), roster.on_duty.shape)
    return (
        f"Your week takes about {outcome.totals.hours:,.0f} paid hours. The largest crew is "
        f"{words.count(roster.most_on_duty, 'picker')}, on {DAYS[day]} at {clock_time(roster.opens_h + int(slot) / 2)}."
    )


def on_time(found: WeekRecommendation) -> str:
    shares = (f"{side_name(one).lower()} {words.with_margin(one.on_time)}" for one in found.outcomes)
    return f"Orders on time: {', '.join(shares)}."


def off_target(found: WeekRecommendation) -> str:
    """Why the rosters do not end exactly on the target."""
    target = found.scenario.week.target
    forced = [
        words.count(option.cobots, "cobot") if option.cobots else "pickers only"
        for option in (found.with_cobots, found.pickers_only)
        if option and option.staffing.side.orders and option.staffing.outcome.on_time.low > target + 0.005
    ]
    if forced:
        return (
            f"With {' and with '.join(forced)}, the roster beats your target. No cheaper one was found that keeps "
            "to the shift lengths and has a picker on duty in time for every order."
        )
    return TUNED if found.best else ""


def waves(costs: Sequence[WavesCost], scenario: Scenario) -> str:
    prices, parts = scenario.economics, []
    for cost in costs:
        who = f"with {words.count(cost.cobots, 'cobot')}" if cost.cobots else "with pickers only"
        if abs(cost.hours) <= max(1.0, _CLEAR_HOURS * cost.continuous_hours):
            parts.append(f"no clear difference {who}")
            continue
        _, _, yearly = cheapest(year_of_weeks(scenario, 0, WeekTotals(abs(cost.hours), 0, 0, 0)), prices)
        money = words.rounded(yearly, prices.currency)
        more = "more" if cost.hours > 0 else "fewer"
        parts.append(f"about {abs(cost.hours):,.0f} {more} paid hours a week ({money} a year) {who}")
    length = f"{scenario.picking.wave_minutes:g}-minute waves"
    if not parts:
        return f"{length} cannot be compared with continuous picking here, as one of them misses your target."
    return f"What picking in {length} would cost against continuous picking: {', and '.join(parts)}."


def tried(outcome: Outcome, scenario: Scenario) -> str:
    on_time, target = outcome.on_time, scenario.week.target
    if not on_time.low <= target <= on_time.high:
        against = "above" if on_time.mean > target else "below"
    else:
        against = (
            "just about"
            if on_time.margin <= _SURE_ENOUGH
            else "too unsure, with so few weeks, to hold against"
        )
    cobots = f"{words.count(outcome.side.cobots, 'cobot')} and " if outcome.side.cobots else ""
    return (
        f"With {cobots}{outcome.roster.hours:,g} picker hours a week, {words.percent(on_time.mean)} of orders are "
        f"ready on time (likely {words.interval(on_time)}), which is {against} your target of {100 * target:g}%."
    )


def workday(outcome: Outcome, scenario: Scenario) -> list[Figure]:
    shown, prices = [], scenario.economics
    if (cost := cost_per_order(scenario, outcome)) is not None:
        about = "with cobots and set-up" if outcome.side.cobots else "without cobots"
        shown.append(("Cost an order", words.money(cost, prices.currency, cents=True), about))
    shown.append(
        (
            "Large orders on time",
            words.percent(outcome.large_on_time, 0),
            f"{outcome.side.baskets.large} items or more",
        )
    )
    if (items := outcome.items_per_picking_hour) is not None:
        busy = words.percent(outcome.busy_share(PICKER) or 0, 0)
        shown.append(("Items an hour while picking", f"{items:,.0f}", f"pickers are busy {busy} of the time"))
    if outcome.busy_share(COBOT) is not None:
        share = words.percent(outcome.shopper_share.mean, 0)
        shown.append(("Shoppers pick", f"{outcome.shopper_items:,.0f}", f"items a week, {share} of all"))
    return shown


def lateness(outcome: Outcome) -> str:
    shares = outcome.late_shares
    if not shares.any():
        return "No simulated order was late."
    return (
        f"Of the late orders, {shares[:2].sum() / shares.sum():.0%} are ready within half an hour of their time. "
        f"{shares[-1] / shares.sum():.0%} are over two hours late, which includes those that wait for the next day."
    )


def gaps(found: WeekRecommendation) -> str:
    if all(one.roster.on_duty[one.side.shop.table.is_open].all() for one in found.outcomes):
        return ""
    return "Where nobody is on duty, orders wait for the next shift. That is counted in the share on time."


def breaks(found: WeekRecommendation) -> str:
    rosters = [outcome.roster for outcome in found.outcomes]
    if not rosters[0].break_h:
        return ""
    if any(hour is not None for roster in rosters for hour in roster.breaks_h):
        return "A grey mark is a paid break."
    return "No shift is over six hours, as that would add a paid break. To have longer ones, raise the shortest shift."
