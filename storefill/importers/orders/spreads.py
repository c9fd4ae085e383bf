"""Rows that hold several items: in one cell, across columns, or as a pivot table."""

import re
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from storefill.importers.tables.times import is_month, read_moment, read_weekday
from storefill.spelling import clean, header_key

# lists: cells that list items. pivot: an item a row and a count a column. matrix: an order a row, an item a column.
Form = Literal["lines", "baskets", "lists", "pivot", "matrix"]

SEPARATORS = ("\n", "|", ";", ",")
_NAME_FIELD = re.compile(
    r"""(?:^|[|,{\s])["']?(?:product_?|item_?)?(?:name|title)["']?\s*:\s*(?:"([^"]*)"|'([^']*)'|([^|]*))""",
    re.I,
)
_QUANTITY_FIELD = re.compile(r"""\b(?:quantity|qty)["']?\s*:\s*["']?(-?[\d.]+)""", re.I)
_QUOTED = re.compile(r""""([^"]*)"|'([^']*)'""")
COUNT_FIRST = re.compile(r"(\d+(?:\.\d+)?) ?[x×*] +(.+)", re.I)
_COUNT_LAST = re.compile(r"(.+?)(?: [x×*] ?(\d+)| ?\((?:x|×|qty:? ?)?(\d+)\)|: ?(\d+))", re.I)
_COUNT_AT_A_PRICE = re.compile(r"(.+?)[ :-]+[(x]? ?(\d+) ?(?:@ ?[$€£¥]?|[x×] ?[$€£¥]) ?[\d.,]+ ?€?\)?", re.I)
BARE_COUNT = re.compile(r"(\d{1,2}) +(\D.*)")
_IN_BRACKETS = r"\([^()]*\)|\[[^\[\]]*\]"
MARKS = {"true": "1", "t": "1", "yes": "1", "x": "1", "false": "", "f": "", "no": "", "-": "", "?": ""}


class Spread(NamedTuple):
    places: tuple[int, ...]  # the columns that hold items, or counts
    quantities: tuple[int, ...] = ()  # for lists: a column beside each, if there is one
    separator: str = ""  # within a cell
    is_by_day: bool = False  # for a matrix: a row is a day's total, and not an order
    has_bare_counts: bool = False  # for lists: as in '2 milk', which in other files is a name like '7 Up'
    counts_lead: bool = False  # for lists: every item begins like '2 x', so nothing else begins one


def is_period(heading: str) -> bool:
    key, (day_s, time_s) = header_key(heading), read_moment(heading, "day-first")
    is_weekday = key.isalpha() and (len(key) <= 5 or key.endswith("day")) and read_weekday(key) >= 0
    is_numbered = re.fullmatch(r"(week|wk|kw|w|day|q|period)\d+|(19|20)\d\d(w|q)?\d{0,2}", key)
    return bool(is_weekday or is_numbered or is_month(key.rstrip("0123456789")) or day_s >= 0 or time_s >= 0)


def is_structured(cell: str) -> bool:
    return bool(_NAME_FIELD.search(cell)) or bool(re.match(r"""[\[{(]\s*["']""", cell))


def listed(cell: str, separator: str, counts_lead: bool = False) -> list[tuple[str, str]]:
    """Each item's name, and its quantity as text."""
    if _NAME_FIELD.search(cell):
        records = re.findall(r"\{[^{}]*\}", cell) or re.split(r"[;\n]", cell)
        found = ((_NAME_FIELD.search(record), _QUANTITY_FIELD.search(record)) for record in records)
        return [(name[name.lastindex or 0], count[1] if count else "1") for name, count in found if name]
    if is_structured(cell):
        return [_counted(one or other) for one, other in _QUOTED.findall(cell)]
    return [_counted(part) for part in map(clean, _parts(cell, separator, counts_lead)) if part]


def _parts(cell: str, separator: str, counts_lead: bool) -> list[str]:
    """A cell split into its items. A separator within brackets, or within a counted item's name, splits nothing."""
    if not separator:
        return [cell]
    if cell.lstrip().startswith(("[", "{")) and cell.rstrip().endswith(("]", "}")):
        cell = cell.strip("[]{} ")
    if counts_lead:
        return re.split(rf"{re.escape(separator)}(?= *[\d.]+ ?[xX×*] )", cell)
    return re.findall(rf"(?:{_IN_BRACKETS}|[^{re.escape(separator)}])+", cell)


def _with_bare_count(name: str, count: str) -> tuple[str, str]:
    return (match[2], match[1]) if (match := BARE_COUNT.fullmatch(name)) else (name, count)


def _counted(text: str) -> tuple[str, str]:
    if match := COUNT_FIRST.fullmatch(text):
        return match[2], match[1]
    if match := _COUNT_AT_A_PRICE.fullmatch(text) or _COUNT_LAST.fullmatch(text):
        return match[1], match[match.lastindex or 0]
    return text, "1"


def items_in(
    cells: Sequence[str], form: Form, spread: Spread, headings: Sequence[str], item_at: int | None
) -> Iterator[tuple[str, str]]:
    """`cells` is as long as `headings`."""
    for number, place in enumerate(spread.places):
        if not (cell := cells[place].strip()):
            continue
        if form == "lists":
            items = listed(cell, spread.separator, spread.counts_lead)
            if spread.has_bare_counts:
                items = [_with_bare_count(*item) for item in items]
            beside = cells[spread.quantities[number]] if spread.quantities else ""
            counts = beside.strip("[] ").split(spread.separator or ",") if len(items) > 1 else [beside]
            is_paired = beside and len(counts) == len(items)
            yield from zip((name for name, _ in items), counts, strict=True) if is_paired else items
        elif (count := MARKS.get(cell.lower(), cell)).strip("0.,"):
            yield (cells[item_at] if form == "pivot" and item_at is not None else headings[place]), count
