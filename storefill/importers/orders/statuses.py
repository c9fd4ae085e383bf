"""Lines that are no items to pick: totals, cancellations, returns, payments, and a product listed twice over."""

import re
from collections.abc import Callable, Mapping
from functools import partial

import numpy as np

from storefill.demand.vocabulary import is_goods
from storefill.importers.orders.columns import Columns
from storefill.importers.orders.sieve import Sieve
from storefill.importers.orders.words import any_of, key_of, plain, spaced, words
from storefill.importers.tables.coded import Coded
from storefill.importers.tables.tabs import HEADER_AGAIN
from storefill.importers.tables.workbooks import NO_VALUE, is_error
from storefill.spelling import as_id, fold

_TOTAL = re.compile(rf"(grand |sub[ -]?|order )?{any_of('total')}( \(.*\)| items)?:?")
_PLACEHOLDER = {"none", "n/a", "na", "null", "nan", "-", "--", "?", "#n/a"}
_FUEL = re.compile(r"fuel|diesel|petrol|(gasoline|unleaded)\b.*")
# A payment's line may hold a card's number and its owner's name, so it must never be kept.
_PAYMENT = re.compile(
    r"[*x#]{3,} ?\d{2,4}\b|^(visa|master ?card|amex|american express|maestro|paypal|ec[- ]?karte)\b"
    r"|^((debit|credit) card|card|cash|change|balance|amount|tender|payment)( (due|paid|tendered|payment|given))?$"
)
_FEE = re.compile(rf"^{any_of('fee', ' ')}$|\b{any_of('fee for', ' ')} (fee|charge|slot|cost|pass)s?\b")
_HOLDS_A_FEE = re.compile(rf"(?<![a-z]){any_of('fee word', ' ')}s?(?![a-z])|\d off$")
STATUS_ROLES = ("status", "second_status", "third_status")


def _saying(meaning: str) -> re.Pattern[str]:
    """In scripts without spaces, a word may begin anywhere."""
    denial = rf"\b{any_of('not')} ?|{any_of('not')}(?=[^a-z ])"
    return re.compile(rf"(?:(?P<denied>{denial})|(?<![a-z])){any_of(meaning, ' ')}")


_FATES = {"cancelled": _saying("cancelled"), "a return or refund": _saying("returned")}
_OUT_OF_STOCK, _FINE = _saying("out of stock"), _saying("fine")
# These begin like a fate, and are none.
_HARMLESS = re.compile(r"returning|returnable|refundable|oos\w|resol|resort|quota\b|requested|allow|policy")
_OF_A_LINE = re.compile(rf"line|{any_of('product')}")
_OF_AN_ORDER = re.compile(rf"{any_of('order')}|financial|payment|ed(at|on)$")
_NO_GOODS = set(words("kind without goods"))
_GOODS_LINES = {"sale line", "line_item", "line item", "line", "item", "product"}
_OVER_LINES = {"sale", "order"}  # beside any of _GOODS_LINES, such a row stands for the whole order
KINDS_OF_LINE = (
    _NO_GOODS | _GOODS_LINES | _OVER_LINES | {"simple", "configurable", "bundle", "grouped", "variation"}
)


def skip_non_items(sieve: Sieve, names: Coded, coded: Mapping[str, Coded]) -> None:
    for column in (names, *(coded[role] for role in ("order", "date") if role in coded)):
        sieve.skip(
            "a total",
            column.map(lambda text: text[:1].isalpha() and bool(_TOTAL.fullmatch(fold(text))), bool),
        )
    sieve.skip("the header again", names.map(HEADER_AGAIN.__eq__, bool))
    if "surplus" in coded:
        sieve.skip_in_doubt(
            "more cells than the header: a comma outside quotes?", coded["surplus"].map(bool, bool)
        )
    for column in (column for column in coded.values() if NO_VALUE in column.texts):
        reason = "a formula with no stored value; open the file in a spreadsheet, and save it again"
        sieve.skip_in_doubt(reason, column.map(NO_VALUE.__eq__, bool))
    for column in (coded[role] for role in ("item", "order", "quantity", "date", "time") if role in coded):
        if any(map(is_error, column.texts)):
            sieve.skip_in_doubt("a cell holds an error, such as #N/A", column.map(is_error, bool))
    has_quantity = coded["quantity"].map(bool, bool) if "quantity" in coded else False
    sieve.skip_in_doubt("a quantity with no category or product", ~names.map(bool, bool) & has_quantity)
    sieve.skip("no category or product", ~names.map(bool, bool))


def _is_a_fee(name: str) -> bool:
    text = plain(name)
    return bool(_FEE.search(text) or (_HOLDS_A_FEE.search(text) and not is_goods(name)))


