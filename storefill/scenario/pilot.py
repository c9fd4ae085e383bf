"""What is believed about the share of shoppers who help, and what a trial has counted."""

from typing import Self

from pydantic import model_validator

from storefill.scenario.base import Part, setting

MOST_COUNTED = 10_000_000


class Pilot(Part):
    """The belief is a beta distribution of the share that a count would show. Less of it lasts."""

    guess: float = setting(
        0.35,
        "Your guess: shoppers who would help at first (%)",
        "Nobody has measured it. The study assumed 52% to 91%, and this starts well below that.",
        share=True,
        gt=0,
        lt=1,
    )
    guess_weight: float = setting(
        3.0,
        "Weight of your guess (in shoppers)",
        "Your guess counts for as much as so many counted shoppers. Raise it only if you have seen a trial elsewhere.",
        ge=0.5,
        le=10_000,
    )
    novelty: float = setting(
        0.2,
        "Helpers who stop once it is no longer new (%)",
        "Taken off whatever is counted. It is a guess: count again after some weeks to learn your own.",
        share=True,
        ge=0,
        lt=1,
    )
    asked: int = setting(
        0, "Shoppers counted", "All who stopped at the trial's shelf.", ge=0, le=MOST_COUNTED
    )
    helped: int = setting(
        0, "Of them, helped", "Those who put a listed item on the trolley.", ge=0, le=MOST_COUNTED
    )
    items_taken: float | None = setting(
        None,
        "Items a helper took, on average",
        "It narrows our guess at the most items that one shopper picks.",
        ge=1,
        le=1000,
    )
    stores: int = setting(
        1,
        "Stores like this one",
        "Integration is paid once for all, and one trial informs all.",
        ge=1,
        le=100_000,
    )

    @model_validator(mode="after")
    def _helpers_were_counted(self) -> Self:
        if self.helped > self.asked:
            raise ValueError(
                f"{self.helped:,} shoppers helped, but only {self.asked:,} were counted. "
                "Count the helpers among all who stopped, or check whether the two are swapped."
            )
        return self

    @property
    def shape(self) -> tuple[float, float]:
        """The distribution's two parameters: helpers and others, guessed and counted together."""
        return (
            self.guess * self.guess_weight + self.helped,
            (1 - self.guess) * self.guess_weight + self.asked - self.helped,
        )

    @property
    def lasting_share(self) -> float:
        """The mean."""
        helpers, others = self.shape
        return (1 - self.novelty) * helpers / (helpers + others)

    @property
    def lasting_interval(self) -> tuple[float, float]:
        """At 95%, if the allowance for novelty is right."""
        from scipy.special import (
            betaincinv,  # slow to import, and a scenario is loaded before anything is shown
        )

        low, high = (1 - self.novelty) * betaincinv(*self.shape, [0.025, 0.975])
        return float(low), float(high)
