"""A change to a scenario in a few words, for its history."""

from collections.abc import Mapping
from typing import Any

from storefill.scenario import Scenario
from storefill.scenario.differences import changed_inputs
from storefill.scenario.provenance import overlap
from storefill.scenario.ranges import (
    PARTICIPATION,
    RANGES,
    RANGES_ON_REQUEST,
    RELATIVE_RANGES,
    WONT_PICK,
    range_path,
)
from storefill.scenario.usual import usual_values
from storefill.text.advice import is_money
from storefill.text.assumptions import source_shown, written_out

_MOST_NAMED = 3
# For the inputs that have no label of their own, by how their paths begin. The first that fits is taken.
_SUBJECTS = {
    "store.floor": "the floor",
    "store.plan": "the floor plan",
    "store": "the categories",
    "orders.matches": "the shelves for names",
    "orders.waves": "the study's waves",
    "week.own_shifts": "your rota",
    "week.own_": "the crew to try",
    "week.fixed_shifts": "the fixed shifts",
    "week.days": "the days with other hours",
    "week.typed": "the week by hour",
    "week.time_zone": "the time zone",
    "risk": "a range",
    "options": "the options",
    "chain": "the table of stores",
}


def described(before: Scenario, after: Scenario) -> str:
    """Such as "Wage an hour 17.50 → 25". What only follows from a source is left out."""
    if before.experiment != after.experiment and not changed_inputs(before, after):
        return _experiment(before, after)
    settings = set(Scenario.settings())
    newly_set = [
        path
        for path in Scenario.settings()
        if before.is_set(path) != after.is_set(path) and before.get(path) == after.get(path)
    ]
    paths = list(dict.fromkeys([*changed_inputs(before, after), *newly_set]))
    paths = [path for path in paths if not any(overlap(path, one.input) for one in after.derived)] or paths
    said = [f"Named “{after.name}”"] * ("name" in paths)
    for path in paths:
        if path in settings and not path.startswith(("week.days", "risk")):
            old, new = value(before, path), value(after, path)
            said += [f"{label(path)} {old} → {new}"] * (old != new or path in newly_set)
        elif subject := next((to for start, to in _SUBJECTS.items() if path.startswith(start)), None):
            said.append(f"Changed {subject}")
    said = list(dict.fromkeys(said)) or ["Changed the store"]
    more = f"; and {len(said) - _MOST_NAMED} more" * (len(said) > _MOST_NAMED)
    return "; ".join(said[:_MOST_NAMED]) + more


def _experiment(before: Scenario, after: Scenario) -> str:
    old, new = before.experiment, after.experiment
    for path in (path for path in new if path not in old or old[path] != new[path]):
        return f"{tried(path, new[path])} on the Research pages"
    return f"No longer tried: {', '.join(label(path) for path in old if path not in new)}"


def tried(path: str, to: Any) -> str:
    return f"Trying “{label(path)}” at {written_out(path, to)}"


def label(path: str) -> str:
    return Scenario.field(path).title or path


def value(scenario: Scenario, path: str) -> str:
    """As its field shows it."""
    number = scenario.get(path)
    is_open = path in (PARTICIPATION, WONT_PICK, *RANGES, *RELATIVE_RANGES) and not scenario.is_set(path)
    if number is None or is_open or path in usual_values(scenario):
        return "(empty)"
    has_cents = is_money(path) and round(number, 2) == number != int(number)
    return f"{number:,.2f}" if has_cents else written_out(path, number)


def ranges_kept(scenario: Scenario, answers: Mapping[str, Any]) -> str:
    """A note on the typed inputs that the advice still varies, as the user has given them a range. Or nothing."""
    ranged = [
        f"“{label(path)}”"
        for path in (*RANGES, *RELATIVE_RANGES, *RANGES_ON_REQUEST)
        if answers.get(path) is not None and scenario.get(range_path(path)).ends
    ]
    where = "Change or empty it under Economics, in “Change the ranges”."
    return f"The range that you gave for {' and '.join(ranged)} still holds. {where}" if ranged else ""


def titled(scenario: Scenario, path: str, title: str | None = None) -> str:
    """A field's label, with the source of its value where that was not typed."""
    source = source_shown(scenario, path)
    return f"{title or label(path)} · {source}" if source else title or label(path)
