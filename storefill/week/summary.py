"""A roster and its simulated weeks as plain data: the JSON of `storefill week`, and its table of picks."""

from typing import Any

import numpy as np
import pandas as pd

from storefill.engine.state import NOBODY
from storefill.engine.wave import COBOT, PICKER
from storefill.week.outcome import Outcome
from storefill.week.tally import LATE_BY_MINUTES


def outcome_summary(outcome: Outcome) -> dict[str, Any]:
    """Counts are for a mean week."""
    roster, on_time, backlog = outcome.roster, outcome.on_time, outcome.mean("backlog")
    return {
        "picker_hours": roster.hours,
        "shifts": [shift.model_dump() for shift in roster.shifts],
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
        "items_left": float(backlog[-1, -1]),
        "shopper_items": outcome.shopper_items,
        "items_per_picking_hour": outcome.items_per_picking_hour,
        "pickers_busy": outcome.busy_share(PICKER),
        "cobots_busy": outcome.busy_share(COBOT),
        "backlog": backlog.tolist(),
    }


def first_weeks_picks(outcome: Outcome, point_ids: list[str]) -> pd.DataFrame:
    """A row for each item. Pickers are numbered by their shifts, anew each day."""
    cobots = outcome.side.cobots
    orders, log = outcome.side.play(outcome.roster, outcome.work.series, 0)
    order = np.repeat(np.arange(len(orders.placed_s)), np.diff(orders.first_item))
    resource = log.items["resource"]
    names = [
        f"cobot-{k + 1}" if k < cobots else f"picker-{k - cobots + 1}"
        for k in range(resource.max(initial=0) + 1)
    ]
    is_picked = resource != NOBODY
    return pd.DataFrame({
        "order": order + 1,
        "point": np.array(point_ids, object)[orders.point],
        "placed_s": orders.placed_s[order],
        "due_s": orders.due_s[order],
        "resource": np.where(is_picked, np.array(names, object)[resource], ""),
        "picked_s": np.where(is_picked, log.items["picked_s"], np.nan),
        "ready_s": np.where(is_picked, log.items["ready_s"], np.nan),
    })  # fmt: skip
