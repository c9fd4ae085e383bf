"""Which column of a pick log is which, and so which form it has."""

import re
from typing import Literal

from storefill.errors import InputError
from storefill.importers.orders import headings
from storefill.importers.orders.columns import Columns
from storefill.importers.orders.contents import Column
from storefill.importers.orders.roles import Found
from storefill.importers.orders.words import any_of, key_of, plain
from storefill.importers.tables.sheet import Sheet
from storefill.scenario.store import Store
from storefill.spelling import clean

Form = Literal["scans", "trips", "days"]

_NUMBER, _MOMENT = any_of("number"), rf"(at|on|ts|utc|{any_of('date')}|{any_of('time')})"
_PICK = r"(pick|picks|picking|picked|scan|scanned|trip|batch|task)"
_HOW_MANY = r"(total|noof|numberof|num|n|aantal|anzahl)?"
_DONE = r"(picked|scanned|done|count|total|intrip|pertrip)?"
# In the order in which the columns are taken.
_HEADINGS = {
    "picker": rf"{headings.STAFF.pattern}|(scan|scanner|wms)?{any_of('user')}{_NUMBER}?",
    "start": rf"{_PICK}?{_MOMENT}?{any_of('start')}{_MOMENT}*|first{_PICK}{_MOMENT}*",
    "end": rf"{_PICK}?{_MOMENT}?{any_of('end')}{_MOMENT}*|last{_PICK}{_MOMENT}*",
    "rate": r".*((items|units|pieces|picks)(per|an|a)?(hour|hr|h)|pick(ing)?(rate|speed)).*|[iu]ph|rate",
    "hours": rf"(total)?{_PICK}?(hours|hrs|uren|stunden|heures|horas|duration|timespent)(spent|worked)?{_PICK}?",
    "minutes": rf"(total)?{_PICK}?(time|duration)?(in)?(minutes|mins?|minuten){_PICK}?",
    "orders": rf"{_HOW_MANY}(orders|totes|bestellingen|aufträge|auftrage|commandes|pedidos){_DONE}|ordercount",
    "lines": rf"{_HOW_MANY}(order|pick)?(lines|regels|positionen|lignes){_DONE}|linecount",
    "quantity": rf"{_HOW_MANY}{_PICK}?(items|units|pieces|pcs|eaches|stuks|{any_of('quantity')}){_DONE}",
    "trip": rf"{_PICK}?{any_of('trip')}{_NUMBER}?",
    "task": rf"({any_of('kind of task')}(type|kind|code|name|art|soort)?|type|typeof.+)",
    "aisle": rf"{any_of('aisle')}{_NUMBER}?",
    "bay": rf"{any_of('bay')}{_NUMBER}?",
    "place": rf"(from|source|pick|inventory|storage|stock|shelf|item|bin)?{any_of('shelf place')}{_NUMBER}?",
    "zone": rf"(pick|temperature|temp)?{any_of('zone')}{_NUMBER}?",
    "missing": rf"(is|was|item)?({any_of('short pick')}|{any_of('out of stock')})(e|ed|ion|pick|picked)?(flag)?",
    "outcome": rf"(pick|line|item|scan)?({any_of('status')}|outcome|result|exception|reason)(code)?",
}
_AS_IN_ORDERS = {"order": "order", "quantity": "quantity", "product": "item", "store": "store"}
ROLES = (*_HEADINGS, "date", "time", "order", "product", "store")

_MOST_TASKS = 30
_SERIAL_TIME = re.compile(r"[3-6]\d{4}[.,]\d+|1\d{9}(\d{3}|\.\d+)?")
_SAYS = {
    meaning: re.compile(rf"(?<![a-z]){any_of(meaning, ' ')}" if meaning != "picking" else any_of(meaning))
    for meaning in ("picking", "packing", "other task", "short pick")
}


def says(meaning: str, text: str) -> bool:
    return bool(_SAYS[meaning].search(plain(text)))


def guess_columns(sheet: Sheet) -> Columns:
    line, header = _header(sheet)
    rows = [list(map(clean, cells)) for at, cells in sheet.sample if at > line]
    if not rows:
        raise InputError(f"{sheet.name} has headings but no rows. Export a period that has some picking.")
    store = Store()
    found = Found([
        Column(place, heading, [row[place] if place < len(row) else "" for row in rows], store)
        for place, heading in enumerate(header)
    ])  # fmt: skip
    for role, pattern in _HEADINGS.items():
        headed = [one for one in found.free() if re.fullmatch(pattern, one.key) and _fits(role, one)]
        # "Hours picking" comes before "Hours worked".
        found.take(role, sorted(headed, key=lambda one: not says("picking", one.heading)))
    for role, own in _AS_IN_ORDERS.items():
        fitting = [one for one, rank in found.headed(own).items() if rank <= headings.LIKELY]
        found.take(role, (one for one in fitting if _fits(role, one)))
    found.take("task", (one for one in found.free() if _lists_tasks(one)))
    _find_times(found)
    roles = {role: column.place for role, column in found.roles.items()}
    return Columns("lines", line, tuple(header), roles, doubts=_unknown_tasks(found))


