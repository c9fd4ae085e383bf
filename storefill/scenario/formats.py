"""A scenario from the tables of its TOML file, in any released version of the format."""

from typing import Any

from storefill.errors import InputError
from storefill.scenario.editing import with_pilot
from storefill.scenario.whole import FORMAT_VERSION, Scenario

_DECISION_IN_VERSION_1 = {"target", "measure", "most_cobots", "most_pickers", "fewest_pickers", "effort"}


def upgraded(tables: dict[str, Any], name: str) -> dict[str, Any]:
    """As the present version would hold them."""
    version = tables.get("format_version", FORMAT_VERSION)
    if not isinstance(version, int) or version < 1:
        raise InputError(f"{name}: format_version should be a whole number from 1. Remove the line.")
    if version > FORMAT_VERSION:
        raise InputError(
            f"{name} has format version {version}, from a newer storefill; this one reads up to "
            f"{FORMAT_VERSION}. Upgrade storefill to open it."
        )
    tables = {key: value for key, value in tables.items() if key != "format_version"}
    decision = tables.get("decision")
    # Version 1 wrote out every default. In a file that it wrote, a default is not the user's choice.
    if version == 1 and isinstance(decision, dict) and decision.keys() == _DECISION_IN_VERSION_1:
        tables.setdefault("confirmed", [])
    return tables


def scenario_of(tables: dict[str, Any], name: str) -> Scenario:
    """From upgraded tables. A count sets the participation, unless they give one."""
    scenario = Scenario.checked(tables, name)
    if "participation" in tables.get("shoppers", {}):
        return scenario
    count = {key: value for key, value in tables.get("pilot", {}).items() if key != "stores"}
    return with_pilot(scenario, count)
