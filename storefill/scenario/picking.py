"""How pickers work: their pace, their trolleys and the goods that need care."""

from typing import Annotated, Literal

from pydantic import Field, field_validator

from storefill.scenario import limits
from storefill.scenario.base import Id, Part, setting
from storefill.spelling import fold

Run = Annotated[tuple[Id, ...], Field(min_length=1)]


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
    walking_share: float | None = setting(
        None,
        "Picking time spent walking (%)",
        "Today, of the time out on trips. A pick log measures it. Empty means what the study's walking speed and "
        "pick time come to in your store.",
        share=True, ge=0.02, le=0.9,
    )  # fmt: skip
    pack_minutes: float = setting(
        0.0,
        "Packing an order (minutes)",
        "A picker's time to bag and stage one order, and to hand it over unless you enter that apart. Time ten of "
        "them. Cobots save none of it.",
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
    runs: tuple[Run, ...] = setting(
        (),
        "Goods picked in runs of their own",
        "Each list of departments, such as the chilled or the frozen ones, is picked in separate trips, with a tote "
        "for each order. The other goods make one more run.",
        max_length=limits.ZONES,
    )
    join_seconds: float = setting(
        0.0,
        "Joining a tote to its order (seconds)",
        "A picker's time for each tote of an order beyond its first. Time ten of them.",
        ge=0,
        le=1800,
    )
    trolleys: int | None = setting(
        None,
        "Trolleys",
        "No more pickers than this can be out at once. Empty means that there are enough.",
        ge=1,
        le=limits.CREW,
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

    @field_validator("runs")
    @classmethod
    def _goods_are_in_one_run(cls, runs: tuple[Run, ...]) -> tuple[Run, ...]:
        names = [fold(name) for run in runs for name in run]
        for name in (name for name in names if names.count(name) > 1):
            raise ValueError(f"'{name}' is listed twice. Keep it in one run.")
        return runs

    @property
    def sorts_all(self) -> bool:
        """Whether the pickers' own items come back outside their orders' totes."""
        return self.totes is None or self.zones > 1
