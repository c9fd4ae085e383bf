"""Stores for the advice, for tests and benchmarks alike."""

from storefill import Scenario
from storefill.importers.scenario_file import examples
from storefill.scenario.editing import with_pilot
from tests.week.stores import BRITISH

SURE, CLOSE, HOPELESS = examples().values()
BRITISH_COUNTED = with_pilot(BRITISH, {"asked": 240, "helped": 58})
TINY = Scenario().replace({"week": {"orders": 60, "opens": 9, "closes": 13}, "decision.most_cobots": 2})
