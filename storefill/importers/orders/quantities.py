"""The items to pick on each line. A weight is one pick."""

import re
from collections.abc import Mapping

import numpy as np

from storefill.errors import InputError
from storefill.importers.orders.sieve import Sieve
from storefill.importers.tables.coded import Coded
from storefill.importers.tables.numbers import Numbers
from storefill.importers.tables.sheet import Sheet
from storefill.spelling import fold

_WEIGHT = r"kgs?|g|gr|grams?|kilos?|kilograms?|lbs?|pounds?|oz|l|ltr|litres?|liters?|ml|cl"
_QUANTITY = re.compile(
    rf"x? ?(.*?) ?(?:({_WEIGHT})|x|×|ea|each|pcs?|pieces?|units?|items?|stk|st)?\.?", re.DOTALL
)
_BY_WEIGHT = re.compile(
    r"(\(|\[|(?<!\d)/ ?|\b(per|by the|au|por|al|pro) )(kg|kilo|lb|pound)(?! cake)\b|\bby weight\b",
    re.IGNORECASE,
)
_OFTEN = 0.3  # of a product's lines
# In one order, nobody wants so many of a thing; and no product usually goes in such numbers. They are grams.
_TOO_MANY, _USUALLY_TOO_MANY = 100, 50


def _amounts(
    sheet: Sheet, sieve: Sieve, column: Coded, decimal: str | None, empty: float
) -> tuple[np.ndarray, np.ndarray]:
    """Each line's number, and whether it is a weight."""
    parts = [match for text in column.texts if (match := _QUANTITY.fullmatch(text.lower()))]
    numbers, values = Numbers((match[1] for match in parts), sheet, decimal), []
    for code, (digits, weight) in enumerate(match.groups() for match in parts):
        digits = re.sub(r"^\((.*)\)$|^(.*)-$", r"-\1\2", digits)  # an accountant's minus
        try:
            values.append(numbers.read(re.sub("[.,]", "", digits) if weight else digits) if digits else empty)
        except InputError as error:
            if "could be" in str(error):
                line = int(sieve.lines[np.argmax(column.codes == code)])
                raise sheet.error(line, f"{error} Or say which under 'Decimal mark' (--decimal).") from None
            values.append(np.nan)
    amounts = np.array(values)[column.codes]
    return amounts, np.array([bool(match[2]) for match in parts])[column.codes] | (amounts % 1 > 0)


def _is_sold_by_weight(names: Coded, weighed: np.ndarray) -> np.ndarray:
    """For each line, by its product's name or its other lines. Then 5 is five kilos."""
    often = np.bincount(names.codes, weighed) >= _OFTEN * np.bincount(names.codes)
    return np.asarray(often[names.codes] | names.map(lambda text: bool(_BY_WEIGHT.search(text)), bool))


def quantities(
    sheet: Sheet,
    sieve: Sieve,
    coded: Mapping[str, Coded],
    decimal: str | None,
    notes: list[str],
    is_missing: np.ndarray,
    are_products: bool,
) -> np.ndarray:
    """A category, unlike a product, holds both weighed goods and pieces."""
    if (column := coded.get("quantity")) is None:
        return np.ones(len(sieve.lines))
    amounts, weighed = _amounts(sheet, sieve, column, decimal, empty=1.0)
    if "unit" in coded:
        weighed |= coded["unit"].map(lambda text: bool(re.fullmatch(_WEIGHT, fold(text).rstrip("."))), bool)
    elif "order" in coded and are_products:
        weighed |= _is_sold_by_weight(coded["item"], weighed)
    amounts = np.where(is_missing & (amounts == 0), 1, amounts)
    sieve.skip_in_doubt("the quantity is not a number", np.isnan(amounts))
    sieve.skip("a return or refund", amounts < 0)
    sieve.skip("the quantity is 0", amounts == 0)
    if "cancelled_quantity" in coded:
        cancelled = np.abs(
            np.nan_to_num(_amounts(sheet, sieve, coded["cancelled_quantity"], decimal, empty=0.0)[0])
        )
        amounts = amounts - cancelled * ~is_missing
        sieve.skip("cancelled", amounts <= 0)
        weighed |= amounts % 1 > 0
    sieve.skip_in_doubt("the quantity is too large to be true", (amounts >= 1e9) & ~weighed)
    for what, which in (("a weight", weighed), ("no quantity", ~column.map(bool, bool))):
        if count := int((which & sieve.kept).sum()):
            notes.append(f"Lines with {what} count as one pick each: {count:,}.")
    return np.where(weighed, 1, amounts)


def implausible(items: np.ndarray, names: Coded, kept: np.ndarray) -> np.ndarray:
    """For the lines of orders, and not for a list of counts."""
    lines = np.bincount(names.codes[kept], minlength=len(names.texts))
    large = np.bincount(names.codes[kept], items[kept] >= _USUALLY_TOO_MANY, len(names.texts))
    is_weighed = (2 * large > lines) & (lines >= 3)
    return kept & ((items >= _TOO_MANY) | (is_weighed[names.codes] & (items > 1)))
