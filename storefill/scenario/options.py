"""What the user has said of the options: their prices and sizes, which are allowed, and options of their own."""

from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import Field, field_validator
from pydantic_core import core_schema

from storefill.scenario.base import Grid, Id, Part, setting
from storefill.scenario.ranges import WALKING

# An option is simulated for the same orders and the same share on time, so it may change nothing but these.
_CHANGEABLE = (
    "store.",
    "picking.",
    "back_room.",
    "fleet.picker_speed_m_s",
    "week.promise_hours",
    "week.shortest_shift_hours",
    "week.longest_shift_hours",
    "week.break_minutes",
    "week.booked_share",
    "week.pick_ahead_hours",
    "week.next_day_share",
    "week.first_slot",
    "week.last_slot",
    "week.pick_on_the_day",
    "week.handover_minutes",
    "week.least_on_duty",
    "week.dispatch",
    "week.other_hours",
)
_EMPTY = "none"  # TOML has no value for nothing


def is_changeable(path: str) -> bool:
    return path.startswith(_CHANGEABLE) and path != WALKING  # which is a result, and no way of working


def plain(value: Any) -> Any:
    """As JSON and TOML can hold it."""
    if isinstance(value, Part):
        return value.model_dump(mode="json", exclude_none=True)
    if isinstance(value, list | tuple):
        return list(map(plain, value))
    return value.as_text() if isinstance(value, Grid) else value


def _flat(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in zip(table, map(plain, table.values()), strict=True):
        if isinstance(value, Mapping):
            yield from _flat(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", None if value == _EMPTY else value


class Changes(Mapping[str, Any]):
    """Keys of the scenario and their new values. It cannot be altered, so that a scenario can be hashed."""

    def __init__(self, table: Mapping[str, Any]) -> None:
        self._values = dict(_flat(table))

    def __getitem__(self, path: str) -> Any:
        return self._values[path]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __hash__(self) -> int:
        return hash(frozenset(self._values))

    def __repr__(self) -> str:
        return f"Changes({self._values!r})"

    def _stored(self) -> dict[str, Any]:
        return {path: _EMPTY if value is None else value for path, value in self.items()}

    @classmethod
    def _validate(cls, table: Any) -> "Changes":
        if not isinstance(table, Mapping):
            raise ValueError('should be a table. Write it like {"picking.totes" = 8}.')
        return cls(table)

    @classmethod
    def __get_pydantic_core_schema__(cls, *_: Any) -> core_schema.CoreSchema:
        stored = core_schema.plain_serializer_function_ser_schema(cls._stored)
        return core_schema.no_info_plain_validator_function(cls._validate, serialization=stored)


class Terms(Part):
    """Of one option. With `changes` it is the user's own, and else `name` is the key of a built-in one."""

    name: Id
    upfront: float | None = setting(None, "Price, once", "To buy it and set it up.", ge=0, le=1e9)
    per_month: float | None = setting(None, "Price a month", "Licences, rent and upkeep.", ge=0, le=1e9)
    size: float | None = Field(None, gt=0, le=100_000)  # how far it goes, in the option's own unit
    allowed: bool | None = None  # in the plan. Unless it is said, all are but those that others bear
    changes: Changes | None = None

    @field_validator("changes")
    @classmethod
    def _keeps_orders_and_target(cls, changes: Changes | None) -> Changes | None:
        for path in (path for path in changes or () if not is_changeable(path)):
            raise ValueError(
                f"an option cannot change '{path}', as it is priced for the same orders and target. Remove that key. "
                "It may change the store, the picking, the back room, the promise, booking and shifts."
            )
        return changes

    @property
    def is_priced(self) -> bool:
        return self.upfront is not None or self.per_month is not None
