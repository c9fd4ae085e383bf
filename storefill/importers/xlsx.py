"""The rows of a workbook's first visible sheet that holds anything."""

import datetime as dt
import io
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from storefill.errors import InputError
from storefill.scenario import limits

_MOST_ROWS = 2**20  # Excel's own limit

# The reader's remarks on styles and extensions say nothing about the cells.
warnings.filterwarnings("ignore", module="openpyxl")


def xlsx_rows(data: bytes, name: str) -> Iterator[tuple[int, list[str]]]:
    import openpyxl  # slow to import, and most runs never need it

    try:
        _check_unpacked_size(data, name)
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        for sheet in book.worksheets:
            if sheet.sheet_state != "visible":
                continue
            sheet.reset_dimensions()  # the stated size is often wrong, and may be vast
            holds_anything = False
            for line, values in enumerate(sheet.iter_rows(values_only=True), start=1):
                if line > _MOST_ROWS or any(value is not None for value in values[limits.COLUMNS :]):
                    raise InputError(
                        f"{name} has cells far outside its table. Copy the table to a new workbook."
                    )
                cells = [_text(value) for value in values[: limits.COLUMNS]]
                holds_anything = holds_anything or any(cells)
                yield line, cells
            if holds_anything:
                return
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in the zip, XML or cell reader, each in its own way
        raise InputError(f"{name} is not a readable xlsx workbook. Save it again as xlsx or CSV.") from error


def _check_unpacked_size(data: bytes, name: str) -> None:
    # The zip reader never gives more than the stated size of a member, so the stated sizes can be trusted.
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        size = sum(member.file_size for member in archive.infolist())
    if size > limits.UNPACKED_BYTES or size > max(200 * len(data), 2**24):
        raise InputError(
            f"{name} unpacks to {size >> 20:,} MB, over the limit of {limits.UNPACKED_BYTES >> 20} MB "
            "or 200 times its own size. Save the sheet as CSV."
        )


def _text(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, dt.datetime):
        return value.isoformat(sep=" ", timespec="seconds")
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value)
