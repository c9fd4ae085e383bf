"""A scenario as the text of its file, which says what the advice uses."""

import re
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import tomli_w

from storefill.memo import digest
from storefill.scenario.base import Part
from storefill.scenario.ranges import PARTICIPATION, RANGES, RELATIVE_RANGES, WONT_PICK
from storefill.scenario.usual import usual_values

if TYPE_CHECKING:
    from storefill.scenario.whole import Scenario

FORMAT_VERSION = 7
_LARGE = ("store", "orders")
_ASSUMED, _UNKNOWN = "not entered: the advice assumes this", "not entered: the advice allows for a range"


def toml_parts(scenario: "Scenario") -> list[str]:
    """The file in pieces. The large ones seldom change, so their text is kept."""
    tables = scenario.model_dump(exclude={*_LARGE, "derived"}, exclude_none=True)
    assumed = {path: to for path, to in usual_values(scenario).items() if to != scenario.get(path)}
    for path, value in assumed.items():
        table, key = path.split(".")
        tables[table][key] = value
    head = tomli_w.dumps({"format_version": FORMAT_VERSION, **tables, "assumed": assumed})
    ranged = (PARTICIPATION, WONT_PICK, *RANGES, *RELATIVE_RANGES)
    notes = {path: _UNKNOWN for path in ranged if not scenario.is_set(path)}
    for path, note in (notes | dict.fromkeys(assumed, _ASSUMED)).items():
        head = _with_comment(head, path, note)
    parts = [head, *(_table_toml(name, scenario.get(name)) for name in _LARGE)]
    return parts + [_entry_toml(entry, check_of(scenario.get(entry.input))) for entry in scenario.derived]


def check_of(value: Any) -> str:
    """A mark by which a reader tells whether a derived value has been edited in the file."""
    return digest(value)[:8]


def _with_comment(text: str, path: str, comment: str) -> str:
    table, key = path.split(".")
    return re.sub(rf"(?m)^(\[{table}\]\n(?:.+\n)*?{key} = .*)$", rf"\1  # {comment}", text, count=1)


@lru_cache(maxsize=8)
def _table_toml(name: str, table: Part) -> str:
    return "\n" + tomli_w.dumps({name: table.model_dump(exclude_none=True)}, multiline_strings=True)


@lru_cache(maxsize=64)
def _entry_toml(entry: Part, check: str) -> str:
    text = tomli_w.dumps({"derived": entry.model_dump(exclude_none=True) | {"check": check}})
    return "\n" + text.replace("[derived]", "[[derived]]", 1)