def _unknown_tasks(found: Found) -> dict[str, str]:
    headed = (one for one in found.free() if re.fullmatch(_HEADINGS["task"], one.key))
    column = next((one for one in headed if 1 < one.distinct <= _MOST_TASKS), None)
    if column is None or "task" in found.roles:
        return {}
    doubt = f"'{column.heading}' may tell picks from other tasks, but none of its values says “pick”."
    return {"task": f"{doubt} Every row counts as a pick. If some are not, export the picks alone."}


def _header(sheet: Sheet) -> tuple[int, list[str]]:
    """The row with most known headings. Another row is never taken for it, as its cells would be shown."""

    def known(cells: list[str]) -> int:
        keys = [key_of(cell) for cell in cells]
        own = {role for role, pattern in _HEADINGS.items() if any(re.fullmatch(pattern, key) for key in keys)}
        return len(own | {role for role in ("date", "time", "order", "item") if headings.ranks(cells, role)})

    rows = [(line, list(map(clean, cells))) for line, cells in sheet.head[:30]]
    line, header = max(rows, key=lambda row: known(row[1]), default=(0, []))
    if known(header) < 2 or any(re.search(r"\d[:/.-]\d", cell) for cell in header):
        raise InputError(
            f"{sheet.name} is not a pick log, or has no row of headings. It needs headings such as Picker, Time, "
            "Order and Location. Start from the template."
        )
    return line, [heading or f"Column {place + 1}" for place, heading in enumerate(header)]


def _fits(role: str, column: Column) -> bool:
    """Whether the cells suit a role that the heading suggests."""
    if role in ("start", "end"):
        return column.is_timed or _has_serial_times(column)
    if role in ("rate", "minutes", "orders", "lines", "quantity"):
        return not (column.is_worded or column.is_dated)
    if role == "trip":
        return not column.is_worded or column.share(re.compile(r"\d").search) > 0.9
    if role == "task":
        return column.is_worded and any(says("picking", text) for text in set(column.filled))
    if role == "aisle":
        return column.share(lambda text: len(text) < 8 or any(map(str.isdigit, text))) > 0.8
    if role == "place":
        return column.distinct > 3
    return column.is_worded if role == "product" else True


def _has_serial_times(column: Column) -> bool:
    """As a spreadsheet's count of days, or as seconds since 1970."""
    return column.is_numeric and column.share(_SERIAL_TIME.fullmatch) > 0.7


def _lists_tasks(column: Column) -> bool:
    kinds = set(column.filled)
    return len(kinds) <= _MOST_TASKS and all(
        any(says(meaning, kind) for kind in kinds) for meaning in ("picking", "other task")
    )


def _find_times(found: Found) -> None:
    roles = found.roles
    has_length = "end" in roles or bool(roles.keys() & {"hours", "minutes"})
    if "start" not in roles or not has_length or roles.keys() & {"place", "product", "bay"}:
        # A row is no trip. Of several times, a scan's own changes most often; another may be its task's.
        timed = [roles.pop(role) for role in ("end", "start") if role in roles]
        timed += [one for one in found.free() if one.is_timed or _has_serial_times(one)]
        found.take("time", sorted(timed, key=lambda one: -one.distinct))
    moment = roles.get("time") or roles.get("start")
    if moment is None or not (moment.is_dated or _has_serial_times(moment)):
        dated, headed = [one for one in found.free() if one.is_dated], found.headed("date")
        found.take("date", [*(one for one in headed if one in dated), *dated, *headed])


def form_of(columns: Columns, name: str) -> Form:
    """Refuse columns that make no log, and say which are missing."""
    roles = columns.roles.keys()
    for role, place in columns.roles.items():
        if role != "picker" and re.fullmatch(_HEADINGS["picker"], key_of(columns.headings[place])):
            raise InputError(
                f"{name}: '{columns.headings[place]}' names your staff, who are never stored or shown. Use it only "
                "as the picker (--column picker=...)."
            )
    has_count, has_length = roles & {"quantity", "lines"}, roles & {"hours", "minutes", "rate"}
    has_details = roles & {"trip", "orders", "place", "product"}
    if has_count and has_length and roles & {"date", "time"} and not has_details:
        return "days"
    if has_count and "start" in roles and ("end" in roles or has_length):
        return "trips"
    if "time" in roles and roles & {"picker", "trip"}:
        return "scans"
    if has_length or "start" in roles:
        lacks = "when they were picked" if has_count else "how many items were picked"
    else:
        lacks = "who picked" if "time" in roles else "when each pick was made, or how long it took"
    raise InputError(
        f"{name} is not a pick log, as no column says {lacks}. A log has a picker and a time for each scan; or a "
        "start, an end and the items for each trip; or a date, the items and the hours for each picker and day. If "
        "it has these under other headings, choose the columns (--column ROLE=HEADING)."
    )
