"""The two starting points: the study's assumptions, and cautious guesses for whatever the user has not set."""

from collections.abc import Iterable

from storefill.scenario.real_store import ASSUMPTIONS, CAUTIOUS, GOODS, IN_A_WAVE_TOO
from storefill.scenario.whole import Scenario


def cautious(scenario: Scenario) -> Scenario:
    guesses = {path: scenario.guess(path) for path in CAUTIOUS if not scenario.is_set(path)}
    return scenario.replace(guesses | {"guessed": tuple(guesses), "confirmed": scenario.confirmed})


def without_guesses(scenario: Scenario) -> Scenario:
    """The study's assumptions, but for what the user has set."""
    return at_defaults(scenario, [path for path in scenario.guessed if not scenario.is_set(path)]).replace(
        {"guessed": ()}
    )


def is_optimistic(scenario: Scenario) -> bool:
    """Whether any of the study's assumptions still stands in for an input of a real store."""
    return not all(path in scenario.guessed or scenario.is_set(path) for path in CAUTIOUS)


def other_start(scenario: Scenario) -> Scenario:
    return without_guesses(scenario) if scenario.guessed else cautious(scenario)


def at_defaults(scenario: Scenario, paths: Iterable[str]) -> Scenario:
    defaults = {path: Scenario.field(path).default for path in paths}
    return scenario.replace(
        defaults | {"confirmed": [one for one in scenario.confirmed if one not in defaults]}
    )


def departures(scenario: Scenario) -> list[str]:
    """The assumptions that are not the study's."""
    return [
        name
        for name, paths in ASSUMPTIONS.items()
        if any(scenario.get(path) != Scenario.field(path).default for path in paths)
    ]


def ignored_by_a_wave(scenario: Scenario) -> list[str]:
    return [name for name in departures(scenario) if name not in IN_A_WAVE_TOO]


def guesses_not_applied(scenario: Scenario) -> list[str]:
    """The departments that the cautious guesses name and this store lacks."""
    paths = [path for path in GOODS if not scenario.is_set(path)]
    return list(
        dict.fromkeys(name for path in paths for name in CAUTIOUS[path] if name not in scenario.guess(path))
    )
