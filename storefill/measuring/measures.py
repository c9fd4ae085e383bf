"""The store's own figures, from a log of any form.

Each form becomes a table of *trips*, in which a picker's whole day counts as one if the log has no more. Its columns
are `time_s`, `end_s`, `seconds` of picking, `items` and `day`. Where the log tells them, there are also `lines`,
`missing`, `picker`, `totes`, the `orders` that the trip completes, `walking_s`, `delays_s`, and `between_s` after it.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from storefill.errors import InputError
from storefill.importers.picklogs.log import PickLog
from storefill.measuring.robust import SHORTEST_BREAK_S, regress
from storefill.measuring.scans import PARAMS, SHARED_LOGIN, Walking, interrupted, tick_of, trips_of
from storefill.scenario import Scenario
from storefill.scenario.history import DAY_S
from storefill.statistics import Estimate, estimate

_FEWEST_GAPS = 5  # between trips, or days, from which a spread is taken
_FULL_TROLLEY = 0.9  # the quantile of the orders on one
_NOTABLE_STOPS = 0.08  # of the time on trips
_PLAUSIBLE_RATES = (10, 1000)


@dataclass(frozen=True, eq=False)
class Measures:
    log: PickLog
    trips: pd.DataFrame
    scans: pd.DataFrame | None
    walking: Walking | None
    warnings: list[str]

    def total(self, column: str) -> int | None:
        return round(self.trips[column].sum()) if column in self.trips else None

    @cached_property
    def by_day(self) -> pd.DataFrame:
        return self.trips.drop(columns=["time_s", "end_s", "picker"], errors="ignore").groupby("day").sum()

    @property
    def covers_a_week(self) -> bool:
        return bool(np.ptp(self.by_day.index) >= 6)

    def a_week(self, by_day: pd.Series) -> float:
        """Each weekday counts by its mean, so that part of a week tilts nothing."""
        if not self.covers_a_week:
            return float(7 * by_day.sum() / (np.ptp(self.by_day.index) + 1))
        return float(by_day.groupby(by_day.index % 7).mean().sum())

    def hours_a_week(self, *columns: str) -> float | None:
        is_known = all(column in self.trips for column in columns)
        return self.a_week(self.by_day[list(columns)].sum(axis=1)) / 3600 if is_known else None

    @property
    def items_per_hour(self) -> Estimate:
        return self._ratio("items", "seconds", 3600)

    @property
    def pack_minutes(self) -> Estimate | None:
        return (
            self._ratio("between_s", "orders", 1 / 60) if {"between_s", "orders"} <= set(self.trips) else None
        )

    @property
    def missing_share(self) -> Estimate | None:
        return self._ratio("missing", "lines", 1) if "missing" in self.trips else None

    @property
    def walking_share(self) -> float | None:
        return float(self.trips["walking_s"].sum() / self.trips["seconds"].sum()) if self.walking else None

    @property
    def totes(self) -> int | None:
        if "totes" not in self.trips:
            return None
        return round(np.quantile(self.trips["totes"], _FULL_TROLLEY, method="higher"))

    def _ratio(self, part: str, whole: str, unit: float) -> Estimate:
        """Its interval comes from the days, as one day's trips have much in common; in a short log, from the trips."""
        table = self.by_day if len(self.by_day) >= _FEWEST_GAPS else self.trips
        parts, wholes = unit * table[part].to_numpy(), table[whole].to_numpy()
        ratio = parts.sum() / wholes.sum()
        return estimate(ratio + (parts - ratio * wholes) / wholes.mean(), 0, np.inf)


def measure(log: PickLog, scenario: Scenario, bay_part: int | None = None) -> Measures:
    """The scenario gives the aisles' size. `bay_part` says which part of a place is the bay, from 1."""
    scans, walking, warnings = None, None, list[str]()
    if log.form == "scans":
        scans, trips, walking, warnings = trips_of(log, scenario, bay_part)
        trips = trips if walking else trips.drop(columns="walking_s")
    else:
        trips = _as_given(log)
    trips["day"] = working_days(log, trips["end_s" if log.form == "scans" else "time_s"].to_numpy())
    if "picker" in trips:
        warnings += _add_the_work_between(log, trips)
    found = Measures(log, trips, scans, walking, warnings)
    _check(found)
    return found


