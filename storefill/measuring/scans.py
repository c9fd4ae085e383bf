"""From scans to trips. The gap before a scan is a walk, a pick, its further pieces and perhaps a substitute."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from storefill.errors import InputError
from storefill.importers.picklogs.log import PickLog
from storefill.measuring.aisles import Aisles, likeliest_aisles
from storefill.measuring.robust import Regression, regress
from storefill.scenario import Scenario


class ScanParams(NamedTuple):
    # After so long a gap, the same number is another trip, or another order.
    longest_stop_s: float = 4 * 3600
    longest_order_s: float = 18 * 3600
    longish: float = 0.9  # the quantile of the gaps that ends a trip, where the route starts anew
    clear_walking: float = 5.0  # standard errors, by which the time for a metre must lie above zero
    # A login is shared if so many of a shift's changes of aisle lead straight back, out of at least so many.
    zigzag: float = 0.15
    fewest_changes: int = 40


PARAMS = ScanParams()
SHARED_LOGIN = "Two pickers seem to share a login"


class Walking(NamedTuple):
    aisles: Aisles
    relative_error: float  # of the time for a metre


class Scanned(NamedTuple):
    scans: pd.DataFrame  # with trips and orders numbered afresh
    trips: pd.DataFrame  # as `measures` describes them
    walking: Walking | None
    warnings: list[str]


def tick_of(times_s: np.ndarray) -> float:
    """The step of the clock. Even one with seconds is given ten, as a few seconds more make no gap wild."""
    return 60.0 if (times_s % 60 == 0).mean() > 0.9 else 10.0


def trips_of(log: PickLog, scenario: Scenario, bay_part: int | None) -> Scanned:
    keys = [key for key in ("picker", "trip") if key in log.rows]
    scans = log.rows.sort_values([*keys, "time_s"], kind="stable").reset_index(drop=True)
    if "order" in scans:
        scans["order"] = _kept_apart(scans["order"].to_numpy(), scans["time_s"].to_numpy())
    time_s = scans["time_s"].to_numpy()
    gaps_s, tick_s = np.diff(time_s, prepend=np.nan), tick_of(time_s)
    gaps_s[scans[keys].diff().ne(0).any(axis=1).to_numpy() | (gaps_s > PARAMS.longest_stop_s)] = np.nan
    if not np.nansum(gaps_s):
        raise InputError(
            "The log's times do not change from one scan to the next, so they are not the scans' own. Choose another "
            "column as the time (--column time=...), or export a row for each trip, with its start and end."
        )

    at_the_shelf = [
        np.ones(len(scans)),
        (scans["items"] - 1).clip(0),
        scans.get("is_missing", 0 * scans["items"]),
    ]
    if "trip" not in scans:
        # The walks are left out here. Those between trips are long, and would explain away the gaps that are sought.
        is_long = ~regress(np.column_stack(at_the_shelf), gaps_s, np.isfinite(gaps_s), tick_s).is_ordinary
        gaps_s[_begins_a_trip(scans, gaps_s, is_long)] = np.nan
    has_trips, scans["trip"] = "trip" in scans, np.cumsum(np.isnan(gaps_s)) - 1
    gaps_s[interrupted(log, scans, np.roll(time_s, 1), time_s)] = np.nan
    if np.isnan(gaps_s).all():
        raise InputError(
            "Every gap between two scans holds another task. Check the column of tasks (--column task=...)."
        )

    aisles = likeliest_aisles(scans, gaps_s, tick_s, scenario, bay_part) if log.a_place else None
    x_m, y_m = aisles.positions(scans) if aisles else (np.zeros(len(scans)), np.zeros(len(scans)))
    steps_m = _or_usual(aisles.steps_m(x_m, y_m)) if aisles else x_m
    fit = _regression(np.column_stack([steps_m, *at_the_shelf]), gaps_s, tick_s)
    warnings = [] if has_trips else _doubts_without_trips(scans, x_m if aisles else None)
    walking = None
    if aisles and fit.factors[0] > PARAMS.clear_walking * fit.errors[0]:
        walking = Walking(aisles, float(fit.errors[0] / fit.factors[0]))
    elif log.a_place:
        warnings.append(
            "The places do not tell how far pickers walk, so walking was not measured. They need an aisle and then "
            "a bay, as in A07-11."
        )
    return Scanned(scans, _table(scans, fit, gaps_s, steps_m, _or_usual(x_m + y_m)), walking, warnings)


def _regression(features: np.ndarray, gaps_s: np.ndarray, tick_s: float) -> Regression:
    """Lines with the same second were confirmed together, so the gap before them holds the work of all."""
    is_together = (gaps_s == 0) & (tick_s < 60)
    firsts, merged = np.flatnonzero(~is_together), np.zeros(features.shape)
    merged[firsts] = np.add.reduceat(features, firsts)
    return regress(merged, gaps_s, np.isfinite(gaps_s) & ~is_together, tick_s)


def _or_usual(metres: np.ndarray) -> np.ndarray:
    return np.where(np.isnan(metres), np.nanmean(metres) if np.isfinite(metres).any() else 0, metres)


def _table(
    scans: pd.DataFrame, fit: Regression, gaps_s: np.ndarray, steps_m: np.ndarray, home_m: np.ndarray
) -> pd.DataFrame:
    """No scan shows the way out with the first pick, or the way back. They take what the regression expects."""
    trip, time_s, metre_s = scans["trip"].to_numpy(), scans["time_s"].to_numpy(), fit.factors[0]
    is_first = np.diff(trip, prepend=-1) > 0
    first, last = np.flatnonzero(is_first), np.flatnonzero(np.append(is_first[1:], True))
    out_s = fit.expected_s[first] + metre_s * (home_m[first] - steps_m[first])
    back_s = metre_s * home_m[last]

    def within(values: np.ndarray) -> np.ndarray:
        return np.bincount(trip, np.where(is_first, 0, values))

    trips = pd.DataFrame({
        "time_s": time_s[first] - out_s,
        "end_s": time_s[last] + back_s,
        "seconds": out_s + within(fit.mended(gaps_s) + fit.delays_s) + back_s,
        "delays_s": within(fit.delays_s),
        "walking_s": metre_s * (home_m[first] + within(steps_m) + home_m[last]),
        "items": np.bincount(trip, scans["items"]),
        "lines": np.bincount(trip),
    })  # fmt: skip
    if "picker" in scans:
        trips["picker"] = scans["picker"].to_numpy()[first]
    if "is_missing" in scans:
        trips["missing"] = np.bincount(trip, scans["is_missing"])
    if "order" in scans:
        trips["totes"] = np.bincount(scans.drop_duplicates(["trip", "order"])["trip"])
        finishing = scans.sort_values("time_s", kind="stable").drop_duplicates("order", keep="last")["trip"]
        trips["orders"] = np.bincount(finishing, minlength=len(trips))
    return trips


def _kept_apart(order: np.ndarray, time_s: np.ndarray) -> np.ndarray:
    """Orders numbered from 0. A number that comes back on another day is another order."""
    by_time = np.lexsort([time_s, order])
    is_new = (np.diff(order[by_time], prepend=-1) != 0) | (
        np.diff(time_s[by_time], prepend=0) > PARAMS.longest_order_s
    )
    apart = np.empty(len(order), int)
    apart[by_time] = np.cumsum(is_new) - 1
    return apart


def interrupted(log: PickLog, rows: pd.DataFrame, from_s: np.ndarray, to_s: np.ndarray) -> np.ndarray:
    """For each row, whether its picker did another task between these times."""
    if log.other_tasks is None or log.other_tasks.empty:
        return np.zeros(len(rows), bool)
    # One axis for all, on which each picker has a stretch of their own.
    others = np.sort(1e10 * log.other_tasks["picker"].to_numpy() + log.other_tasks["time_s"].to_numpy())
    own_s = 1e10 * rows["picker"].to_numpy()
    return np.asarray(
        np.searchsorted(others, own_s + to_s) > np.searchsorted(others, own_s + from_s, "right")
    )


def _begins_a_trip(scans: pd.DataFrame, gaps_s: np.ndarray, is_long: np.ndarray) -> np.ndarray:
    """A long gap, across which no order goes on. Without orders, the route must start anew, or it may be a lunch."""
    aisle = next((own for name, own in scans.items() if str(name).startswith("part") and own.max() > 0), None)
    starts_anew = is_long if aisle is None else aisle.diff().lt(0).to_numpy()
    if "order" not in scans:
        return np.asarray(is_long & starts_anew)
    is_long = is_long | (starts_anew & (gaps_s > np.nanquantile(gaps_s, PARAMS.longish)))
    changes = scans["zone"].diff().ne(0).to_numpy() if "zone" in scans else np.zeros(len(scans), bool)
    # Where each trip keeps to a zone, an order comes back on the next.
    has_runs = bool(changes.any() and is_long[changes].mean() > 0.5)
    keys, rows = ["picker", "order", "zone"] if has_runs else ["picker", "order"], np.arange(len(scans))
    last_row = pd.Series(rows).groupby([scans[key] for key in keys]).transform("max").to_numpy()
    return np.asarray((is_long | (changes & has_runs)) & (np.roll(np.maximum.accumulate(last_row), 1) < rows))


def _doubts_without_trips(scans: pd.DataFrame, x_m: np.ndarray | None) -> list[str]:
    mend = "A column with each trip's number would settle it."
    if x_m is None or "order" not in scans:
        return [
            f"Trips were told apart by the longer gaps. A break or a shared login can mislead that. {mend}"
        ]
    moves = scans.assign(x_m=x_m, day=scans["time_s"] // 86_400).dropna(subset="x_m")
    moves = moves[moves["x_m"].diff().ne(0)]
    is_back = (
        moves["x_m"].eq(moves["x_m"].shift(2)).groupby([moves["picker"], moves["day"]]).agg(["mean", "size"])
    )
    if shared := ((is_back["mean"] > PARAMS.zigzag) & (is_back["size"] >= PARAMS.fewest_changes)).sum():
        return [
            f"{SHARED_LOGIN} in {shared:,} of {len(is_back):,} shifts, which makes the rate too high. {mend}"
        ]
    return []
