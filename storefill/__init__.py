"""Will cobots pay off in your store? The names in `__all__` are the public API; all else is private."""

from storefill.api import appraise, compare, load_scenario, plan_week, recommend, save_scenario, simulate
from storefill.errors import InputError
from storefill.policies.protocol import Go, GoHome, Policy, Situation, Wait
from storefill.scenario import Scenario
from storefill.study.result import Result
from storefill.study.statistics import Estimate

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
    "appraise",
    "compare",
    "load_scenario",
    "plan_week",
    "recommend",
    "save_scenario",
    "simulate",
]
