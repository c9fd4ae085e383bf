"""The scenario: one immutable, validated value that holds every input."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from storefill.errors import InputError, did_you_mean
from storefill.scenario import limits
from storefill.scenario.back_room import BackRoom
from storefill.scenario.base import Part, Text, setting
from storefill.scenario.chain import Branch
from storefill.scenario.costs import Economics
from storefill.scenario.decision import Decision, Risk
from storefill.scenario.measured import Measured
from storefill.scenario.operations import Fleet, Shoppers, Simulation
from storefill.scenario.options import Changes, Terms
from storefill.scenario.orders import Orders
from storefill.scenario.picking import Picking
from storefill.scenario.pilot import Pilot
from storefill.scenario.provenance import Derived, Source, overlap
from storefill.scenario.ranges import PARTICIPATION, PICK_RATE, RANGES
from storefill.scenario.real_store import CAUTIOUS, GOODS, YIELDING
from storefill.scenario.store import Store
from storefill.scenario.week import Week
from storefill.scenario.writing import toml_parts


class Scenario(Part):
    """`Scenario()` is the example store; `replace` makes a changed copy."""

    name: Text = "Example supermarket"
    units: Literal["metres", "feet"] = setting(
        "metres", "Lengths in", "How pages show lengths. Files hold metres."
    )
    store: Store = Field(default_factory=Store)
    orders: Orders = Orders()
    shoppers: Shoppers = Shoppers()
    fleet: Fleet = Fleet()
    picking: Picking = Picking()
    back_room: BackRoom = BackRoom()
    simulation: Simulation = Simulation()
    economics: Economics = Economics()
    decision: Decision = Decision()
    week: Week = Week()
    risk: Risk = Risk()
    pilot: Pilot = Pilot()
    options: tuple[Terms, ...] = Field((), max_length=limits.OPTIONS)
    measured: Measured | None = None
    chain: tuple[Branch, ...] = Field((), max_length=limits.CHAIN)
    confirmed: tuple[str, ...] = ()  # inputs that the user has set to their default value
    guessed: tuple[str, ...] = ()  # inputs that hold a cautious guess, and not the user's value
    derived: tuple[Derived, ...] = Field(
        (), max_length=200
    )  # inputs that hold the value of an upload or a count
    experiment: Changes = Changes({})  # values that only the dashboard's research pages use

    @model_validator(mode="before")
    @classmethod
    def _what_is_given_is_confirmed(cls, data: Any) -> Any:
        if isinstance(data, Mapping) and "confirmed" not in data:
            return {**data, "confirmed": _confirmed_after(data, ())}
        return data

    def replace(self, changes: Mapping[str, Any]) -> Self:
        """A validated copy with some values changed, as in `replace({"fleet.cobots": 2})`."""
        guessed = [path for path in self.guessed if path not in changes]
        if "economics.hourly_benefits" in changes:  # or the share would overrule it
            changes = {"economics.benefits_share": None, **changes}
        derived = [one for one in self.derived if not any(overlap(one.input, path) for path in changes)]
        confirmed = _confirmed_after(changes, self.confirmed)
        return super().replace({"confirmed": confirmed, "guessed": guessed, "derived": derived, **changes})

    def source_of(self, path: str) -> Source | None:
        """What gave the input its value. None where it was typed, or is a default."""
        return next((one.source for one in reversed(self.derived) if one.input == path), None)

    @property
    def uses_history(self) -> bool:
        """Whether the week's baskets are the uploaded orders."""
        if self.week.source == "history" or self.week.baskets == "uploaded":
            return True
        return self.week.baskets is None and self.orders.source == "history"

    def confirming(self, paths: Sequence[str]) -> Self:
        """With these inputs counted as the user's own, though they may equal their defaults."""
        own = self.replace({path: self.get(path) for path in paths if path in YIELDING})
        others = [path for path in paths if path not in (*YIELDING, *own.confirmed)]
        return own.replace({"confirmed": [*others, *own.confirmed]})

    @property
    def belief(self) -> Pilot:
        """About the share of helpers. One that was entered, and not counted, is its guess."""
        if self.pilot.asked or self.is_set("pilot.guess") or not self.is_set(PARTICIPATION):
            return self.pilot
        return self.pilot.replace({"guess": min(max(self.shoppers.participation, 0.001), 0.999)})

    @property
    def model_error(self) -> float:
        """The standard error that the pick log adds to any saving, as a share of it."""
        return self.measured.relative_error if self.measured else 0.0

    def guess(self, path: str) -> Any:
        """The cautious value. Of its departments, only those that this store has."""
        return self.store.known(CAUTIOUS[path]) if path in GOODS else CAUTIOUS[path]

    def is_set(self, path: str) -> bool:
        """Whether the value is the user's own, and not a default or a guess that may give way."""
        if self.source_of(path):
            return True
        if path in self.guessed and self.get(path) == self.guess(path):
            return False
        return path in self.confirmed or self.get(path) != self.field(path).default

    @field_validator("confirmed", "guessed")
    @classmethod
    def _names_inputs(cls, paths: tuple[str, ...], info: ValidationInfo) -> tuple[str, ...]:
        known = tuple(cls.settings()) if info.field_name == "confirmed" else tuple(CAUTIOUS)
        for path in (path for path in paths if path not in known):
            raise ValueError(f"'{path}' cannot be listed here. Remove it.{did_you_mean(path, known)}")
        return paths

    @field_validator("experiment")
    @classmethod
    def _tries_inputs(cls, tried: Changes) -> Changes:
        known = tuple(cls.settings())
        for path in (path for path in tried if path not in known):
            raise ValueError(f"'{path}' is no input. Remove it.{did_you_mean(path, known)}")
        return tried

    @field_validator("derived")
    @classmethod
    def _derives_inputs(cls, entries: tuple[Derived, ...]) -> tuple[Derived, ...]:
        for entry in entries:
            table, _, key = entry.input.partition(".")
            field = cls.model_fields.get(table)
            if key not in getattr(field and field.annotation, "model_fields", ()):
                raise ValueError(f"'{entry.input}' is no input. Remove that entry.")
        return entries

    @field_validator("options")
    @classmethod
    def _options_are_distinct(cls, options: tuple[Terms, ...]) -> tuple[Terms, ...]:
        names = [one.name for one in options]
        for name in (name for name in names if names.count(name) > 1):
            raise ValueError(f"'{name}' is listed twice. Give each option its own name.")
        return options

    @model_validator(mode="after")
    def _goods_exist(self) -> Self:
        goods = {path: self.get(path) for path in GOODS} | {"picking.runs": sum(self.picking.runs, ())}
        known = self.store.known(name for names in goods.values() for name in names)
        for path, names in goods.items():
            for name in (name for name in names if name not in known):
                near = self.store.departments or [point.label for point in self.store.points]
                raise ValueError(
                    f"{path}: the store has no department or shelf '{name}'.{did_you_mean(name, near, cutoff=0)}"
                )
        return self

    @model_validator(mode="after")
    def _ranges_are_within_limits(self) -> Self:
        for path in (*RANGES, PICK_RATE):
            table, key = path.split(".")
            for end in getattr(self.risk, key).ends:
                try:
                    getattr(self, table).replace({key: end})
                except InputError as error:
                    raise ValueError(f"risk.{error}") from None
        return self

    @model_validator(mode="after")
    def _shifts_are_possible(self) -> Self:
        shortest, longest = self.week.shortest_shift_hours, self.week.longest_shift_hours
        if self.is_set("week.longest_shift_hours") and math.ceil(2 * shortest) > math.floor(2 * longest):
            raise ValueError(
                f"No shift of whole half hours is at least {shortest:g} hours (week.shortest_shift_hours) and at "
                f"most {longest:g} (week.longest_shift_hours). Lower the one or raise the other."
            )
        return self

    @model_validator(mode="after")
    def _waves_name_known_points(self) -> Self:
        known = set(self.store.ids)
        for wave in self.orders.listed:
            for point in (point for point in wave.points if point not in known):
                if self.orders.source == "published":
                    raise ValueError(
                        f"The published waves want point '{point}', which this store lacks. Give waves of "
                        'your own (orders.waves), or sample them (orders.source = "sampled").'
                    )
                raise ValueError(
                    f"orders.waves: wave '{wave.wave}' wants point '{point}', which the store lacks. "
                    f"Add the point or correct the id.{did_you_mean(point, known)}"
                )
        for match in (match for match in self.orders.matches if match.point and match.point not in known):
            raise ValueError(
                f"orders.matches: '{match.name}' goes to '{match.point}', which is no point. Correct the id."
            )
        return self

    @model_validator(mode="after")
    def _effort_is_allowed(self) -> Self:
        if limits.PUBLIC and "thorough" in (self.simulation.effort, self.decision.effort):
            raise ValueError("Thorough effort is not available on a public server. Choose normal.")
        return self

    def to_toml(self) -> str:
        """One self-contained file. Defaults are written too, so that a later default changes nothing."""
        return "".join(toml_parts(self))


def _is_same(given: Any, default: Any) -> bool:
    if isinstance(given, str) and isinstance(default, int | float):  # a number in quotes
        with suppress(ValueError):
            given = float(given)
    return bool((tuple(given) if isinstance(given, list) else given) == default)


def _confirmed_after(changes: Mapping[str, Any], before: tuple[str, ...]) -> tuple[str, ...]:
    """`changes` may name a key by its path, or give its whole table. Only `confirming` adds other inputs."""
    confirmed = [path for path in before if path not in YIELDING]
    for path in YIELDING:
        name, key = path.split(".")
        table, default = changes.get(name), Scenario.field(path).default
        if path in changes:
            is_confirmed = _is_same(changes[path], default)
        elif isinstance(table, Mapping):
            is_confirmed = key in table and _is_same(table[key], default)
        else:
            is_confirmed = path in before and getattr(table, key, default) == default
        if is_confirmed:
            confirmed.append(path)
    return tuple(confirmed)
