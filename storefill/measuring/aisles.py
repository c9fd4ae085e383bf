"""The metres between a log's places. Of the ways to lay them out in parallel aisles, that one counts which best
explains the gaps between scans.
"""

from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

from storefill.errors import InputError
from storefill.measuring.robust import regress
from storefill.scenario import Scenario

_JUDGED_SCANS = 20_000


class Aisles(NamedTuple):
    """Trips start and end at the front of the first aisle."""

    bay_part: int  # of a place, from 0. The parts before it name the aisle
    cross_aisles: int
    is_winding: bool  # so that every other aisle numbers its bays from the back
    length_m: float
    spacing_m: float

    def positions(self, scans: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
        """Each scan's metres along the front and into its aisle. NaN where its place is not known."""
        parts = [scans[f"part{part}"].to_numpy() for part in range(self.bay_part + 1)]
        is_known, aisle = parts[0] >= 0, np.zeros(len(scans), int)
        for part in parts[:-1]:
            aisle = aisle * (part.max() + 2) + part + 1
        aisle = np.searchsorted(np.unique(aisle[is_known]), aisle)
        bays = np.unique(parts[-1][is_known])
        depth = (np.searchsorted(bays, parts[-1]) + 0.5) / len(bays)
        depth = np.where(self.is_winding & (aisle % 2 == 1), 1 - depth, depth)
        return np.where(is_known, aisle * self.spacing_m, np.nan), depth * self.length_m

    def steps_m(self, x_m: np.ndarray, y_m: np.ndarray) -> np.ndarray:
        """The shortest walk to each position from the one before."""
        across_m, before_m = np.abs(x_m - np.roll(x_m, 1)), np.roll(y_m, 1)
        walkways = np.linspace(0, self.length_m, self.cross_aisles + 2)
        around_m = np.min([np.abs(before_m - at) + np.abs(y_m - at) for at in walkways], axis=0)
        return np.where(across_m == 0, np.abs(y_m - before_m), across_m + around_m)


def likeliest_aisles(
    scans: pd.DataFrame, gaps_s: np.ndarray, tick_s: float, scenario: Scenario, bay_part: int | None
) -> Aisles | None:
    """None where the places have no aisle and bay. `bay_part` is the user's choice, from 1."""
    parts, plan = sum(name.startswith("part") for name in scans.columns), scenario.store.plan
    if bay_part is not None and not 2 <= bay_part <= parts:
        raise InputError(
            f"The log's places have {parts} parts, and the bay must follow the aisle (--bay-part)."
        )
    varying = [part for part in range(parts) if scans[f"part{part}"].max() > 0]
    bay_parts = varying[1:] if bay_part is None else [bay_part - 1]
    crossings = [plan.cross_aisles] if scenario.is_set("store.plan.cross_aisles") else [0, 1]
    scans, gaps_s = scans[:_JUDGED_SCANS], gaps_s[:_JUDGED_SCANS]
    if not (bay_parts and np.isfinite(gaps_s).any() and (scans["part0"] >= 0).any()):
        return None
    most_s = np.nanquantile(gaps_s, 0.75) + tick_s  # that a miss counts for, so that wild gaps choose nothing

    def misfit(aisles: Aisles) -> float:
        metres = aisles.steps_m(*aisles.positions(scans))
        if not (is_usable := np.isfinite(gaps_s + metres)).any():
            return np.inf
        features = np.column_stack([np.ones(len(scans)), scans["items"], np.nan_to_num(metres)])
        misses_s = np.abs(gaps_s - regress(features, gaps_s, is_usable, tick_s).expected_s)[is_usable]
        return float((np.minimum(misses_s, most_s) ** 2).mean())

    ways = product(bay_parts, crossings, (False, True))
    return min((Aisles(*way, plan.aisle_length_m, plan.aisle_spacing_m) for way in ways), key=misfit)
