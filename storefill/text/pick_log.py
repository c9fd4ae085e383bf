"""What a pick log says, what it would change in the store, and how the model did on it."""

from typing import Any

import pandas as pd

from storefill.demand.week import baskets_of, clock_time, orders_by_hour
from storefill.importers.picklogs.places import parts_of
from storefill.measuring import adopting
from storefill.measuring.adopting import MISSING, PACKING, TOTES
from storefill.measuring.measures import Measures
from storefill.measuring.testing import FEWEST_DAYS
from storefill.measuring.time_study import TimeStudy
from storefill.scenario import Scenario
from storefill.scenario.measured import Measured
from storefill.scenario.ranges import PICK_RATE, RANGES, WALKING
from storefill.scenario.trade import date_of
from storefill.statistics import Estimate
from storefill.text import words

# Each measure's label and form, and the columns that would give it.
_MEASURES = {
    PICK_RATE: ("Items a picker picks an hour", "{:,.0f}", ""),
    WALKING: ("Picking time spent walking", "{:.0%}", "each scan's place, such as A07-11"),
    TOTES: ("Totes on a trolley", "{:.0f}", "the orders"),
    PACKING: ("Packing an order (minutes)", "{:.1f}", "the times and orders of each picker's trips"),
    MISSING: ("Items out of stock", "{:.1%}", "each scan's outcome"),
}
_FORMS = {"scans": "each scan", "trips": "each trip", "days": "each picker and day"}


def headline(found: Measures) -> str:
    return f"Pickers {_pace(found.items_per_hour.mean, found.walking_share)}."


def in_use(scenario: Scenario) -> str:
    rate, share = scenario.picking.items_per_hour, scenario.picking.walking_share
    return (
        f"In your store, pickers {_pace(rate, share)}." if rate else "Your store's pick rate is open again."
    )


def _pace(rate: float, walking_share: float | None) -> str:
    walking = f", and walk for {walking_share:.0%} of their time on trips" if walking_share else ""
    return f"pick {rate:,.0f} items an hour{walking}"


def extent(found: Measures) -> str:
    days, orders = found.by_day.index, found.total("orders")
    amounts = f"{words.count(orders, 'order')} with " if orders else ""
    span = f"{_day(days[0])} to {_day(days[-1])} {date_of(days[-1]).year}"
    return f"From {amounts}{found.total('items'):,} items, on {words.count(len(days), 'day')}: {span}."


def _day(day: int) -> str:
    return f"{date_of(day).day} {date_of(day):%b}"


def hours_by_activity(found: Measures) -> dict[str, float]:
    """In a week, as far as the log tells them apart."""
    on_trips, walking, delays, between = (
        found.hours_a_week(column) or 0.0 for column in ("seconds", "walking_s", "delays_s", "between_s")
    )
    hours = {
        "Picking at the shelf" if walking else "Walking and picking": on_trips - walking - delays,
        "Walking": walking,
        "Short stops on the way": delays,
        "Between trips": between,
    }
    return {name: amount for name, amount in hours.items() if amount}


def in_a_line(found: Measures) -> str:
    parts = (f"{name.lower()} {amount:,.1f}" for name, amount in hours_by_activity(found).items())
    return f"Hours a week, without breaks and waiting: {', '.join(parts)}."


def measures(study: TimeStudy, scenario: Scenario) -> pd.DataFrame:
    """Each beside the value that it would replace."""
    values, rows = adopting.measured_inputs(study.measures, scenario), list[tuple[str, ...]]()
    for path, (label, form, needs) in _MEASURES.items():
        measured = _shown(values[path], form) if path in values else f"Needs a column with {needs}"
        rows.append((label, measured, _now(scenario, path, form)))
    if study.measures.total("orders") and not adopting.keeps_its_orders(scenario):
        both = study.applied(scenario), scenario
        rows.append(("Items an order", *(words.mean(baskets_of(one).mean) for one in both)))
        if study.measures.covers_a_week:
            rows.append(("Orders a week", *(f"{orders_by_hour(one).sum():,.0f}" for one in both)))
        if both[0].week.booked_share != scenario.week.booked_share:
            rows.append(("Orders booked the day before", "All, it seems: picking ends early", "None"))
    return pd.DataFrame(rows, columns=["Measure", "In the log", "Your store now"])


def _now(scenario: Scenario, path: str, form: str) -> str:
    if scenario.is_set(path) and scenario.get(path) is not None:
        return form.format(scenario.get(path))
    return (
        f"{form.format(RANGES[path].likely)}, a guess"
        if path in RANGES
        else "A guess from the research paper"
    )


