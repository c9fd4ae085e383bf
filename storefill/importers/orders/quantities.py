"""The items to pick on each line. A weight is one pick."""

import re
from collections.abc import Mapping

import numpy as np

from storefill.errors import InputError
from storefill.importers.orders import headings
from storefill.importers.orders.columns import Columns
from storefill.importers.orders.sieve import Sieve
from storefill.importers.orders.voids import net_of_voids
from storefill.importers.orders.words import plain, spaced
from storefill.importers.tables.coded import Coded
from storefill.importers.tables.numbers import Numbers
from storefill.importers.tables.sheet import Sheet

_WEIGHT = r"kgs?|g|gr|grams?|kilos?|kilograms?|lbs?|pounds?|oz|l|ltr|litres?|liters?|ml|cl"
_A_WEIGHT = re.compile(_WEIGHT)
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


def _weighed(columns: Columns, coded: Mapping[str, Coded], weighed: np.ndarray) -> np.ndarray:
    """Which lines hold a weight, going by a column of units, else the quantity's heading, else the product.

    A category is no guide, as it holds both kilos and pieces.
    """
    if "unit" in coded:
        return np.asarray(
            weighed | coded["unit"].map(lambda text: bool(_A_WEIGHT.fullmatch(plain(text))), bool)
        )
    if any(map(_A_WEIGHT.fullmatch, spaced(columns.heading("quantity")).split())):
        return np.ones_like(weighed)
    are_products = "order" in coded and headings.rank(columns.heading("item"), "item") != headings.CATEGORY
    return weighed | _is_sold_by_weight(coded["item"], weighed) if are_products else weighed


def quantities(
    sheet: Sheet,
    columns: Columns,
    sieve: Sieve,
    coded: Mapping[str, Coded],
    decimal: str | None,
    is_missing: np.ndarray,
    order: np.ndarray,
    voided: np.ndarray,
) -> np.ndarray:
    """The items to pick on each line, net of voids. `voided` marks the lines that a status has cancelled."""
    column = coded.get("quantity") or Coded(np.zeros(len(order), int), ["1"])
    amounts, weighed = _amounts(sheet, sieve, column, decimal, empty=1.0)
    weighed = _weighed(columns, coded, weighed) & ("quantity" in coded)
    amounts = np.where(is_missing & (amounts == 0), 1, amounts)
    sieve.skip_in_doubt("the quantity is not a number", np.isnan(amounts))
    sieve.skip("the quantity is 0", amounts == 0)
    amounts = net_of_voids(sieve, coded, order, amounts, voided)
    if cancelled := coded.get("cancelled_quantity"):
        amounts = (
            amounts - np.abs(np.nan_to_num(_amounts(sheet, sieve, cancelled, decimal, 0.0)[0])) * ~is_missing
        )
        sieve.skip("cancelled", amounts <= 0)
        weighed |= amounts % 1 > 0
    sieve.skip_in_doubt("the quantity is too large to be true", (amounts >= 1e9) & ~weighed)
    for what, which in (("a weight", weighed), ("no quantity", ~column.map(bool, bool))):
        if count := int((which & sieve.kept).sum()):
            sieve.notes.append(f"Lines with {what} count as one pick each: {count:,}.")
    return np.where(weighed, 1, amounts)


def without_implausible(
    sheet: Sheet, columns: Columns, sieve: Sieve, names: Coded, items: np.ndarray
) -> np.ndarray:
    """Each line's items, with a quantity too large for one order taken for grams and counted as one pick."""
    lines = np.bincount(names.codes[sieve.kept], minlength=len(names.texts))
    large = np.bincount(names.codes[sieve.kept], items[sieve.kept] >= _USUALLY_TOO_MANY, len(names.texts))
    is_weighed = (2 * large > lines) & (lines >= 3)
    if not (odd := sieve.kept & ((items >= _TOO_MANY) | (is_weighed[names.codes] & (items > 1)))).any():
        return items
    if 2 * odd.sum() > max(sieve.kept.sum(), 4) and "quantity" in columns.roles.keys() - columns.chosen:
        raise InputError(
            f"{sheet.name}: most numbers in '{columns.heading('quantity')}' are too large for one order, and may "
            "be prices or grams. Choose the column of quantities, or none if each line is one pick (--quantity)."
        )
    sieve.warnings.append(
        f"Quantities of up to {items[odd].max():,.0f} are too large to be pieces, and may be grams. Each such line "
        f"counts as one pick ({sheet.named(sieve.lines[odd])})."
    )
    return np.where(odd, 1, items)
