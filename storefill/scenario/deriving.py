"""Values that follow from a source, such as an export or a count, laid over what the user typed.

What was typed stays beneath them, so taking a source away gives back the scenario as it would be without it.
"""

from collections.abc import Callable, Mapping
from typing import Any

from storefill.scenario.base import Grid
from storefill.scenario.provenance import Derived, Source
from storefill.scenario.whole import Scenario


def derive(scenario: Scenario, source: Source, values: Mapping[str, Any]) -> Scenario:
    """Lay the source's values on top, in place of any that it gave for the same inputs before."""
    beneath = _lifting(scenario, lambda entry: entry.source == source and entry.input in values)
    entries = list(beneath["derived"])
    for path in values:
        before = beneath.get(path, scenario.get(path))
        text = before.as_text() if isinstance(before, Grid) else before
        entries.append(Derived(input=path, source=source, before=text))
    return scenario.replace({**beneath, **values, "derived": entries})


def withdrawal(scenario: Scenario, source: Source) -> dict[str, Any]:
    """The changes that take away all of a source's values."""
    return _lifting(scenario, lambda entry: entry.source == source)


def uncovered(scenario: Scenario, paths: list[str]) -> Scenario:
    """The scenario with these inputs as the user typed them, whatever source has covered them."""
    return scenario.replace(_lifting(scenario, lambda entry: entry.input in paths))


def _lifting(scenario: Scenario, goes: Callable[[Derived], bool]) -> dict[str, Any]:
    """The changes that take some entries out. A later entry for the same input inherits what lay beneath."""
    bare: dict[str, Any] = {}
    entries = []
    for entry in scenario.derived:
        if goes(entry):
            bare.setdefault(entry.input, entry.before)
        elif entry.input in bare:
            entries.append(entry.replace({"before": bare.pop(entry.input)}))
        else:
            entries.append(entry)
    # These two lists describe what was typed, which no source changes.
    return bare | {"derived": entries, "confirmed": scenario.confirmed, "guessed": scenario.guessed}
