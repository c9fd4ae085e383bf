"""The published figures in data/, which are the example store's content."""

import csv
from functools import cache

from storefill.paths import DATA


@cache
def figure_rows(name: str) -> tuple[dict[str, str], ...]:
    with (DATA / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))
