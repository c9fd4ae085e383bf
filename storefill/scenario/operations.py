"""Who picks, how fast, and how the simulation is run."""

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
        "assumed 52% to 91%. Ask your loyalty members, and try low values too.",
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


class Picking(Part):
    wave_minutes: float = setting(
        30.0,
        "Wave length (minutes)",
        "The time allowed to pick one batch of orders. In the week, no trip through the store takes longer; "
        "a trolley with totes is held to it only if you enter it.",
        gt=0,
        le=720,
    )
    seconds_per_item: float = setting(
        25.0,
        "Seconds to pick an item",
        "Finding and taking it, without the walk. Time a picker.",
        ge=0,
        le=3600,
    )

    variability: float = setting(
        0.0,
        "Variation in pick times (%)",
        "The standard deviation of an item's time, against its mean. Time 20 picks; the study assumes 0.",
        share=True, ge=0, le=3,
    )  # fmt: skip
    items_per_hour: float | None = setting(
        None,
        "Items a picker picks an hour",
        "Today, while out picking: with the walking, without packing and breaks. Your picking app reports it; "
        "stores report 50 to 160. Empty means the study's walking speed and pick time.",
        gt=0,
        le=2000,
    )
    pack_minutes: float = setting(
        0.0,
        "Packing an order (minutes)",
        "A picker's time to bag, stage and hand over one order. Time ten of them. Cobots save none of it.",
        ge=0,
        le=120,
    )
    trolley_items: int | None = setting(
        None,
        "Most items on a trolley",
        "For one trip: count a full one. Empty means no limit.",
        ge=1,
        le=100_000,
    )
    cold_departments: tuple[Id, ...] = setting(
        (), "Cold goods", "The departments or shelves that your food safety plan puts a time limit on."
    )
    cold_minutes: float | None = setting(
        None,
        "Cold goods back within (minutes)",
        "From the shelf to the drop-off, by your food safety plan. Empty means no limit.",
        gt=0,
        le=720,
    )

    totes: int | None = setting(
        None,
        "Totes on a trolley",
        "A tote holds one order; most trolleys have 6 to 12. While it is empty, the advice allows for 4 to 8, "
        "and the research paper's trolley carries any items of any orders.",
        ge=1,
        le=limits.TOTES,
    )
    tote_items: int | None = setting(
        None,
        "Most items in a tote",
        "A larger order takes several totes. Count a full one. Empty means no limit.",
        ge=1,
        le=100_000,
    )
    batching: Literal["oldest", "alike"] = setting(
        "alike",
        "Which orders share a trolley",
        "Most stores take those due first. Picking software can choose orders with items near each other.",
    )
    route: Literal["aisle_by_aisle", "shortest"] = setting(
        "shortest",
        "The way through the store",
        "Most pick lists follow one fixed sequence, cold goods last. Picking software can plan each trip.",
    )
    zones: int = setting(
        1,
        "Picking zones",
        "With several, a trip works one part of the store for that many times the orders, and every item is "
        "sorted into its order afterwards. 1 means that a picker takes whole orders.",
        ge=1,
        le=limits.ZONES,
    )
    sort_seconds: float = setting(
        0.0,
        "Sorting an item (seconds)",
        "A picker's time to put an item with its order, unless it came back in that order's tote. So it "
        "applies to all that cobots bring. Use a stopwatch on fifty.",
        ge=0,
        le=600,
    )
    missing_share: float = setting(
        0.0,
        "Items out of stock (%)",
        "Your picking app's share of substitutions. Shoppers choose no substitute, so a picker goes again.",
        share=True,
        ge=0,
        le=1,
    )
    missing_seconds: float = setting(
        60.0,
        "Finding a substitute (seconds)",
        "On top of the pick itself. About 40 if the picker decides, and minutes if the customer is asked.",
        ge=0,
        le=3600,
    )

    @property
    def sorts_all(self) -> bool:
        """Whether the pickers' own items come back outside their orders' totes."""
        return self.totes is None or self.zones > 1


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
