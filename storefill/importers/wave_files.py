"""Readers of the waves and arrivals files."""

from collections import defaultdict
from collections.abc import Sequence

from storefill.errors import InputError
from storefill.importers.tables.sheet import File, Sheet
from storefill.importers.tables.table import records
from storefill.scenario.orders import WaveList, gather_waves
from storefill.spelling import Ids, as_id, fold


def read_waves(file: File, points: Sequence[str]) -> tuple[WaveList, ...]:
    headings = {"wave": ("wave id",), "point": ("point id",), "items": ("quantity", "qty", "count")}
    ids, lines = Ids(points), []
    spellings: dict[str, str] = {}
    for row in records(Sheet(file, points), headings, ("wave", "point", "items"), ("items",)):
        wave, items = as_id(row.text("wave")), row.number("items")
        if not wave:
            raise row.error("the wave is missing. Fill in its name or number.", "wave")
        if items < 0 or not items.is_integer():
            raise row.error(f"{items:g} is no count of items. Write a whole number, 0 or more.", "items")
        lines.append((spellings.setdefault(fold(wave), wave), row.point(ids), int(items)))
    try:
        return gather_waves(lines)
    except InputError as error:
        raise InputError(f"{file.name}: {error}") from None


def read_arrivals(file: File, points: Sequence[str]) -> dict[str, list[float]]:
    """When helpers reach each point. A time before 0 is a shopper who is there as the wave starts."""
    headings = {"point": ("point id",), "time_s": ("time", "seconds")}
    ids, arrivals = Ids(points), defaultdict(list)
    for row in records(Sheet(file, points), headings, ("point", "time_s"), ("time_s",)):
        arrivals[row.point(ids)].append(row.number("time_s"))
    return dict(arrivals)
