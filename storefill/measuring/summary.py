"""A time study as JSON. What the log cannot give is null."""

from typing import TypedDict

from storefill.measuring.testing import BackTest, Change
from storefill.measuring.time_study import TimeStudy
from storefill.scenario.trade import date_of
from storefill.statistics import Estimate


class DaySummary(TypedDict):
    day: str
    actual_hours: float
    simulated_hours: float


class CheckSummary(TypedDict):
    days: int
    actual_hours: float
    simulated_hours: float
    error: float
    error_ci: list[float]
    trusted: bool
    by_day: list[DaySummary]


class ChangeSummary(TypedDict):
    hours_saved: float
    hours_saved_ci: list[float]
    hours_foretold: float | None


class PickLogSummary(TypedDict):
    form: str
    days: int
    orders: int | None
    lines: int | None
    items: int | None
    trips: int | None
    picking_hours_a_week: float | None
    hours_a_week: float | None
    items_per_hour: float | None
    items_per_hour_ci: list[float]
    walking_share: float | None
    totes: int | None
    pack_minutes: float | None
    pack_minutes_ci: list[float] | None
    missing_share: float | None
    check: CheckSummary | None
    change: ChangeSummary | None
    columns: dict[str, str]
    notes: list[str]
    warnings: list[str]


def pick_log_summary(study: TimeStudy) -> PickLogSummary:
    found, form = study.measures, study.measures.log.form
    rate, packing, missing = found.items_per_hour, found.pack_minutes, found.missing_share
    return {
        "form": form,
        "days": len(found.by_day),
        "orders": found.total("orders"),
        "lines": found.total("lines"),
        "items": found.total("items"),
        "trips": None if form == "days" else len(found.trips),
        "picking_hours_a_week": _rounded(found.hours_a_week("seconds"), 1),
        "hours_a_week": _rounded(found.hours_a_week("seconds", "between_s"), 1),
        "items_per_hour": _rounded(rate.mean, 1),
        "items_per_hour_ci": _ends(rate, 1),
        "walking_share": _rounded(found.walking_share, 3),
        "totes": found.totes,
        "pack_minutes": _rounded(packing.mean, 2) if packing else None,
        "pack_minutes_ci": _ends(packing, 2) if packing else None,
        "missing_share": _rounded(missing.mean, 3) if missing else None,
        "check": _check(study.check, study.record.is_trusted) if study.check else None,
        "change": _change(study.change) if study.change else None,
        "columns": found.log.columns,
        "notes": found.log.notes,
        "warnings": study.warnings,
    }


def _rounded(value: float | None, decimals: int) -> float | None:
    return None if value is None else round(value, decimals)


def _ends(estimate: Estimate, decimals: int) -> list[float]:
    return [round(estimate.low, decimals), round(estimate.high, decimals)]


def _check(check: BackTest, is_trusted: bool) -> CheckSummary:
    days = zip(check.by_day.index, check.by_day["actual"], check.by_day["simulated"], strict=True)
    return {
        "days": len(check.by_day),
        "actual_hours": round(float(check.by_day["actual"].sum()), 1),
        "simulated_hours": round(float(check.by_day["simulated"].sum()), 1),
        "error": round(check.error.mean, 4),
        "error_ci": _ends(check.error, 4),
        "trusted": is_trusted,
        "by_day": [
            {
                "day": str(date_of(day)),
                "actual_hours": round(actual, 2),
                "simulated_hours": round(simulated, 2),
            }
            for day, actual, simulated in days
        ],
    }


def _change(change: Change) -> ChangeSummary:
    return {
        "hours_saved": round(change.saved.mean, 1),
        "hours_saved_ci": _ends(change.saved, 1),
        "hours_foretold": _rounded(change.foretold, 1),
    }