def _as_given(log: PickLog) -> pd.DataFrame:
    trips = log.rows.reset_index(drop=True)
    seconds, features = trips["seconds"].to_numpy(), np.column_stack([np.ones(len(trips)), trips["items"]])
    trips["end_s"] = trips["time_s"] + seconds
    fit = regress(features, seconds, np.ones(len(trips), bool), 60.0)
    trips["seconds"] = fit.mended(seconds) + fit.delays_s
    return trips.assign(totes=trips["orders"]) if "orders" in trips else trips


def working_days(log: PickLog, times_s: np.ndarray) -> np.ndarray:
    """Days since 1970. Where picking goes on past midnight, a day ends with the quietest hours."""
    by_hour = np.bincount((log.rows["time_s"].to_numpy() % DAY_S // 3600).astype(int), minlength=24)
    around = by_hour + np.roll(by_hour, 1) + np.roll(by_hour, -1) + np.roll(by_hour, 2)
    ends_h = int(around.argmin()) if by_hour[0] and by_hour[23] else 0
    return np.asarray((times_s - 3600 * ends_h) // DAY_S, int)


def _add_the_work_between(log: PickLog, trips: pd.DataFrame) -> list[str]:
    """From a picker's return until their next trip. Where that is a break, or they go home, the usual time counts."""
    own = trips.sort_values(["picker", "time_s"])
    shift = own.groupby(["picker", "day"])
    next_s = shift["time_s"].shift(-1)
    gaps_s = (next_s - own["end_s"]).to_numpy()
    # The ends of a trip are estimates, so only trips that overlap by half are surely two people's.
    overlaps = pd.Series(gaps_s < -own["seconds"].to_numpy() / 2, own.index)
    is_shared = overlaps.groupby([own["picker"], own["day"]]).transform("any").to_numpy()
    is_usable = (gaps_s < PARAMS.longest_stop_s) & ~is_shared
    is_usable &= ~interrupted(log, own, own["end_s"].to_numpy(), next_s.fillna(0).to_numpy())
    if is_usable.sum() >= _FEWEST_GAPS:
        causes = [own[column] for column in ("totes", "orders", "items") if column in own]
        features = np.column_stack([np.ones(len(own)), *causes])
        tick_s = tick_of(log.rows["time_s"].to_numpy())
        fit = regress(features, gaps_s, is_usable, tick_s, has_breaks=True)
        trips["between_s"] = pd.Series(fit.mended(gaps_s).clip(0), own.index)
    if not is_shared.any():
        return []
    shared = own[is_shared].groupby(["picker", "day"]).ngroups
    return [
        f"{SHARED_LOGIN} in {shared:,} of {shift.ngroups:,} shifts, as their trips overlap. The time between "
        "trips was taken from the other shifts."
    ]


def _check(found: Measures) -> None:
    trips, rate = found.trips, found.items_per_hour.mean
    if len(trips) < 2:
        raise InputError("The log shows only one trip. Export a week or more, with each trip's own number.")
    if not _PLAUSIBLE_RATES[0] <= rate <= _PLAUSIBLE_RATES[1]:
        raise InputError(
            f"This log comes to {rate:,.0f} items an hour, which no picker's rate is. Check which columns hold the "
            "times, the hours and the quantities (--column ROLE=HEADING)."
        )
    picking_s = trips["seconds"].sum()
    if (delays := trips.get("delays_s", np.zeros(1)).sum() / picking_s) > _NOTABLE_STOPS:
        found.warnings.append(
            f"Unusually long gaps between scans, of up to {SHORTEST_BREAK_S // 60} minutes, take {delays:.0%} of the "
            f"time on trips. They count as picking. If they are other work or wrong times, the rate is "
            f"{rate / (1 - delays):,.0f} items an hour."
        )
    if (breaks := (trips["end_s"] - trips["time_s"]).sum() / picking_s - 1) > _NOTABLE_STOPS:
        found.warnings.append(
            f"Long gaps in the middle of trips add {breaks:.0%} to their time. They were taken for breaks or other "
            "work, and left out."
        )
    if not found.covers_a_week:
        found.warnings.append("The log covers less than a week, so its hours a week are a rough guess.")
