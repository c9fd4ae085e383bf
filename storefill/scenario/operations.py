"""The shoppers, the fleet, and how the simulation is run."""

from itertools import product
from typing import Literal, Self

from pydantic import field_validator, model_validator

from storefill.errors import did_you_mean
from storefill.scenario import limits
from storefill.scenario.base import Id, Part, setting

PUBLISHED_POLICIES = tuple("".join(letters) for letters in product("RT", "AN", "SMZ"))
LOOKAHEAD = "lookahead"
POLICIES = (LOOKAHEAD, *PUBLISHED_POLICIES)
Effort = Literal["quick", "normal", "thorough"]


class Shoppers(Part):
    per_hour: float = setting(
        192.0, "Shoppers an hour", "Till transactions an hour, or your door counter.", ge=0, le=10_000
    )
    participation: float = setting(
        0.65,
        "Shoppers who will help (%)",
        "The share who would load a waiting cobot. Nobody has measured it in a real store: the study "
        "assumed 52% to 91%. Ask your loyalty members, and try low values too. A count is lowered by those "
        "who stop once it is no longer new.",
        share=True, ge=0, le=1,
    )  # fmt: skip

    max_items: int | None = setting(
        None,
        "Most items one shopper picks",
        "After so many the cobot waits for another shopper. Empty means no limit, as in the study, where one "
        "shopper picks up to 20. Ask a few customers what they would put up with.",
        ge=1, le=limits.ITEMS_A_WAVE,
    )  # fmt: skip
    seconds_per_item: float | None = setting(
        None,
        "A shopper's seconds an item",
        "Empty means as fast as a picker. Time a volunteer.",
        ge=0,
        le=3600,
    )
    wont_pick: tuple[Id, ...] = setting(
        (),
        "Goods for pickers only",
        "Departments or shelves that you would not leave to a shopper, such as fresh goods and alcohol.",
    )
    failure_share: float = setting(
        0.0,
        "Items that shoppers get wrong (%)",
        "Or cannot find. A picker fetches them again. Ask the vendor, or start from your own pickers' rate.",
        share=True,
        ge=0,
        le=1,
    )


class Fleet(Part):
    cobots: int = setting(3, "Cobots", "Robots that wait at a shelf for a shopper to load them.", ge=0)
    pickers: int = setting(1, "Pickers", "Staff who pick online orders at the same time.", ge=0)
    cobot_speed_m_s: float = setting(
        0.4, "Cobot speed (m/s)", "The vendor's safe speed among shoppers.", ge=0.001, le=1000
    )
    picker_speed_m_s: float = setting(
        0.6, "Picker speed (m/s)", "Time a picker with a cart along one aisle.", ge=0.001, le=1000
    )

    cobot_items: int | None = setting(
        None,
        "Most items on a cobot",
        "For one trip, from the vendor's data sheet. Empty means no limit.",
        ge=1,
        le=100_000,
    )
    run_hours: float | None = setting(
        None,
        "Battery lasts (hours)",
        "Out on the floor, from the vendor's data sheet. Empty means for ever.",
        gt=0,
        le=1000,
    )
    charge_hours: float = setting(
        2.5,
        "A full charge takes (hours)",
        "From the vendor's data sheet. It counts once the battery has a limit.",
        ge=0,
        le=100,
    )
    availability: float = setting(
        1.0,
        "Time in working order (%)",
        "The uptime in the vendor's service contract.",
        share=True,
        ge=0,
        le=1,
    )
    unload_seconds: float = setting(
        0.0,
        "Unloading a cobot (seconds)",
        "A picker's time whenever a cobot comes back loaded. The cobot waits for it. Ask the vendor.",
        ge=0,
        le=3600,
    )

    @model_validator(mode="after")
    def _within_limit(self) -> Self:
        if self.cobots + self.pickers > limits.RESOURCES:
            raise ValueError(
                f"{self.cobots} cobots and {self.pickers} pickers are over the limit of "
                f"{limits.RESOURCES} together. Use fewer."
            )
        return self


class Simulation(Part):
    policy: str = setting(LOOKAHEAD, "Dispatch policy", "The rules that decide who goes to which shelf.")
    effort: Effort = setting(
        "normal",
        "Planning effort",
        "How long the look-ahead policy searches. Quick costs under a point of pick rate.",
    )
    replications: int = setting(
        100,
        "Runs of each wave",
        "Each run (replication) draws other shoppers. Four times the runs halves the margin of error.",
        ge=1, le=limits.REPLICATIONS,
    )  # fmt: skip
    precision: float | None = setting(
        None,
        "Run until the margin is (± points)",
        "Runs are added until the pick rate's 95% interval is this narrow. Empty means just the runs above.",
        share=True, gt=0, le=1,
    )  # fmt: skip
    seed: int = setting(1, "Random seed", "The same seed gives the same shoppers.", ge=0, le=2**63 - 1)

    @field_validator("policy")
    @classmethod
    def _policy_exists(cls, name: str) -> str:
        for policy in POLICIES:
            if policy.lower() == name.strip().lower():
                return policy
        raise ValueError(
            f"'{name}' is no policy.{did_you_mean(name, POLICIES)} Use one of {', '.join(POLICIES)}."
        )
