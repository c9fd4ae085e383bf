"""A roster and its simulated weeks as plain data: the JSON of `storefill week`, and its table of picks."""

from typing import Any

import numpy as np
import pandas as pd

from storefill.engine.wave import COBOT, PICKER
from storefill.week.outcome import Outcome
from storefill.week.simulation.limits import NO_LIMIT
from storefill.week.tally import LATE_BY_MINUTES


def outcome_summary(outcome: Outcome) -> dict[str, Any]:
    """Counts are for a mean week."""
    roster, on_time, backlog = outcome.roster, outcome.on_time, outcome.mean("backlog")
    return {
        "picker_hours": outcome.hours,
        "shift_hours": roster.hours,
        "hours_by_activity": outcome.hours_by_activity,
        "shifts": [
            shift.model_dump() | ({} if break_h is None else {"break_h": break_h})
            for shift, break_h in zip(roster.shifts, roster.breaks_h, strict=True)
        ],
        "roster": [
            [int(crew) if crew.is_integer() else crew for crew in day] for day in roster.by_hour.tolist()
        ],
        "weeks": len(outcome.rows),
        "on_time": on_time.mean,
        "on_time_ci": [on_time.low, on_time.high],
        "on_time_by_day": outcome.on_time_by_day.tolist(),
        "large_orders_on_time": outcome.large_on_time,
        "late_orders": [
            {"up_to_minutes": minutes, "share": share}
            for minutes, share in zip((*LATE_BY_MINUTES, None), outcome.late_shares.tolist(), strict=True)
        ],
        "items_ordered": float(outcome.mean("items_ordered")),
        "items_picked": float(outcome.mean("items_picked")),
        "items_left": float(outcome.mean("items_ordered") - outcome.mean("items_picked")),
        "unfinished_share": outcome.unfinished_share,
        "shopper_items": outcome.shopper_items,
        "failed_items": float(outcome.mean("failed_items")),
        "idle_hours": outcome.totals.idle_hours,
        "items_per_picking_hour": outcome.items_per_picking_hour,
        "pickers_busy": outcome.busy_share(PICKER),
        "cobots_busy": outcome.busy_share(COBOT),
        "backlog": backlog.tolist(),
    }


def _empty_if_never(times_s: np.ndarray) -> np.ndarray:
    return np.where(np.isfinite(times_s), times_s, np.nan)


def first_weeks_picks(outcome: Outcome, point_ids: list[str]) -> pd.DataFrame:
    """A row for each item. Pickers are numbered by their shifts, anew each day.

    Work at the drop-off, totes, batteries, mistakes and stock-outs add the columns by which they can be checked.
    """
    cobots, shop, limits = outcome.side.cobots, outcome.side.shop, outcome.side.shop.limits
    orders, log = outcome.side.play(outcome.roster, 0)
    pickers = len(outcome.roster.rows)
    names = np.array(
        [*(f"cobot-{k + 1}" for k in range(cobots)), *(f"picker-{k + 1}" for k in range(pickers)), ""], object
    )

    def times(name: str) -> np.ndarray:
        return _empty_if_never(log.items[name])

    picks = pd.DataFrame({
        "order": orders.order + 1,
        "point": np.array([*point_ids, "back room"], object)[orders.point],
        "placed_s": orders.placed_s[orders.order],
        "due_s": orders.due_s[orders.order],
        "resource": names[log.items["resource"]],  # NOBODY is the last
        "picked_s": times("picked_s"),
        "ready_s": times("ready_s"),
    })  # fmt: skip
    if shop.has_dropoff_work:
        picks["done_s"] = _empty_if_never(log.done_s)[orders.order]
    if limits.handover_s:
        picks["handed_s"] = _empty_if_never(log.handed_s)[orders.order]
    if limits.run_s < np.inf or shop.has_totes or limits.trolleys < NO_LIMIT:
        picks["set_out_s"] = times("set_out_s")
    if limits.missing_share:
        picks["missing"] = log.items["is_missing"].astype(bool)
    if limits.failure_share or (limits.missing_share and cobots):
        picks["failed_by"], picks["failed_s"] = names[log.items["failed_by"]], times("failed_s")
    return picks
