"""Lines that are no items to pick: totals, cancellations, returns, payments, and a product listed twice over."""

import re
from collections.abc import Mapping

import numpy as np

from storefill.importers.orders.columns import Columns
from storefill.importers.orders.sieve import Sieve
from storefill.importers.tables.coded import Coded
from storefill.importers.tables.workbooks import NO_VALUE
from storefill.spelling import as_id, fold

_TOTAL = re.compile(r"(grand |sub[ -]?|order )?(totals?|sum|summe|gesamt)( \(.*\)| items)?:?")
_PLACEHOLDER = {"none", "n/a", "na", "null", "nan", "-", "--", "?", "#n/a"}
_FUEL = re.compile(r"fuel|diesel|petrol|(gasoline|unleaded)\b.*")
# A payment's line may hold a card's number and its owner's name, so it must never be kept.
_PAYMENT = re.compile(
    r"[*x#]{3,} ?\d{2,4}\b|^(visa|master ?card|amex|american express|maestro|paypal|ec[- ]?karte)\b"
    r"|^((debit|credit) card|card|cash|change|balance|amount|tender|payment)( (due|paid|tendered|payment|given))?$"
)
_FEE = re.compile(
    r"\b(delivery|shipping|service|handling|bag|picking|collection|small (order|basket)) "
    r"(fee|charge|slot|cost|pass)s?\b"
    r"|^(delivery|shipping|postage|(driver |courier )?tip|gratuity"
    r"|(sales )?tax|vat|discount|rounding|(bottle )?deposit)$"
    r"|^(frais d[e']|gastos de |spese di |taxa de )|^(versand|liefer|service|bezorg|verzend)(kosten|gebühr|pauschale)"
    r"|^(versand|lieferung|livraison|envío|spedizione|frete|frakt|送料|pfand|statiegeld|consigne|trinkgeld|pourboire)$"
)
_CANCELLED = re.compile(
    r"cancel|void|storn|annul|anulad|failed|abandon|draft|expired|declined|rejected|trash|^quot"
)
_RETURNED = re.compile(r"(?<!partially[ _])(?<!not )(return|refund|retour)")
_NO = {"", "0", "false", "no", "n", "-", "none", "null"}
_NO_GOODS = {
    "payment",
    "tender",
    "shipping",
    "tax",
    "discount",
    "coupon",
    "fee",
    "tip",
    "header",
    "virtual",
    "giftcard",
}
_GOODS_LINES = {"sale line", "line_item", "line item", "line", "item", "product"}
_OVER_LINES = {"sale", "order"}  # beside any of _GOODS_LINES, such a row stands for the whole order
KINDS_OF_LINE = (
    _NO_GOODS | _GOODS_LINES | _OVER_LINES | {"simple", "configurable", "bundle", "grouped", "variation"}
)


def skip_non_items(sieve: Sieve, names: Coded, coded: Mapping[str, Coded], columns: Columns) -> None:
    for column in (names, *(coded[role] for role in ("order", "date") if role in coded)):
        sieve.skip(
            "a total",
            column.map(lambda text: text[:1].isalpha() and bool(_TOTAL.fullmatch(fold(text))), bool),
        )
    if columns.form == "lines" and columns.header_line:
        heading = fold(columns.headings[columns.roles["item"]])
        sieve.skip("the header again", names.map(lambda text: fold(text) == heading, bool))
    if "surplus" in coded:
        sieve.skip("more cells than the header: a comma outside quotes?", coded["surplus"].map(bool, bool))
    for column in (column for column in coded.values() if NO_VALUE in column.texts):
        reason = "a formula with no stored value; open the file in a spreadsheet, and save it again"
        sieve.skip(reason, column.map(NO_VALUE.__eq__, bool))
    sieve.skip("no category or product", ~names.map(bool, bool))


def skip_by_name(sieve: Sieve, names: Coded) -> None:
    folded = Coded(names.codes, list(map(fold, names.texts)))
    sieve.skip("a placeholder, not an item", folded.map(_PLACEHOLDER.__contains__, bool))
    sieve.skip("a payment, not an item", folded.map(lambda text: bool(_PAYMENT.search(text)), bool))
    sieve.skip("a fee, not an item", folded.map(lambda text: bool(_FEE.search(text)), bool))
    sieve.skip(
        "fuel, which is not picked from a shelf", folded.map(lambda text: bool(_FUEL.fullmatch(text)), bool)
    )


def skip_by_status(sieve: Sieve, coded: Mapping[str, Coded], order: np.ndarray) -> None:
    def skip(reason: str, column: Coded, marked: np.ndarray) -> None:
        # A field that stands on orders' first lines only speaks for the whole order.
        later = np.concatenate([[False], order[1:] == order[:-1]])
        of_order = "order" in coded and not (column.map(bool, bool) & later & sieve.kept).any()
        sieve.skip(reason, np.isin(order, order[marked]) if of_order else marked)

    if column := coded.get("cancelled"):
        skip("cancelled", column, column.map(lambda text: fold(as_id(text)) not in _NO, bool))
    for column in (coded[role] for role in ("status", "second_status") if role in coded):
        for reason, pattern in (("cancelled", _CANCELLED), ("a return or refund", _RETURNED)):
            skip(
                reason,
                column,
                np.array([bool(pattern.search(fold(text))) for text in column.texts])[column.codes],
            )


def kept_statuses(sieve: Sieve, coded: Mapping[str, Coded]) -> list[str]:
    """A note for each column with several, as a shop may have its own word for an order that was never placed."""
    notes = []
    for column in (coded[role] for role in ("status", "second_status") if role in coded):
        kept = [column.texts[code] for code in np.unique(column.codes[sieve.kept]) if column.texts[code]]
        if 1 < len(kept) <= 12:
            notes.append(f"Lines with these statuses all count: {', '.join(kept)}.")
    return notes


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
