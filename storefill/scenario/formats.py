"""A scenario from the tables of its TOML file, in any released version of the format."""

from typing import Any

from storefill.errors import InputError
from storefill.scenario.deriving import derive
from storefill.scenario.editing import counted_values, with_pilot
from storefill.scenario.options import Changes, plain
from storefill.scenario.real_store import YIELDING
from storefill.scenario.starting import at_defaults
from storefill.scenario.whole import Scenario
from storefill.scenario.writing import FORMAT_VERSION, check_of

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
    # Only a file that lists what is assumed says what is derived. Older ones, and those of programs, do not.
    if isinstance(tables.get("assumed"), dict):
        tables.setdefault("derived", [])
        _forget_assumed(tables, tables.pop("assumed"))
    return tables


def _forget_assumed(tables: dict[str, Any], assumed: dict[str, Any]) -> None:
    """A value that the file only reports as assumed is not entered. One that has been edited since is."""
    for path, reported in Changes(assumed).items():
        table, _, key = path.partition(".")
        if path not in YIELDING or not isinstance(tables.get(table), dict) or key not in tables[table]:
            continue
        if tables[table][key] == reported:
            del tables[table][key]
        elif tables[table][key] == plain(Scenario.field(path).default) and isinstance(
            tables.get("confirmed"), list
        ):
            tables["confirmed"].append(path)


def scenario_of(tables: dict[str, Any], name: str) -> Scenario:
    """From upgraded tables. A count sets the participation, unless they give one."""
    scenario = _with_edits_as_typed(tables, name)
    if "participation" not in tables.get("shoppers", {}):
        count = {key: value for key, value in tables.get("pilot", {}).items() if key != "stores"}
        scenario = with_pilot(scenario, count) if count else scenario
    return scenario if "derived" in tables else _with_its_count_recognised(scenario)


def _with_edits_as_typed(tables: dict[str, Any], name: str) -> Scenario:
    """A derived value that has been edited in the file no longer comes from its source."""
    entries = tables.get("derived")
    if not (entries and isinstance(entries, list) and all(isinstance(one, dict) for one in entries)):
        return Scenario.checked(tables, name)
    unchecked = [{key: value for key, value in one.items() if key != "check"} for one in entries]
    scenario = Scenario.checked(tables | {"derived": unchecked}, name)
    pairs = zip(scenario.derived, entries, strict=True)
    return scenario.replace(
        {"derived": [one for one, read in pairs if read.get("check") == check_of(scenario.get(one.input))]}
    )


def _with_its_count_recognised(scenario: Scenario) -> Scenario:
    """Older files hold what followed from a count as if it had been typed."""
    counted = {
        path: value
        for path, value in counted_values(scenario.pilot).items()
        if scenario.get(path) == value and not scenario.source_of(path)
    }
    return derive(at_defaults(scenario, counted), "count", counted) if counted else scenario
