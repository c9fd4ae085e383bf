"""The online orders: the published waves, sampled baskets, waves of one's own, or an uploaded export."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from storefill.scenario import limits
from storefill.scenario.base import Id, Part, Text, setting
from storefill.scenario.figures import figure_rows
from storefill.scenario.history import History


class WaveList(Part):
    """The items that one wave wants at each point."""

    wave: Id
    points: tuple[Id, ...] = ()
    items: tuple[int, ...] = ()

    @model_validator(mode="after")
    def _counts_fit(self) -> Self:
        if len(self.points) != len(self.items) or len(set(self.points)) != len(self.points):
            raise ValueError(f"wave '{self.wave}' needs each point once, with one count of items for each.")
        if min(self.items, default=0) < 0:
            raise ValueError(f"wave '{self.wave}' has a negative count of items. Write 0 or more.")
        if sum(self.items) > limits.ITEMS_A_WAVE:
            raise ValueError(
                f"wave '{self.wave}' has {sum(self.items):,} items, over the limit of "
                f"{limits.ITEMS_A_WAVE:,}. Split it into several waves."
            )
        return self


def gather_waves(lines: Iterable[tuple[str, str, int]]) -> tuple[WaveList, ...]:
    """Waves from (wave, point, items) lines. Lines for the same point add up."""
    waves: dict[str, dict[str, int]] = defaultdict(lambda: defaultdict(int))
    for wave, point, items in lines:
        waves[wave][point] += items
    return tuple(
        WaveList.checked({"wave": wave, "points": tuple(wanted), "items": tuple(wanted.values())})
        for wave, wanted in waves.items()
    )


@cache
def published_waves() -> tuple[WaveList, ...]:
    return gather_waves(
        (row["wave"], row["point"], int(row["items"])) for row in figure_rows("order_profiles")
    )


class Sample(Part):
    orders_per_wave: int = setting(
        10, "Orders in a wave", "Online orders a day, divided by the waves in a day.", ge=0, le=2000
    )
    waves: int = setting(10, "Waves to sample", "More waves cover more mixes of baskets.", ge=1, le=500)
    seed: int = setting(1, "Draw number", "Another number draws other baskets.", ge=0, le=2**31)


class Match(Part):
    """A name in an export that the user has confirmed as a point, or with no point left out on purpose."""

    name: Text
    point: Text


class Orders(Part):
    source: Literal["published", "sampled", "waves", "history"] = setting(
        "published", "Orders come from", "Where the waves' items come from."
    )
    waves: tuple[WaveList, ...] = Field((), max_length=limits.WAVES)
    sample: Sample = Sample()
    history: History | None = None
    # While the export is not in use: what it gave beside the baskets.
    set_aside: tuple[Literal["volume", "growth", "peak"], ...] | None = None
    matches: tuple[Match, ...] = ()
    cut: Literal["time", "count"] = setting(
        "time", "Cut into waves", "By time, a wave holds the orders placed during one wave's length."
    )
    orders_per_wave: int = setting(
        10, "Orders in a wave", "Online orders a day, divided by the waves in a day.", ge=1
    )
    items_per_wave: int = setting(
        150,
        "Most items in a wave",
        "A list of counts is dealt evenly into waves.",
        ge=1,
        le=limits.ITEMS_A_WAVE,
    )
    most_waves: int | None = setting(
        None, "Most waves to use", "An even spread of so many gives a quicker answer. Empty means all.", ge=1
    )
    items_per_order: float | None = setting(
        None,
        "Items an order",
        "Your web shop's mean, counting every piece. Stores report about 30. Empty means 10.1, as in the data "
        "behind the typical baskets. Uploaded orders keep their own sizes.",
        ge=1,
        le=300,
    )
    use: tuple[Id, ...] = setting((), "Waves to use", "Leave it empty to use them all.")

    @model_validator(mode="before")
    @classmethod
    def _source_follows_what_is_given(cls, data: Any) -> Any:
        if isinstance(data, dict) and "source" not in data:
            for key, source in (("waves", "waves"), ("history", "history"), ("sample", "sampled")):
                if key in data:
                    return {**data, "source": source}
        return data

    @model_validator(mode="after")
    def _waves_are_distinct(self) -> Self:
        if len({wave.wave for wave in self.waves}) != len(self.waves):
            raise ValueError("two waves have the same name. Give each its own.")
        if self.source == "history" and self.history is None:
            raise ValueError("source is 'history', but there is none. Set history to the path of an export.")
        return self

    @property
    def cuts_by_time(self) -> bool:
        return self.cut == "time" and self.history is not None and self.history.has_times_of_day

    @property
    def listed(self) -> tuple[WaveList, ...]:
        """The waves in use that name their points."""
        if self.source == "published":
            return published_waves()
        return self.waves if self.source == "waves" else ()
