"""Tables that are read as one: a workbook's like sheets, and exports that were pasted below each other."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from storefill.importers.tables.workbooks import Row, Tab
from storefill.spelling import header_key

HEADER_AGAIN = "(the header again)"
_A_TAB = 2**21  # lines: more than a sheet can have, so that a line's number also tells its sheet


def _heading(tab: Tab) -> Row:
    """The first of the fullest rows, if it is all words. Otherwise line 0, and as many empty headings."""
    line, cells = max(tab.rows[:30], key=lambda row: sum(map(bool, row[1])))
    keys = [header_key(cell) for cell in cells]
    while keys and not keys[-1]:
        keys.pop()
    return (0, [""] * len(keys)) if any(key.isdecimal() for key in keys) else (line, keys)


def alike(tabs: Sequence[Tab]) -> list[list[Tab]]:
    """Groups of sheets with the same headings, in any order of columns."""
    groups: dict[tuple[str, ...], list[Tab]] = {}
    for tab in tabs:
        groups.setdefault(tuple(sorted(_heading(tab)[1])), []).append(tab)
    return list(groups.values())


def _distinct_rows(tab: Tab) -> set[tuple[str, ...]]:
    header_line, _ = _heading(tab)
    return {tuple(cells) for line, cells in tab.rows if line > header_line}


def without_copies(tabs: Sequence[Tab]) -> list[Tab]:
    """Leave out each sheet whose rows all stand in another, as beside one with all days."""
    if len(tabs) == 1:
        return list(tabs)
    rows = [_distinct_rows(tab) for tab in tabs]
    kept: list[int] = []
    for number in sorted(range(len(tabs)), key=lambda number: -len(rows[number])):
        if not any(rows[number] <= rows[larger] for larger in kept):
            kept.append(number)
    return [tabs[number] for number in sorted(kept)]


def joined(tabs: Sequence[Tab]) -> Iterator[Row]:
    """Under the first one's title and headings."""
    for number, tab in enumerate(tabs):
        (header_line, keys), wanted = _heading(tab), _heading(tabs[0])[1]
        places = [keys.index(key) for key in wanted] if keys != wanted else None
        for line, cells in tab.rows:
            if not number or line > header_line:
                padded = [*cells, *[""] * len(keys)] if places else cells
                yield number * _A_TAB + line, [padded[place] for place in places] if places else cells


def under_one_header(rows: Iterable[Row], headings: Sequence[str]) -> Iterator[Row]:
    """The rows below each later header in the first one's order, and `HEADER_AGAIN` in the cells of that header."""
    keys, places = list(map(header_key, headings)), list[int]()
    spelled = {way(heading) for heading in headings for way in (str, str.lower, str.upper, str.title)}
    for line, cells in rows:
        own = [] if spelled.isdisjoint(cells[:2]) else list(map(header_key, cells))
        if own and 2 * len(set(keys).intersection(own)) > len(set(own) - {""}):
            is_alike = all(
                new in (key, "") for key, new in zip(keys, [*own, *[""] * len(keys)], strict=False)
            )
            places = [] if is_alike else [own.index(key) if key in own else -1 for key in keys]
            yield line, [HEADER_AGAIN] * len(keys)
        else:
            yield line, [cells[at] if 0 <= at < len(cells) else "" for at in places] if places else cells


def tab_and_row(line: Any) -> tuple[Any, Any]:
    """Of one line, or of an array of them."""
    return divmod(line, _A_TAB)


def is_hidden(tabs: Sequence[Tab], line: int) -> bool:
    tab, row = tab_and_row(line)
    return row in tabs[tab].hidden
