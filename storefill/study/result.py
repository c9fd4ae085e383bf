"""What the replications of some waves, under one policy and fleet, add up to."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from storefill.engine import tally
from storefill.engine.wave import COBOT, PICKER
from storefill.errors import InputError
from storefill.statistics import Estimate, estimate, proportion
from storefill.study.case import Case


class Result:
    """Figures over several waves are means of the waves' own, as in the paper. Rates are fractions."""

    def __init__(self, cases: Sequence[Case], rows: Sequence[np.ndarray]) -> None:
        self._cases, self._rows = list(cases), list(rows)
        self.scenario, self.policy = cases[0].scenario, cases[0].policy
        self.waves = [case.picks.name for case in cases]
        self.replications = len(rows[0])
        self._wanted = np.array([[case.picks.total_items] for case in cases])

    def __repr__(self) -> str:
        return f"Result({self.policy}, {len(self.waves)} waves, pick rate {self.pick_rate.mean:.1%})"

    def by_wave(self) -> list["Result"]:
        return [Result([case], [rows]) for case, rows in zip(self._cases, self._rows, strict=True)]

    @property
    def items(self) -> int:
        return int(self._wanted.sum())

    @cached_property
    def pick_rates(self) -> np.ndarray:
        """[wave, replication]. A wave that wants nothing misses nothing."""
        return 1 - (self._wanted - self._both(tally.ITEMS)) / np.maximum(self._wanted, 1)

    @cached_property
    def pick_rate(self) -> Estimate:
        return self._estimate(self.pick_rates)

    @property
    def share_of_all_items(self) -> Estimate:
        """The pick rate with each wave weighed by its size."""
        missed = (self._wanted - self._both(tally.ITEMS)).sum(axis=0, keepdims=True)
        return self._estimate(1 - missed / max(self.items, 1))

    @cached_property
    def orders_completed(self) -> Estimate | None:
        """The share of all orders with every item picked; None where the waves do not know their orders."""
        pairs = [
            (case.picks, rows)
            for case, rows in zip(self._cases, self._rows, strict=True)
            if case.picks.total_items
        ]
        if not pairs or not all(picks.orders for picks, _ in pairs):
            return None
        missed = np.sum(
            [picks.unfinished(rows[:, tally.FIRST_LEFT :]).sum(axis=1) for picks, rows in pairs], axis=0
        )
        return estimate(1 - missed / sum(picks.orders or 0 for picks, _ in pairs), exact=self._exact)

    @property
    def finish_chance(self) -> Estimate:
        """That a wave ends with every item picked."""
        return proportion(self.pick_rates == 1, self._exact)

    @property
    def cobot_items(self) -> Estimate:
        """Picked by shoppers in one wave."""
        return self._estimate(self._column(tally.ITEMS + COBOT), high=np.inf)

    @property
    def cobot_item_share(self) -> Estimate:
        """Of the items picked."""
        return self._cobot_share(tally.ITEMS)

    @property
    def cobot_point_share(self) -> Estimate:
        return self._cobot_share(tally.POINTS)

    def versus(self, other: "Result") -> Estimate:
        """This pick rate less the other's, paired: both met the same shoppers."""
        if (self.waves, self.replications) != (other.waves, other.replications):
            raise InputError("Only results of the same waves and replications can be paired. Run both alike.")
        differences = (self.pick_rates - other.pick_rates).mean(axis=0)
        return estimate(differences, low=-1, exact=self._exact and other._exact)

    def time_use(self) -> dict[str, dict[str, float]]:
        """The seconds of a wave that one cobot, and one picker, spends on each activity."""
        fleet, use = self.scenario.fleet, {}
        for name, kind, count in (("cobot", COBOT, fleet.cobots), ("picker", PICKER, fleet.pickers)):
            if count:
                columns = {"travel_s": tally.TRAVEL_S, "wait_s": tally.WAIT_S, "pick_s": tally.PICK_S}
                busy = {
                    key: float(self._column(column + kind).mean()) / count for key, column in columns.items()
                }
                use[name] = busy | {
                    "idle_s": max(0.0, self.scenario.picking.wave_minutes * 60 - math.fsum(busy.values()))
                }
        return use

    def left_by_point(self) -> dict[str, float]:
        """The items left at each point in an average wave, most first."""
        left: dict[str, float] = defaultdict(float)
        points = self.scenario.store.points
        for case, rows in zip(self._cases, self._rows, strict=True):
            for index, items in zip(case.picks.points, rows[:, tally.FIRST_LEFT :].mean(axis=0), strict=True):
                if items:
                    left[points[index].point] += float(items) / len(self.waves)
        return dict(sorted(left.items(), key=lambda entry: -entry[1]))

    def events(self, replication: int | None = None) -> pd.DataFrame:
        """The event log of one replication, counted from 1, or of all. It is simulated again, not stored."""
        if replication is not None and not 1 <= replication <= self.replications:
            raise InputError(f"There is no replication {replication}. Choose from 1 to {self.replications}.")
        chosen = range(self.replications) if replication is None else range(replication - 1, replication)
        return pd.concat([case.events(chosen) for case in self._cases], ignore_index=True)

    def summary(self) -> dict[str, Any]:
        """Every figure as plain values: a row of `storefill simulate --json`."""
        fleet, rates = self.scenario.fleet, self.pick_rates
        return {
            "wave": self.waves[0] if len(self.waves) == 1 else "all",
            "policy": self.policy,
            "cobots": fleet.cobots,
            "pickers": fleet.pickers,
            "participation": self.scenario.shoppers.participation,
            "replications": self.replications,
            "items": self.items,
            "pick_rate": self.pick_rate.mean,
            "pick_rate_ci": [self.pick_rate.low, self.pick_rate.high],
            "pick_rate_sd": float(rates.std(ddof=1)) if rates.size > 1 else 0.0,
            "pick_rate_p5_p95": np.quantile(rates, [0.05, 0.95]).tolist(),
            "orders_completed": self.orders_completed and self.orders_completed.mean,
            "finish_chance": self.finish_chance.mean,
            "cobot_item_share": self.cobot_item_share.mean,
            "cobot_point_share": self.cobot_point_share.mean,
            "largest_cobot_load": int(self._column(tally.LARGEST_COBOT_LOAD).max()),
            "abandonments": float(self._column(tally.ABANDONMENTS).mean()),
            "reallocations": float(self._column(tally.REALLOCATIONS).mean()),
            "time_use": self.time_use(),
            "left_by_point": self.left_by_point(),
        }

    @property
    def _exact(self) -> bool:
        no_chance_meetings = not self.scenario.fleet.cobots or self._cases[0].arrivals is not None
        return no_chance_meetings and not self.scenario.picking.variability

    def _column(self, column: int) -> np.ndarray:
        return np.array([rows[:, column] for rows in self._rows])

    def _both(self, column: int) -> np.ndarray:
        return self._column(column + COBOT) + self._column(column + PICKER)

    def _estimate(self, values: np.ndarray, high: float = 1.0) -> Estimate:
        return estimate(values.mean(axis=0), high=high, exact=self._exact)

    def _cobot_share(self, column: int) -> Estimate:
        cobots, everyone = self._column(column + COBOT).sum(axis=0), self._both(column).sum(axis=0)
        # A ratio of totals, with its interval by the delta method.
        share, scale = cobots.sum() / max(everyone.sum(), 1), everyone.mean() or 1.0
        return estimate(share + (cobots - share * everyone) / scale, exact=self._exact)
