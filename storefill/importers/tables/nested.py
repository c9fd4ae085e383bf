"""JSON, JSON Lines and Parquet as one table. A record's list of items becomes a row for each."""

import io
import json
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from storefill.errors import InputError
from storefill.importers.tables.workbooks import MOST_CELLS, Book, Tab
from storefill.scenario import limits

PARQUET_MARK = b"PAR1"
_BEGINS_AS_JSON = re.compile(r'\s*(\{\s*"|\[\s*(\{|\[|"|\]\s*$))')
_OF_ITEMS = re.compile(r"item|line|product|article|artikel|position|basket|cart|goods|detail", re.IGNORECASE)
_OF_SOMETHING_ELSE = re.compile(r"tax|ship|fee|coupon|discount|refund|payment|meta|fulfil", re.IGNORECASE)

Record = dict[str, Any]


def read_json(text: str, name: str) -> Book | None:
    """None for a text that is no JSON. Numbers are kept as they are written."""
    if not _BEGINS_AS_JSON.match(text[:1000]):
        return None
    fractions: set[str] = set()

    def fraction(written: str) -> str:
        fractions.add(written)
        return written

    decoder, values, at, spaces = json.JSONDecoder(parse_float=fraction), [], 0, re.compile(r"[\s,\x1a]*")
    try:
        while (at := spaces.match(text, at).end()) < len(text):  # type: ignore[union-attr]
            value, at = decoder.raw_decode(text, at)
            values.append(value)
        return _book(_table(_records(values[0]) if len(values) == 1 else values, name), fractions)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{name}, line {error.lineno}: it begins as JSON, but breaks off here. Export it again, whole."
        ) from None
    except (RecursionError, OverflowError):
        raise InputError(f"{name} is nested too deeply. Export it as CSV.") from None


def read_parquet(data: bytes, name: str) -> Book:
    import pyarrow as pa
    import pyarrow.parquet as pq

    try:
        file = pq.ParquetFile(io.BytesIO(data))
        groups = map(file.metadata.row_group, range(file.metadata.num_row_groups))
        if sum(group.total_byte_size for group in groups) > limits.UNPACKED_BYTES:
            raise _too_large(name)
        _check_size(name, file.metadata.num_rows, file.metadata.num_columns)
        table = file.read()
        records = zip(*map(_values, table.columns), strict=True)
        if any(pa.types.is_nested(kind) for kind in table.schema.types):
            rows = _table([dict(zip(table.column_names, one, strict=True)) for one in records], name)
        else:
            rows = [table.column_names, *map(list, records)]
    except (pa.ArrowException, OSError, ValueError):
        raise InputError(f"{name} is not a readable Parquet file. Export it again, or as CSV.") from None
    # As in a workbook, a number's point is never a separator of thousands.
    return _book(rows, {cell for row in rows[:5000] for cell in row if re.fullmatch(r"-?\d+\.\d+", cell)})


def _values(column: Any) -> list[Any]:
    """A Parquet column's cells as texts, or as lists and records where it is nested.

    A column that cannot be read is left empty, as it may not be needed.
    """
    import pyarrow as pa

    with suppress(pa.ArrowException, OverflowError, ValueError):
        if pa.types.is_nested(column.type):
            return list(column.to_pylist())
        if pa.types.is_floating(column.type):  # a cast would give large ones, such as times, an exponent
            return [
                text and _without_exponent(text)
                for text in column.cast(pa.string()).fill_null("").to_pylist()
            ]
        if not isinstance(column.type, pa.BaseExtensionType):
            return list(column.cast(pa.string()).fill_null("").to_pylist())
    with suppress(pa.ArrowException, OverflowError, ValueError):
        return [one.hex() if isinstance(one, bytes) else _text(one) for one in column.to_pylist()]
    return [""] * len(column)


def _without_exponent(text: str) -> str:
    return f"{float(text):.0f}" if "e+" in text else text.replace("nan", "")


def _book(rows: list[list[str]], fractions: set[str]) -> Book:
    filled = [(line, cells) for line, cells in enumerate(rows, 1) if any(cells)]
    return Book([Tab("", filled)] if filled else [], fractions)


def _check_size(name: str, rows: int, columns: int) -> None:
    if rows > limits.ORDER_LINES or columns > limits.COLUMNS or rows * columns > MOST_CELLS:
        raise _too_large(name)


def _too_large(name: str) -> InputError:
    return InputError(f"{name} has too many lines or fields. Export a shorter period, with fewer fields.")


def _records(value: Any) -> list[Any]:
    """Out of their wrapping, as in {"data": {"orders": […]}}."""
    found = {key: records for key, records in _collections(value) if records}
    ranks = {
        key: ("order" in key.lower(), bool(_OF_ITEMS.search(key)), len(one)) for key, one in found.items()
    }
    return found[max(ranks, key=ranks.__getitem__)] if found else [value] if value else []


def _collections(value: Any, key: str = "") -> Iterator[tuple[str, list[Any]]]:
    """The outermost lists, and like records that stand under their ids."""
    if isinstance(value, list):
        yield key, value
    elif isinstance(value, dict):
        inner = list(value.values())
        if len(inner) > 1 and all(isinstance(one, dict) and one.keys() & inner[0].keys() for one in inner):
            yield key, [{"id": own} | one for own, one in value.items()]
        else:
            for own, one in value.items():
                yield from _collections(one, f"{key}.{own}")


def _flat(record: Record, prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in record.items():
        if isinstance(value, dict):
            yield from _flat(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def _items_key(records: Sequence[Any]) -> str | None:
    """The list that is named like items; or else the longest list of records."""
    lengths = Counter[str]()
    for record in (one for one in records if isinstance(one, dict)):
        for key, value in _flat(record):
            is_a_list = isinstance(value, list) and value and not _OF_SOMETHING_ELSE.search(key)
            if is_a_list and (_OF_ITEMS.search(key) or isinstance(value[0], dict)):
                lengths[key] += len(value)
    return max(lengths, key=lambda key: (bool(_OF_ITEMS.search(key)), lengths[key]), default=None)


def _table(records: Sequence[Any], name: str) -> list[list[str]]:
    """With a row of headings, unless the records are plain lists."""
    if not all(isinstance(record, dict) for record in records):
        return [list(map(_text, one if isinstance(one, list) else [one])) for one in records]
    key = _items_key(records[:2000])
    lines = [line for number, record in enumerate(records, 1) for line in _lines(record, key, number)]
    headings = list(dict.fromkeys(heading for line in lines for heading in line))
    _check_size(name, len(lines), len(headings))
    return [headings, *([_text(line.get(heading)) for heading in headings] for line in lines)]


def _lines(record: Record, key: str | None, number: int) -> Iterator[Record]:
    own = dict(_flat(record))
    if key is None:
        yield own
        return
    # The file itself says which items make one order, so no number of its own has to be found.
    items, own = (
        own.pop(key, None),
        {"order": number} | {f"its {one}" if one == "order" else one: own[one] for one in own},
    )
    for item in items if isinstance(items, list) and items else [{}]:
        yield own | (dict(_flat(item, "item.")) if isinstance(item, dict) else {"item": item})


def _text(value: Any) -> str:
    if isinstance(value, list | dict):
        return json.dumps(value, ensure_ascii=False, default=str) if value else ""
    return "" if value is None else str(value)
