"""The model against what really happened: on days that it has not seen, and after a change.

Both go by the mean of the daily differences (Kleijnen, Bettonvil and Van Groenendaal, 1998).
"""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd

from storefill.errors import InputError
from storefill.measuring.measures import Measures, measure, working_days
from storefill.measuring.replay import LoggedOrders, Model
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.statistics import Estimate, estimate

FEWEST_DAYS = 6


class BackTest(NamedTuple):
    by_day: pd.DataFrame  # the later days' `actual` and `simulated` hours
    error: Estimate  # as a share of the actual hours. Below zero, the model needed too few


class Change(NamedTuple):
    """In hours a week, for the later log's orders."""

    saved: Estimate
    foretold: float | None  # from the earlier log alone, where the later one shows other totes
    has_packing: bool  # or else the hours are those on trips alone


def back_test(found: Measures, scenario: Scenario, bay_part: int | None, runner: Runner) -> BackTest | None:
    """The last third of the days is played by a model of the others. None without orders, or with too few days."""
    days = found.by_day.index.to_numpy()
    if "orders" not in found.trips or len(days) < FEWEST_DAYS:
        return None
    is_later = working_days(found.log, found.log.rows["time_s"].to_numpy()) >= days[-(len(days) // 3)]
    if is_later.all() or not is_later.any():
        return None
    earlier, later = (measure(found.log.only(which), scenario, bay_part) for which in (~is_later, is_later))
    has_packing = _have_packing(earlier, later)
    model = Model.of(earlier, LoggedOrders.of(earlier, scenario), scenario, runner)
    played = model.play(LoggedOrders.of(later, scenario), runner)
    by_day = pd.DataFrame(
        {"actual": _actual(later, has_packing), "simulated": _simulated(played, has_packing)}
    ).fillna(0)
    misses = estimate(
        (by_day["simulated"] - by_day["actual"]).to_numpy() / by_day["actual"].mean(), -np.inf, np.inf
    )
    # The earlier days had luck of their own, which went into the fit.
    margin = misses.margin * math.sqrt(1 + len(by_day) / len(earlier.by_day))
    if not math.isfinite(margin):
        return None
    return BackTest(by_day, Estimate(misses.mean, misses.mean - margin, misses.mean + margin))


def change(earlier: Measures, later: Measures, scenario: Scenario, runner: Runner) -> Change:
    """What the earlier way would have taken for the later orders, less what they took."""
    if min(len(earlier.by_day), len(later.by_day)) < 2:
        raise InputError(
            "To compare before and after, each log needs two days or more. Export a week of each."
        )
    has_packing, foretold = _have_packing(earlier, later), None
    if "orders" in earlier.trips and "orders" in later.trips:
        orders = [LoggedOrders.of(one, scenario) for one in (earlier, later)]
        model = Model.of(earlier, orders[0], scenario, runner)
        then, now = (_simulated(model.play(own, runner), has_packing) for own in orders)
        if later.totes != earlier.totes:
            foretold = later.a_week(now - _simulated(model.play(orders[1], runner, later.totes), has_packing))
    else:
        then, now = (one.by_day["items"] / earlier.items_per_hour.mean for one in (earlier, later))
    saved, misses = (
        own.sub(_actual(one, has_packing), fill_value=0) for own, one in ((now, later), (then, earlier))
    )
    # Each log's luck, as a share of the hours that the earlier way takes.
    margins = (
        estimate(own.to_numpy() / way.mean(), -np.inf, np.inf).margin
        for own, way in ((saved, now), (misses, then))
    )
    mean, margin = later.a_week(saved), later.a_week(now) * math.hypot(*margins)
    return Change(Estimate(mean, mean - margin, mean + margin), foretold, has_packing)


def _have_packing(*logs: Measures) -> bool:
    return all(one.pack_minutes is not None for one in logs)


def _actual(found: Measures, has_packing: bool) -> pd.Series:
    return found.by_day[["seconds", "between_s"] if has_packing else ["seconds"]].sum(axis=1) / 3600


def _simulated(played: pd.DataFrame, has_packing: bool) -> pd.Series:
    return played.drop(columns=["items"] if has_packing else ["items", "packing"]).sum(axis=1)
