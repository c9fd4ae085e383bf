"""What the store asks of a fleet, and how unsure its inputs are."""

from typing import Literal, Self

from pydantic import model_validator

from storefill.scenario import limits
from storefill.scenario.base import Part, setting
from storefill.scenario.operations import Effort


class Decision(Part):
    target: float = setting(
        0.95,
        "Service target (%)",
        "The share that must be picked by the wave's deadline.",
        share=True,
        gt=0,
        le=1,
    )
    measure: Literal["items", "orders"] = setting(
        "items",
        "Target counts",
        "An order is complete only when all its items are picked, so that is stricter.",
    )
    most_cobots: int = setting(
        6,
        "Most cobots to try",
        "As many as your aisles and chargers allow. Unless you set it, the week tries as many as pay.",
        ge=1,
        le=25,
    )
    most_pickers: int = setting(
        16,
        "Most pickers to try",
        "As many as you could have on duty at once. Unless you set it, the week takes as many as it needs.",
        ge=1,
        le=25,
    )
    fewest_pickers: int = setting(
        1,
        "Fewest pickers",
        "Someone must be there to mind the cobots. With 0 they may work alone.",
        ge=0,
        le=25,
    )
    effort: Effort = setting(
        "quick",
        "Planning effort in searches",
        "At constant load, quick costs under a point of pick rate. "
        "For a week, each step up doubles the weeks simulated.",
    )

    @model_validator(mode="after")
    def _range_is_not_empty(self) -> Self:
        if self.most_cobots + self.most_pickers > limits.RESOURCES:
            raise ValueError(
                f"most_cobots and most_pickers are over the limit of {limits.RESOURCES} together. Lower one."
            )
        if self.fewest_pickers > self.most_pickers:
            raise ValueError("fewest_pickers is above most_pickers. Lower the one or raise the other.")
        return self


class Span(Part):
    """The user's own range for an input. An end that is left out is that of the built-in range."""

    low: float | None = setting(None, "Low", "The lowest that you think possible.", ge=-0.5, le=1e9)
    high: float | None = setting(None, "High", "The highest that you think possible.", ge=-0.5, le=1e9)

    @property
    def ends(self) -> list[float]:
        """Those that are given."""
        return [end for end in (self.low, self.high) if end is not None]


class Risk(Part):
    participation: Span = Span()
    volume: Span = Span()  # 1 is today's orders
    hourly_wage: Span = Span()
    credit_per_item: Span = Span()
    subscription_per_month: Span = Span()
    cobot_price: Span = Span()
    deployment_cost: Span = Span()
    integration_cost: Span = Span()
    lost_margin_per_year: Span = Span()
    volume_growth: Span = Span()
    per_hour: Span = Span()  # shoppers
    max_items: Span = Span()
    failure_share: Span = Span()
    seconds_per_item: Span = Span()  # a shopper's
    items_per_hour: Span = Span()
    totes: Span = Span()
    pack_minutes: Span = Span()
    sort_seconds: Span = Span()
    missing_share: Span = Span()
    unload_seconds: Span = Span()
    cobot_items: Span = Span()
    run_hours: Span = Span()
    availability: Span = Span()

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if max(self.participation.ends, default=0) > 1:
            raise ValueError("participation is a share, where 1 means 100%. Lower it.")
        if max(self.volume.ends, default=0) > 5:
            raise ValueError("volume is a multiple of today's orders, 5 at most. Lower it.")
        for key, span in self:
            if key != "volume_growth" and min(span.ends, default=0) < 0:
                raise ValueError(f"{key} cannot be below zero. Raise it.")
        return self
