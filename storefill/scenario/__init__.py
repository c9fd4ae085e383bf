"""What the user describes."""

from storefill.scenario.whole import Scenario
from storefill.scenario.writing import FORMAT_VERSION

__all__ = ["FORMAT_VERSION", "Scenario"]
