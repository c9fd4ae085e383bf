"""Two cases to look at on request: the study's assumptions, and cautious guesses for whatever the user has not set."""

from collections.abc import Iterable

from storefill.scenario.real_store import ASSUMPTIONS, CAUTIOUS, IN_A_WAVE_TOO
from storefill.scenario.whole import Scenario


def cautious(scenario: Scenario) -> Scenario:
    guesses = {path: scenario.guess(path) for path in CAUTIOUS if not scenario.is_set(path)}
    return scenario.replace(guesses | {"guessed": tuple(guesses), "confirmed": scenario.confirmed})


def without_guesses(scenario: Scenario) -> Scenario:
    """The study's assumptions, but for what the user has set."""
    return at_defaults(scenario, [path for path in scenario.guessed if not scenario.is_set(path)]).replace(
        {"guessed": ()}
    )


def as_if_entered(scenario: Scenario) -> Scenario:
    """The cautious case with its guesses taken as the user's own, so that advice on it does not vary them."""
    guessed = cautious(scenario)
    own = guessed.replace({path: guessed.get(path) for path in guessed.guessed})
    return own.replace({"name": f"{scenario.name[:480]} (cautious case)"})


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
