"""Will cobots pay off in your store? The names in `__all__` are the public API; all else is private."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from storefill.api import (
        advise,
        appraise,
        compare,
        load_scenario,
        options,
        plan_pilot,
        plan_week,
        read_pick_log,
        recommend,
        save_scenario,
        simulate,
    )
    from storefill.errors import InputError
    from storefill.policies.protocol import Go, GoHome, Policy, Situation, Wait
    from storefill.scenario import Scenario
    from storefill.statistics import Estimate
    from storefill.study.result import Result

__all__ = [
    "Estimate",
    "Go",
    "GoHome",
    "InputError",
    "Policy",
    "Result",
    "Scenario",
    "Situation",
    "Wait",
    "advise",
    "appraise",
    "compare",
    "load_scenario",
    "options",
    "plan_pilot",
    "plan_week",
    "read_pick_log",
    "recommend",
    "save_scenario",
    "simulate",
]
_HOMES = ("errors", "scenario", "statistics", "policies.protocol", "api")  # the lightest first


def __getattr__(name: str) -> Any:
    """The API loads on first use, as it takes a second, which `storefill --help` should not wait for."""
    if name in __all__:
        for home in _HOMES:
            value = getattr(import_module(f"{__name__}.{home}"), name, None)
            if callable(value):  # a module of the same name is not
                globals()[name] = value
                return value
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
