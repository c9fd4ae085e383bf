"""Where a value came from, if the user did not type it."""

from typing import Literal

from storefill.scenario.base import Part
from storefill.scenario.decision import Span
from storefill.scenario.history import History

# "routine" is the answer to how the store picks. "empty" is a field that was emptied, which gives it a range.
# "example" is the example's share of on-costs, beside a wage of the user's.
Source = Literal["export", "count", "pick log", "routine", "empty", "example"]


class Derived(Part):
    """An input that holds a source's value. Of several entries for one input, the last is in force."""

    input: str
    source: Source
    # The value beneath, which returns when the source goes. A grid is held as its text.
    before: int | float | str | tuple[str | tuple[str, ...], ...] | Span | History | None = None


def overlap(one: str, other: str) -> bool:
    """Whether two paths are the same, or one lies within the other."""
    return f"{one}.".startswith(f"{other}.") or other.startswith(f"{one}.")
