"""A pick log as numbers, in which pickers are running numbers."""

from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np
import pandas as pd

from storefill.importers.picklogs.columns import Form


@dataclass(frozen=True, eq=False)
class PickLog:
    """`rows` has a column only for what the file tells. `time_s` is a scan's time, a trip's start, or a date."""

    form: Form
    rows: pd.DataFrame
    products: list[str] = field(default_factory=list)  # which `rows.product` counts through
    a_place: str = ""  # the commonest. `rows.part0` and on hold the ranks of each place's parts
    other_tasks: pd.DataFrame | None = None  # the picker and the time of each
    columns: dict[str, str] = field(default_factory=dict)  # the headings, by role
    is_in_utc: bool = False
    notes: list[str] = field(default_factory=list)  # what was assumed
    warnings: list[str] = field(default_factory=list)  # what looks wrong

    def starts_after(self, other: Self) -> bool:
        return bool(self.rows["time_s"].min() > other.rows["time_s"].median())

    def only(self, which: np.ndarray) -> Self:
        return replace(self, rows=self.rows[which])
