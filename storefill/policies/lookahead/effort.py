"""How long the policy searches. Effort is counted in rounds of the search, so results repeat."""

from typing import NamedTuple


class Effort(NamedTuple):
    opening_rounds: int  # for each point of the wave
    starts: int
    epoch_rounds: int
    negligible: float  # an opening plan that expects to miss fewer items is not improved


EFFORTS = {
    "quick": Effort(20, 1, 1, 0.1),
    "normal": Effort(330, 6, 5, 0.002),
    "thorough": Effort(2400, 12, 20, 0.002),
}
