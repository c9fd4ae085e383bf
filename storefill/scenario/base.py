"""What all parts of a scenario share: immutability, validation and readable errors."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Annotated, Any, Self, get_args

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, StringConstraints, ValidationError, field_validator
from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails, core_schema

from storefill.errors import InputError, did_you_mean
from storefill.memo import digest

Id = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=200)]
Text = Annotated[str, StringConstraints(strip_whitespace=True, max_length=500)]


def setting(default: Any, title: str, description: str, share: bool = False, **bounds: Any) -> Any:
    """An input with the label and help that pages and reports show. A share is shown in percent."""
    return Field(default, title=title, description=description, json_schema_extra={"share": share}, **bounds)


def is_share(field: FieldInfo) -> bool:
    return isinstance(field.json_schema_extra, dict) and bool(field.json_schema_extra["share"])


class Part(BaseModel):
    """A table of the scenario file."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, coerce_numbers_to_str=True)

    @field_validator("*", mode="before")
    @classmethod
    def _true_is_no_number(cls, value: Any, info: Any) -> Any:
        if isinstance(value, bool) and cls.model_fields[info.field_name].annotation not in (
            bool,
            bool | None,
        ):
            raise ValueError("true or false is not a value for this key. Write a number or a text.")
        return value

    @classmethod
    def checked(cls, data: Mapping[str, Any], where: str = "") -> Self:
        """Build from plain data, or raise an InputError that names each wrong key."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            problems = " ".join(_explain(cls, details) for details in _causes(error))
            raise InputError(f"{where}: {problems}" if where else problems) from None

    def replace(self, changes: Mapping[str, Any]) -> Self:
        """A validated copy with some values changed, as in `replace({"fleet.cobots": 2})`."""
        data = dict(self)
        for path, value in changes.items():
            *tables, key = path.split(".")
            node = data
            for table in tables:
                inner = node.get(table) or {}
                if not isinstance(inner, Part | Mapping):
                    raise InputError(f"{path}: '{table}' is a value, not a table. Set '{table}' itself.")
                node[table] = node = dict(inner)
            node[key] = value
        return self.checked(data)

    def get(self, path: str) -> Any:
        """The value at a dotted path."""
        value: Any = self
        for key in path.split("."):
            value = getattr(value, key)
        return value

    @classmethod
    def field(cls, path: str) -> FieldInfo:
        *tables, key = path.split(".")
        return _table_at(cls, tables).model_fields[key]

    @classmethod
    def settings(cls) -> Iterator[str]:
        """The path of every input that has a label."""
        return iter(_settings(cls))


@cache
def _settings(table: type[Part]) -> list[str]:
    paths = []
    for key, field in table.model_fields.items():
        if field.title:
            paths.append(key)
        elif isinstance(field.annotation, type) and issubclass(field.annotation, Part):
            paths += (f"{key}.{inner}" for inner in _settings(field.annotation))
    return paths


def _parts_in(annotation: Any) -> list[type[Part]]:
    if isinstance(annotation, type) and issubclass(annotation, Part):
        return [annotation]
    return [part for inner in get_args(annotation) for part in _parts_in(inner)]


def _table_at(table: type[Part], path: Any) -> type[Part]:
    for key in path:
        if key in table.model_fields:  # other keys number the entries of a list
            table = next(iter(_parts_in(table.model_fields[key].annotation)), table)
    return table


# By the first word of pydantic's type of error.
_KINDS = {
    "int": "should be a whole number",
    "float": "should be a number",
    "bool": "should be true or false",
    "string": "should be a text",
    "tuple": "should be a list",
}


def _causes(error: ValidationError) -> list[ErrorDetails]:
    """The first few faults. A list that is only short of its faulty entries is none."""
    faults = error.errors()[:20]
    within = {fault["loc"][:end] for fault in faults for end in range(len(fault["loc"]))}
    return [fault for fault in faults if not (fault["type"] == "too_short" and fault["loc"] in within)][:5]


def _explain(root: type[Part], details: ErrorDetails) -> str:
    place = details["loc"]
    path = "".join(f"[{key + 1}]" if isinstance(key, int) else f".{key}" for key in place).lstrip(".")
    prefix = f"{path}: " if path else ""
    match details["type"]:
        case "extra_forbidden":
            known = _table_at(root, place[:-1]).model_fields
            return f"Unknown key '{path}'.{did_you_mean(str(place[-1]), known, cutoff=0)}"
        case "value_error":
            return prefix + details["msg"].removeprefix("Value error, ")
        case "missing":
            return f"{path} is missing. Add it."
        case "model_type":
            return f"{path} should be a table of keys. Write it as [{path}]."
        case "too_long" | "too_short" | "string_too_long" | "string_too_short":
            return f"{path} {_length_fault(details)}"
        case "string_pattern_mismatch":
            return f"{prefix}'{str(details['input'])[:60]}' is not one of its values. Correct it, or remove the key."
        case "int_parsing_size":
            return f"{path} is far too large. Correct the value."
    rule = _KINDS.get(details["type"].partition("_")[0]) or details["msg"].replace("Input should", "should")
    given = str(details["input"])[:60] or "empty"
    field = _table_at(root, place[:-1]).model_fields.get(str(place[-1])) if place else None
    if field and is_share(field) and isinstance(details["input"], int | float):
        return f"{prefix}{rule}, but is {given} ({details['input']:.0%}). It is a share, where 1 means 100%."
    return f"{prefix}{rule}, but is {given}. Correct the value."


def _length_fault(details: ErrorDetails) -> str:
    limits, is_text = details.get("ctx", {}), details["type"].startswith("string")
    has = f"{limits.get('actual_length', len(details['input'])):,} {'characters' if is_text else 'entries'}"
    if "max_length" in limits:
        return f"has {has}, over the limit of {limits['max_length']:,}. {'Shorten it' if is_text else 'Remove some'}."
    return (
        f"has {has}, and needs at least {limits['min_length']:,}. {'Fill it in' if is_text else 'Add more'}."
    )


class Grid:
    """An immutable table of numbers, too large to validate cell by cell. In TOML it is one text."""

    def __init__(self, values: Any) -> None:
        if isinstance(values, str):
            values = np.loadtxt(values.splitlines(), delimiter=",", ndmin=2) if values.strip() else [[]]
        self.values = np.array(values, dtype=np.float64, ndmin=2)
        self.values.flags.writeable = False
        self.digest = digest(self.values)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Grid) and self.digest == other.digest

    def __hash__(self) -> int:
        return hash(self.digest)

    def __repr__(self) -> str:
        return f"Grid({self.digest})"

    def as_text(self) -> str:
        row = ",".join(["%r"] * self.values.shape[1]) + "\n"
        pieces = np.array_split(self.values, 1 + self.values.size // 100_000)
        text = "".join(row * len(piece) % tuple(piece.ravel().tolist()) for piece in pieces)
        return text.replace(".0,", ",").replace(".0\n", "\n")

    @classmethod
    def _validate(cls, value: Any) -> "Grid":
        try:
            return value if isinstance(value, Grid) else cls(value)
        except (TypeError, ValueError):
            raise ValueError("should be rows of numbers, all of one length. Mend the rows.") from None

    @classmethod
    def __get_pydantic_core_schema__(cls, *_: Any) -> core_schema.CoreSchema:
        as_text = core_schema.plain_serializer_function_ser_schema(cls.as_text)
        return core_schema.no_info_plain_validator_function(cls._validate, serialization=as_text)
