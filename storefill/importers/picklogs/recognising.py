"""A pick log that was given to the reader of orders, which must not see its staff."""

from contextlib import suppress

from storefill.errors import InputError
from storefill.importers.orders import headings
from storefill.importers.orders.columns import Columns
from storefill.importers.orders.words import key_of
from storefill.importers.picklogs.columns import form_of, guess_columns, says
from storefill.importers.tables.sheet import File, Sheet
from storefill.spelling import clean


def is_pick_log(sheet: Sheet) -> bool:
    """An export of orders or receipts may name an operator too, so a log must also speak of picking."""
    return _log_columns(sheet) is not None


def holds_a_pick_log(file: File) -> bool:
    with suppress(InputError):  # the reader of orders says what is wrong with the file
        return any(map(is_pick_log, Sheet(file).groups()))
    return False


def without_staff(sheet: Sheet) -> Sheet:
    """The sheet with its columns of staff left empty, so that no choice of columns or layout can keep them."""
    if columns := _log_columns(sheet):
        sheet = sheet.without(columns.header_line, [columns.roles["picker"]])
    for line, cells in sheet.head[:30]:
        places = [place for place, cell in enumerate(cells) if headings.STAFF.fullmatch(key_of(cell))]
        if places and any(
            headings.ranks(cells, role) for role in ("item", "order", "date", "time", "quantity")
        ):
            return sheet.without(line, places)
    return sheet


def _log_columns(sheet: Sheet) -> Columns | None:
    try:
        columns = guess_columns(sheet)
        form = form_of(columns, sheet.name)
    except InputError:
        return None
    roles = columns.roles
    speaks_of_picking = roles.keys() & {"trip", "task", "place", "bay"} or any(
        says("picking", heading) and "pickup" not in key_of(heading) for heading in columns.headings
    )
    if "picker" not in roles or not (speaks_of_picking or form != "scans"):
        return None
    return columns if form != "scans" or _times_its_lines(sheet, columns) else None


def _times_its_lines(sheet: Sheet, columns: Columns) -> bool:
    """In an export of orders, all lines of an order have one time."""
    places = [columns.roles[role] for role in ("order", "time") if role in columns.roles]
    rows = (cells for line, cells in sheet.sample if line > columns.header_line and len(cells) > max(places))
    pairs = {tuple(clean(cells[place]) for place in places) for cells in rows}
    return len(places) == 1 or len(pairs) > 1.5 * len({order for order, _ in pairs})