def _shown(value: Any, form: str) -> str:
    if not isinstance(value, Estimate):
        return form.format(value)
    low, high = form.format(value.low), form.format(value.high)
    return form.format(value.mean) + ("" if low == high else f" ({low} to {high})")


def assumed(study: TimeStudy, scenario: Scenario) -> list[str]:
    """What the measures rest on, and what becomes of the log's orders."""
    found, lines = study.measures, []
    if found.pack_minutes:
        apart = ", less your handovers and joining" if adopting.minutes_apart(scenario) else ""
        lines.append(f"A log cannot show what is done between trips. It is taken to be packing{apart}.")
    if not found.total("orders"):
        return lines
    if adopting.keeps_its_orders(scenario):
        lines.append("Your uploaded orders stay, as they tell when orders come in.")
    elif day := adopting.day_inputs(found, scenario):
        if "week.picking_starts" in day:
            lines.append(f"Picking will start at {clock_time(day['week.picking_starts'])}, as in the log.")
        lines.append("The week's orders follow the hours at which they were picked.")
        if "week.booked_share" in day:
            lines.append("If some are for the same day, lower “Orders booked for a slot” on Week.")
    elif found.covers_a_week and not scenario.week.has_slots:
        lines.append(
            "The log's picking lies outside your store's hours, so its times of day are not used. See Week."
        )
    return lines


def places(found: Measures) -> str:
    if found.walking is None:
        return ""
    parts, bay = parts_of(found.log.a_place), found.walking.aisles.bay_part
    return f"A place such as {found.log.a_place} is read as aisle {''.join(parts[:bay])}, bay {parts[bay]}."


def how_read(found: Measures) -> str:
    roles = ", ".join(f"{role} '{heading}'" for role, heading in found.log.columns.items())
    return f"Read as a row for {_FORMS[found.log.form]}: {roles}."


def verdict(record: Measured) -> str:
    """Of the back-test."""
    error, days = record.error, words.count(record.tested_days, "day")
    size = f"{abs(error):.0%} too {'few' if error < 0 else 'many'} hours"
    size = "the right hours" if size.startswith("0%") else size
    margin = f"give or take {record.error_margin:.0%}"
    result = f"For the last {days}, which it had not seen, it gave {size} ({margin})."
    if record.is_trusted:
        return f"The model passed its test. {result}"
    if not record.is_refuted:
        return f"The model's test is unclear. {result} A longer log would tell."
    mend = "If something changed then, such as the staff or the shelves, use a log from after that."
    return f"The model is too far off to trust. {result} {mend}"


def back_test(study: TimeStudy) -> str:
    if study.check:
        return verdict(study.record)
    if not study.measures.total("orders"):
        return "The model was not tested, as that needs a log with the orders of each scan or trip."
    return f"The model was not tested. That needs a log of {FEWEST_DAYS} days or more."


def evidence(scenario: Scenario) -> str:
    """Whether the store was measured, and the model tested on it."""
    if (record := scenario.measured) is None:
        return "This store has not been measured from a pick log, and the model has not been tested on it."
    text = f"This store was measured from a pick log of {words.count(record.days, 'day')}"
    if scenario.picking.items_per_hour != record.items_per_hour:
        text += ", but its pick rate has been changed since"
    if not record.tested_days:
        return f"{text}. The model has not been tested on it."
    return f"{text}. {verdict(record)} The range of every saving allows for that."


def change(study: TimeStudy) -> str:
    assert study.change
    saved = study.change.saved
    ends = sorted(abs(end) for end in (saved.low, saved.high))
    if not saved.is_clear:
        text = f"There is no clear difference from the earlier log: within {ends[1]:,.1f} hours a week."
    else:
        way = "saved" if saved.mean > 0 else "cost"
        text = f"The change {way} {abs(saved.mean):,.1f} hours of work a week ({ends[0]:,.1f} to {ends[1]:,.1f})."
    if (foretold := study.change.foretold) is None:
        return text
    return f"{text} The model predicted {'a saving' if foretold >= 0 else 'a cost'} of {abs(foretold):,.1f}."


def about_the_change(study: TimeStudy) -> str:
    assert study.change and study.earlier
    hours = "picking and packing" if study.change.has_packing else "picking"
    text = (
        f"That is the time for {hours} the later orders, against what the old way would have taken for them."
    )
    if study.change.foretold is None:
        text += " Only a change in totes shows in a log, so compare any other with its row on Options."
    else:
        totes = f"{study.earlier.totes} to {study.measures.totes} totes"
        text += f" The prediction, for going from {totes}, used only the earlier log."
    return f"{text} It is no proof of the cause: other staff or goods may have played a part."
