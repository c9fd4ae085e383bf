"""What a column's heading suggests, in English and the commoner European and Asian languages.

Patterns are for a heading without spaces, signs and letter case. Each role's surest comes first.
"""

import re
from collections.abc import Sequence

from storefill.spelling import header_key

_NUMBER = r"(id|no|nr|num|number|nummer|numero|número|ref|reference|name|code|key|uuid)?"
_ORDER = (
    r"order|basket|transaction|trans|txn|trx|receipt|invoice|ticket|bill|cart|check|sale|purchase|increment"
    r"|bestell(ung)?|auftrags?|bon|beleg|rechnungs?|commande|facture|pedido|factura|venta|ordine|scontrino"
    r"|bestelling|kvitto|ordre|paragon|zamówienie"
)
_PRODUCT = (
    r"item|product|article|goods|artikel|produkt|produit|producto|produto|prodotto|artículo|articulo|articolo"
    r"|vara|vare|tuote|towar"
)
_CATEGORY = (
    r"aisle|category|categories|commodity|kategorie|warengruppe|catégorie|categoría|categoria|categorie|rayon"
)

CATEGORY, PRODUCT, DEPARTMENT, CODE, VAGUE = range(5)  # the ranks of an item's heading
SURE, LIKELY = 0, 1  # of the others'
ROLES = {
    "item": (
        rf".*({_CATEGORY})(name|desc|description)?|point|shelf|varugrupp|分類|カテゴリー?|类别|категория",
        rf".*({_PRODUCT})s?(name|names|description|desc|title|detail|text|bezeichnung|list|purchased|bought|ordered|sold)?"
        rf"|(nombre|nom|nome|name)(de|du|del|do)?({_PRODUCT})|libellé|désignation|bezeichnung|omschrijving"
        r"|lineitems|商品名?|品名|商品名称|상품명|товар|наименование",
        r".*(department|dept)(name)?|product(type|line|group)|itemgroup|abteilung|departamento|reparto",
        rf".*sku|({_PRODUCT}|{_CATEGORY}|shelf|point)(id|code|no|nr|number)|stockcode|upc|ean|plu|barcode|gtin",
        r"name|title|description|desc|details?|descripción|descripcion|descrizione",
    ),
    "order": (
        rf"(sales|web|shop|online|pos)?({_ORDER}){_NUMBER}|(no|nr|num|numero|número|numéro|n|id)(de|del|di)?({_ORDER})"
        r"|注文番号|注文id|伝票番号|レシート番号|取引id|订单号|주문번호|заказ|номерзаказа|чек",
        rf".*({_ORDER})(id|no|nr|num|number|ref|reference)",
        r"name|id|number|no|nr|ref|reference",
    ),
    "quantity": (
        r"((line|order|sales?|ordered)s?)?(item|product|line)?s?(quantity|quantities|qty)(ordered|sold|purchased|bought)?"
        r"|(noof|numberof)?(units|pieces|pcs)(sold|ordered|purchased)?|count|menge|anzahl|stück|stk|quantité|qté|qte"
        r"|cantidad|cant|unidades|quantità|qta|quantidade|qtd|aantal|antal|antall|määrä|ilość|数量|個数|点数|수량|количество",
        r".*(quantity|qty).*|(noof|numberof|total)?items(sold|ordered)?|itemcount|sold|ordered|howmany",
    ),
    "unit": (r"unit|uom|unitofmeasure|einheit",),
    "date": (
        r"(order|invoice|transaction|trans|txn|sales?|purchase|receipt|bill|created|bestell|beleg)?"
        r"(date|datetime|timestamp|datum)(time|utc)?|(created|placed|ordered|purchased)(at|on)?|fecha|data|日付|日時|日期",
    ),
    "time": (
        r"(order|transaction|trans|sales?|purchase)?(time|hour)(ofday)?|uhrzeit|zeit|heure|hora|ora|時刻|時間",
    ),
    "due": (r"due(date|datetime|at|by)?|(pickup|collection|delivery|slot|promised)(date|datetime)|readyby",),
    "due_time": (
        r"duetime|(pickup|collection|delivery|promised)(time|slot|window)|(time)?slot(start|time)?",
    ),
    "weekday": (r"(order)?(dow|weekday|dayofweek|day)",),
    "status": (r"(order|line|item|financial)?(status|state)|(transaction|event|receipt)?type",),
    "cancelled": (r"(is)?(cancell?ed|voided|void|returned)(at|on)?|.?storno|storniert|annulé|anulado",),
    "store": (
        r"(store|shop|branch|outlet|filiale|filial|tienda|sucursal|magasin|loja|negozio|winkel|butik"
        r"|butikk|vestiging|sklep|prodejna|myymälä|mağaza|магазин|店舗|门店|매장)"
        rf"(location)?{_NUMBER}",
        rf"(location|site){_NUMBER}",
    ),
    "till": (rf".?(till|register|terminal|lane|pos|kasse|kassen|caisse|caja|レジ){_NUMBER}",),
    "parent": (r"parent(item|line|row|orderitem)?(id)?",),
    "kind": (r"(product|line|item|row|record|orderitem|lineitem)?(type|kind)",),
}
PERSON = re.compile(
    r"customer|cust(id|no|name)|client|kunde|buyer|member|user|mail|address|phone|billing|shipping|billto|shipto|street"
    r"|city|zip|postcode|postal|recipient|surname|(first|last|full|contact)name|cashier|employee|staff|seller|顧客|氏名"
)
GOODS = re.compile(f"{_PRODUCT}|{_CATEGORY}")
CUSTOMER = re.compile(rf"(customer|cust|client|member|user|household|loyalty|card|kunden?){_NUMBER}")
_OF_SOMETHING_ELSE = {
    "item": re.compile(
        r"payment|tender|tax|vat|discount|expense|card|fee|price|cost|total|count|parent|option"
    ),
    "order": re.compile(r"item|line|parent|payment|till|register|terminal"),
    "quantity": re.compile(
        r"stock|onhand|inventory|available|reorder|min|max|perunit|price|^(refund|return|cancel)"
    ),
}
NO_QUANTITY = re.compile(
    r"price|cost|total|revenue|sales|takings|tax|vat|discount|profit|margin|value|net|gross|preis|betrag|prix|precio"
    r"|importe|単価|金額|価格|weight|gram|kg|size|(id|no|nr|num|number|code|key)$|sku|upc|ean|plu|line|pos|zeile|seq|rank"
    r"|index|cart|order|stock|onhand|inventory|available|year|month|week|day|hour|age|rating|score|aisle|refund|return"
)
NO_PRODUCT = re.compile(
    r".*(number|no|nr|id|code|price|cost|amount|value|tip|fee|discount|tax|rating)|age|floor"
)
SHELVES = re.compile(r"(point|shelf|bay|section)(id|no|nr|number|code)?|aisleid")


def ranks(cells: Sequence[str], role: str) -> dict[int, int]:
    """The columns whose heading fits a role, with how surely: 0 is surest."""
    found = {}
    for place, key in enumerate(map(header_key, cells)):
        other = _OF_SOMETHING_ELSE.get(role)
        if not (PERSON.search(key) or (other and other.search(key))):
            fitting = (rank for rank, pattern in enumerate(ROLES[role]) if re.fullmatch(pattern, key))
            if (rank := next(fitting, None)) is not None:
                found[place] = rank
    return found