def skip_by_name(sieve: Sieve, names: Coded, left_out: frozenset[str]) -> None:
    folded = Coded(names.codes, list(map(fold, names.texts)))
    sieve.skip("left out by you", folded.map(left_out.__contains__, bool))
    sieve.skip("a placeholder, not an item", folded.map(_PLACEHOLDER.__contains__, bool))
    sieve.skip("a payment, not an item", folded.map(lambda text: bool(_PAYMENT.search(text)), bool))
    sieve.skip("a fee or discount, not an item", folded.map(_is_a_fee, bool))
    sieve.skip(
        "fuel, which is not picked from a shelf", folded.map(lambda text: bool(_FUEL.fullmatch(text)), bool)
    )


def _says(pattern: re.Pattern[str], text: str) -> bool:
    words_only = spaced(text)
    return bool(
        (match := pattern.search(words_only)) and not match["denied"] and not _HARMLESS.search(words_only)
    )


def is_a_fate(text: str) -> bool:
    """And little else, as 'shopify_draft_order' is where an order came from."""
    patterns = (*_FATES.values(), _OUT_OF_STOCK)
    return any(
        _says(one, text) and (one.match(plain(text)) or len(plain(text).split()) <= 2) for one in patterns
    )


def is_fine(text: str) -> bool:
    """Whether it is a known status of an order that is picked."""
    return bool(_FINE.search(spaced(text)))


def _is_yes(text: str) -> bool:
    return plain(as_id(text)) not in words("no")


def out_of_stock(coded: Mapping[str, Coded]) -> np.ndarray:
    """A picker still went to the shelf for such a line."""
    marks = [coded[role].map(partial(_says, _OUT_OF_STOCK), bool) for role in STATUS_ROLES if role in coded]
    marks += [coded["missing"].map(_is_yes, bool)] if "missing" in coded else []
    return np.asarray(np.any([np.zeros(len(coded["item"].codes), bool), *marks], axis=0))


def skip_by_status(
    sieve: Sieve, coded: Mapping[str, Coded], columns: Columns, order: np.ndarray, is_missing: np.ndarray
) -> np.ndarray:
    """Return the lines that were cancelled, as against returned."""
    marks: list[tuple[str, str, Callable[[str], bool]]] = []
    if "cancelled" in coded:
        marks.append(("cancelled", "cancelled", _is_yes))
    for role in (role for role in STATUS_ROLES if role in coded):
        marks += [(role, reason, partial(_says, pattern)) for reason, pattern in _FATES.items()]
    for role in (role for role in coded if role.startswith("mark")):
        marks.append((role, "left out by you", lambda text: fold(text) in columns.left_out))
    is_later = np.append(False, order[1:] == order[:-1]) & sieve.kept & ("order" in coded)
    voided = np.zeros(len(order), bool)
    for role, reason, test in marks:
        if not (marked := coded[role].map(test, bool) & ~is_missing).any():
            continue
        is_filled, heading = coded[role].map(bool, bool), columns.heading(role)
        with_its_order = np.isin(order, order[marked])
        if not (is_filled & is_later).any() and not _OF_A_LINE.search(key_of(heading)):
            # A field that stands on orders' first lines only speaks for the whole order.
            is_the_rule = is_filled[~is_later].mean() > 0.5 and (is_filled & ~marked).any()
            if is_the_rule or _OF_AN_ORDER.search(key_of(heading)):
                marked = with_its_order
            elif (with_its_order & ~marked & sieve.kept).any():
                sieve.warnings.append(
                    f"'{heading}' marks only the first line of some orders, and only those lines were left out. "
                    "If it means the whole order, fill it down."
                )
        voided |= marked & sieve.kept & (reason == "cancelled")
        sieve.skip(reason, marked)
    for kept in (coded[role].among(sieve.kept) for role in STATUS_ROLES if role in coded):
        if 1 < len(kept) <= 12:
            sieve.notes.append(f"Lines with these statuses all count: {', '.join(kept)}.")
    return voided


def skip_by_kind(sieve: Sieve, coded: Mapping[str, Coded]) -> None:
    """A product and its one variant are one item. Of a bundle, the parts are picked."""
    twice = "the variant of a product in another row"
    if "parent" in coded and "line" in coded:
        code_of = {as_id(text): code for code, text in enumerate(coded["line"].texts) if text}
        parent = coded["parent"].map(lambda text: code_of.get(as_id(text), -1), int)
        children = np.bincount(parent[parent >= 0], minlength=len(coded["line"].texts))
        sieve.skip(twice, (parent >= 0) & (children[parent] == 1))
        sieve.skip("a bundle, whose parts are counted", children[coded["line"].codes] > 1)
    if column := coded.get("kind"):
        kind = Coded(column.codes, list(map(fold, column.texts)))
        others = _NO_GOODS | (_OVER_LINES if _GOODS_LINES & set(kind.texts) else set())
        sieve.skip("a payment, fee or heading, not an item", kind.map(others.__contains__, bool))
        if "parent" not in coded:
            follows = np.append(False, kind.map("configurable".__eq__, bool)[:-1])
            sieve.skip(twice, follows & kind.map("simple".__eq__, bool))
