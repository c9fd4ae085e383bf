"""What a column's heading suggests. The words are data; this says how they combine.

Patterns are for a heading's key, which has no spaces, signs, accents or letter case. Each role's surest comes first.
"""

import re
from collections.abc import Sequence

from storefill.importers.orders.words import any_of, key_of

_NUMBER, _OF, _NAMING = any_of("number"), any_of("of"), any_of("naming")
_ORDER, _PRODUCT, _CATEGORY = any_of("order"), any_of("product"), any_of("category")
_QUANTITY, _DATE, _STORE, _STATUS = any_of("quantity"), any_of("date"), any_of("store"), any_of("status")
_CANCELLED = r"(cancell?ed|cancel|storn\w*|annul\w*|anulad\w*|iptal|取消|キャンセル)"

CATEGORY, PRODUCT, DEPARTMENT, CODE, VAGUE = range(5)  # the ranks of an item's heading
SURE, LIKELY = 0, 1  # of the others'
ROLES = {
    "item": (
        rf".*{_CATEGORY}{_NAMING}?|point|shelf",
        rf".*{_PRODUCT}s?{_NAMING}?|{_NAMING}{_OF}?{_PRODUCT}|{any_of('product name')}",
        rf".*{any_of('department')}{_NAMING}?",
        rf".*sku|(menu|catalog|stock|item)?({_PRODUCT}|{_CATEGORY}|shelf|point){_NUMBER}+|{_NUMBER}{_OF}?{_PRODUCT}"
        rf"|{any_of('product code')}",
        any_of("vague name"),
    ),
    "order": (
        rf"(sales|web|shop|online|pos)?{_ORDER}{_NUMBER}{{0,2}}|({_NUMBER}|n){_OF}?{_ORDER}",
        rf".*{_ORDER}(id|no|nr|num|number|ref|reference)",
        r"name|id|number|no|nr|ref|reference",
    ),
    "quantity": (
        rf"((line|order|sales?|ordered)s?)?(item|product|line)?s?{_QUANTITY}(ordered|sold|purchased|bought)?"
        r"|(noof|numberof)?(units|pieces|pcs)(sold|ordered|purchased)?|(item)?count",
        rf".*(quantity|qty).*|.+{_QUANTITY}|{_QUANTITY}.{{4,}}|(noof|numberof|total)?items(sold|ordered)?"
        r"|sold|ordered|howmany",
    ),
    "cancelled_quantity": (rf".*{_QUANTITY}{_CANCELLED}|.*{_CANCELLED}({_QUANTITY}|units)",),
    "unit": (rf"(item)?{any_of('unit')}",),
    "date": (
        rf"({_ORDER}s?|created)?{_DATE}(time|created|placed|{_OF}?{_ORDER})?(utc|gmt)?"
        r"|(created|placed|ordered|purchased)(at|on)?(utc|gmt)?",
    ),
    "time": (rf"({_ORDER}s?)?{any_of('time')}(ofday|utc|gmt)?",),
    "due": (r"due(date|datetime|at|by)?|(pickup|collection|delivery|slot|promised)(date|datetime)|readyby",),
    "due_time": (
        r"duetime|(pickup|collection|delivery|promised)(time|slot|window)|(time)?slot(start|time)?",
    ),
    "weekday": (r"(order)?(dow|weekday|dayofweek|day)",),
    "status": (
        rf"(order|line|item|financial)?{_STATUS}|(transaction|event|receipt)?type",
        rf".+status|{_STATUS}{_OF}?({_ORDER}|{_PRODUCT})|({_ORDER}|{_PRODUCT}){_STATUS}",
    ),
    "cancelled": (rf"(is|order|line|item)?({_CANCELLED}|voided|void|returned)(at|on)?|.storno",),
    "missing": (r"(is|was|item)?(substituted|substitution|subbed|outofstock|oos)(flag)?",),
    "store": (
        rf"(retail|sales)?{_STORE}(location)?{_NUMBER}?|{_NUMBER}{_OF}?{_STORE}",
        rf"(location|site){_NUMBER}?|.+(store|shop|branch|outlet){_NUMBER}",
    ),
    "till": (rf".?{any_of('till')}{_NUMBER}?",),
    "line": (r"(order|invoice)?(line|row|lineitem|orderitem)(id|no|nr|number)|position",),
    "price": (
        rf"(unit|item|line(item)?|net|gross|sales?|total|product)?{any_of('price')}(unit\w*|total|usd|eur|gbp)?",
    ),
    "tax": (rf".*{any_of('tax')}.*",),
    "parent": (r"parent(item|line|row|orderitem)?(id)?",),
    "kind": (r"(product|line|item|row|record|orderitem|lineitem)?(type|kind)",),
}
PERSON = re.compile(any_of("person"))
STAFF = re.compile(rf"(?:{_NUMBER}{_OF}?)?{any_of('staff')}(?:full|first|last|user)?{_NUMBER}?")
GOODS = re.compile(f"{_PRODUCT}|{_CATEGORY}")
CALENDAR = re.compile(any_of("calendar"))
MONEY = re.compile(any_of("money"))
MEASURE = re.compile(any_of("measure"))
TAKEN_BACK = re.compile(rf".*{any_of('returned')}(ed)?{_QUANTITY}|.*{_QUANTITY}{any_of('returned')}(ed)?")
PLACE = re.compile(rf"{any_of('place')}|^{_STORE}")
CUSTOMER = re.compile(rf"(customer|cust|client|member|user|household|loyalty|card|kunden?)({_NUMBER}|email)?")
_OF_SOMETHING_ELSE = {
    "item": re.compile(
        r"payment|tender|tax|vat|discount|expense|card|fee|price|cost|total|count|parent|option"
    ),
    "order": re.compile(r"item|line|parent|payment|till|register|terminal"),
    "quantity": re.compile(
        rf"stock|onhand|inventory|available|reorder|min|max|per(unit|pack|case|box)|pack(?!ed)|size|price|^(refund|return)|{_CANCELLED}"
    ),
    "status": re.compile(r"marital|stock|tax|member"),
}
NO_QUANTITY = re.compile(
    rf"{any_of('money')}|{any_of('tax')}|{any_of('measure')}|^{any_of('calendar')}$"
    r"|(id|no|nr|num|number|code|key)$|sku|upc|ean|plu|line|pos|zeile|seq|rank|index|cart|order|stock|onhand"
    r"|inventory|available|year|month|week|day|hour|age|rating|score|aisle|refund|return|cancel"
)
NO_PRODUCT = re.compile(
    rf".*(number|no|nr|id|code|price|cost|amount|value|tip|fee|discount|tax|rating)|age|floor|{any_of('calendar')}"
)
PROPER_ORDER = re.compile(any_of("proper order"))  # and not its check, invoice or receipt
NUMBERED = re.compile(rf".*{_NUMBER}|{_NUMBER}.*")
OF_A_STATUS = re.compile(_STATUS)
ATTRIBUTE = re.compile(any_of("attribute"))
NEVER_A_PRODUCT = re.compile(r"price|quantity|qty")
SHELVES = re.compile(r"(point|shelf|bay|section)(id|no|nr|number|code)?|aisleid")


def is_known(heading: str) -> bool:
    """Whether it names anything that exports are known to hold."""
    patterns = (ATTRIBUTE, GOODS, PLACE, MONEY, MEASURE, STAFF)
    return any(one.search(key_of(heading)) for one in patterns) or any(
        ranks([heading], role) for role in ROLES
    )


def rank(heading: str, role: str) -> int | None:
    return ranks([heading], role).get(0)


def ranks(cells: Sequence[str], role: str) -> dict[int, int]:
    """The columns whose heading fits a role, with how surely: 0 is surest."""
    found = {}
    for place, key in enumerate(map(key_of, cells)):
        other = _OF_SOMETHING_ELSE.get(role)
        is_personal = PERSON.search(key) and not (role == "status" and key.endswith("status"))
        if not (is_personal or (other and other.search(key))):
            fitting = (own for own, pattern in enumerate(ROLES[role]) if re.fullmatch(pattern, key))
            if (first := next(fitting, None)) is not None:
                found[place] = first
    return found
