"""What the user describes."""

from storefill.scenario.whole import FORMAT_VERSION, Scenario

__all__ = ["FORMAT_VERSION", "Scenario"]
