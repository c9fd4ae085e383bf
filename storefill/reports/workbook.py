"""The accounts as a workbook in which every figure is a live formula of named inputs.

Each formula's value is stored too, as previews and Protected View calculate nothing.
"""

import io
import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import xlsxwriter
from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from storefill.economics.cashflow import PURCHASE, SUBSCRIPTION, Offer
from storefill.reports.brief import Brief
from storefill.reports.formulas import QUANTITIES, accounts, quantities
from storefill.scenario import Scenario
from storefill.scenario.base import is_share
from storefill.text.assumptions import Assumption
from storefill.text.figures import in_a_line

_MONEY = "#,##0.00;[Red]-#,##0.00;-"
_PRICES = (
    "hourly_wage", "hourly_benefits", "wage_growth", "subscription_per_month", "cobot_price", "maintenance_share",
    "cobot_life_years", "resale_share", "deployment_cost", "integration_cost", "trained_staff", "training_hours",
    "credit_per_item", "late_order_cost", "lost_margin_per_year", "tax_rate", "depreciation_years",
    "discount_rate", "years",
)  # fmt: skip
_ONLY_FOR = {"subscription_per_month": SUBSCRIPTION} | dict.fromkeys(
    ("cobot_price", "maintenance_share", "cobot_life_years", "resale_share"), PURCHASE
)
_TOTALS = ("Cost before tax", "Total cost", "Saving", "Discounted total")
_WORKINGS = ("Counts", "Pays back at", "Discounted pays back at")
_SUMMARY_COLUMNS = (
    "Case",
    "Up front",
    "Saving in year 1",
    "NPV",
    "IRR",
    "Payback, years",
    "Discounted payback",
)
_WIDTH, _LINE_POINTS = 20, 15  # of a column in characters, and of a row
_VALUE_WIDTH = 30
_YEARS_A_PAGE = 11


def workbook(brief: Brief) -> bytes:
    data = io.BytesIO()
    # Users' text stays text: no formula and no link is made of it.
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(data, options) as book:
        summary = _sheet(book, "Summary", [28] + [_WIDTH] * 6)
        inputs = _sheet(book, "Inputs", [48, 16, 16, 16, 26], is_wide=False)
        results = [_cash_flows(book, name, offer) for name, offer in brief.offers.items()]
        _inputs(book, inputs, brief.offers)
        _results(book, summary, _opening(book, summary, brief), results)
        _assumptions(book, brief.assumptions)
    return data.getvalue()


def _sheet(book: Any, name: str, widths: list[int], is_wide: bool = True) -> Any:
    sheet = book.add_worksheet(name)
    for column, width in enumerate(widths):
        sheet.set_column(column, column, width)
    if is_wide:
        sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.set_header("&C&A")
    return sheet


def _heading(book: Any, sheet: Any, row: int, titles: Any, texts: int = 1) -> None:
    """The first few columns hold text, and the others numbers."""
    for column, title in enumerate(titles):
        look = {"bold": True, "bottom": 1, "align": "left" if column < texts else "right"}
        sheet.write(row, column, title, book.add_format(look))


def _opening(book: Any, sheet: Any, brief: Brief) -> int:
    """The answer in words. Return the next free row."""
    paragraphs: list[tuple[str, dict[str, Any]]] = [
        (brief.scenario.name, {}),
        (brief.headline, {"bold": True, "font_size": 14}),
        (f"{brief.reason} {brief.instead}".strip(), {}),
        *((warning, {"bg_color": "#FFF4D6"}) for warning in brief.warnings),
        *((in_a_line(figure), {}) for figure in brief.figures),
        *((f"Find out: {title} {how}", {}) for title, how in brief.findings),
        (brief.basis, {}),
        ("", {}),
        (
            f"Amounts are in {brief.scenario.economics.currency}. The table below follows the blue cells on the "
            "other sheets. The words above and the simulated hours do not.",
            {"italic": True},
        ),
    ]
    for row, (text, look) in enumerate(paragraphs):
        scale = look.get("font_size", 11) / 11
        style = book.add_format({"text_wrap": True, "valign": "top"} | look)
        sheet.merge_range(row, 0, row, len(_SUMMARY_COLUMNS) - 1, "", style)
        if text:
            sheet.write_string(row, 0, text, style)
        lines = max(1, math.ceil(len(text) * scale / (_WIDTH * len(_SUMMARY_COLUMNS))))
        sheet.set_row(row, _LINE_POINTS * scale * lines + 3)  # a merged cell does not grow by itself
    return len(paragraphs)


def _results(book: Any, sheet: Any, first: int, results: list[tuple[str, list[tuple[str, Any]]]]) -> None:
    _heading(book, sheet, first, _SUMMARY_COLUMNS)
    forms = (_MONEY, _MONEY, _MONEY, "0.0%", "0.00", "0.00")
    for row, (name, cells) in enumerate(results, start=first + 1):
        sheet.write_string(row, 0, name)
        for column, ((formula, value), form) in enumerate(zip(cells, forms, strict=True), start=1):
            sheet.write_formula(
                row, column, formula, book.add_format({"num_format": form, "align": "right"}), value
            )


def _input_rows(offers: Sequence[Offer]) -> list[tuple[str, str, list[Any]]]:
    """Each one's label, its name in formulas, and its value in each case."""
    ways = {offer.financing for offer in offers}
    rows = [("Cobots", "cobots", [offer.workload.cobots for offer in offers])]
    for label, name in QUANTITIES.items():
        if not np.ndim(amount := quantities(offers[0])[label]):
            rows.append((f"{label}, a year (simulated)", name, [amount]))
    for key in (key for key in _PRICES if key not in _ONLY_FOR or _ONLY_FOR[key] in ways):
        label = Scenario.field(f"economics.{key}").title or key
        rows.append((label, key, [getattr(offer.prices, key) for offer in offers]))
    return rows


def _inputs(book: Any, sheet: Any, by_name: Mapping[str, Offer]) -> None:
    """An input that differs between the cases has a cell for each, and a name that holds on that case's sheet."""
    offers = list(by_name.values())
    rows, prices = _input_rows(offers), offers[0].prices
    differ = any(len(set(values)) > 1 for _, _, values in rows)
    titles = [f"Value, or {name.lower()}" if not at else name for at, name in enumerate(by_name)]
    _heading(book, sheet, 0, ["Input", *(titles if differ else ["Value"])])
    names_at = 1 + (len(offers) if differ else 1)
    sheet.set_column(names_at, names_at, 26)
    sheet.write(0, names_at, "Name in formulas", book.add_format({"bold": True, "bottom": 1, "indent": 1}))

    def named(row: int, label: str, name: str, scopes: Sequence[str] = ("",)) -> None:
        sheet.write(row, 0, label)
        sheet.write(row, names_at, name, book.add_format({"indent": 1}))
        for column, scope in enumerate(scopes, start=1):
            book.define_name(scope + name, f"=Inputs!{xl_rowcol_to_cell(row, column, True, True)}")

    for row, (label, name, values) in enumerate(rows, start=1):
        is_shared = len(set(values)) == 1
        named(row, label, name, [""] if is_shared else [f"{case}!" for case in by_name])
        is_percent = name in _PRICES and is_share(Scenario.field(f"economics.{name}"))
        form = "0.0%" if is_percent else "#,##0.00" if isinstance(values[0], float) else "0"
        style = book.add_format({"font_color": "blue", "num_format": form})
        sheet.write_row(row, 1, values[:1] if is_shared else values, style)
        if name == "years":
            limit = f"This workbook has columns for {prices.years} years. For more, make a new one."
            rule = {"validate": "integer", "criteria": "between", "minimum": 1, "maximum": prices.years}
            sheet.data_validation(row, 1, row, 1, rule | {"error_message": limit})

    # These stand for inputs that may be left empty.
    used = [("The write-off years that are used", "write_off_years", "depreciation_years")]
    if any(offer.financing == PURCHASE for offer in offers):
        used.append(("The life that is used", "cobot_life", "cobot_life_years"))
    for row, (label, name, key) in enumerate(used, start=len(rows) + 1):
        named(row, label, name)
        sheet.write_formula(
            row, 1, f"=IF(N({key})>0,{key},years)", None, getattr(prices, key) or prices.years
        )


def _cash_flows(book: Any, name: str, offer: Offer) -> tuple[str, list[tuple[str, Any]]]:
    """A sheet with a column a year. Return its name, and the summary's formulas with their values."""
    years, lines = offer.prices.years, accounts(offer)
    sheet = _sheet(book, name, [30] + [14] * (years + 1))
    sheet.fit_to_pages(math.ceil((years + 1) / _YEARS_A_PAGE), 1)
    sheet.repeat_columns(0)
    sheet.freeze_panes(1, 1)
    rows = {line: row for row, line in enumerate(["Year", *lines])}
    _heading(book, sheet, 0, ["Year (0 is now)", *range(years + 1)])
    for line, (formula, values) in lines.items():
        look = {"bold": line in _TOTALS, "top": int(line in _TOTALS), "num_format": _MONEY}
        style = book.add_format(look | ({"font_color": "gray"} if line in _WORKINGS else {}))
        sheet.write(rows[line], 0, line, style)
        if not formula:
            sheet.write_row(rows[line], 1, values.tolist(), book.add_format(look | {"font_color": "blue"}))
            continue
        for column, value in enumerate(values.tolist(), start=1):
            cells = {other: xl_rowcol_to_cell(row, column) for other, row in rows.items()}
            text = formula.format(**cells, before=xl_rowcol_to_cell(rows[line], column - 1))
            sheet.write_formula(rows[line], column, f"={text}", style, value)

    def span(line: str, first: int = 0, last: int = years) -> str:
        return f"{name}!{xl_range(rows[line], first + 1, rows[line], last + 1)}"

    def payback(total: str, at: str, value: float | None) -> tuple[str, Any]:
        formula = f'=IF({span(total, years)}<0,"never pays back",MAX({span(at)}))'
        return formula, "never pays back" if value is None else value

    savings = span("Saving")
    irr = f'=IF(MAX({savings})>0,IFERROR(IRR({savings}),IFERROR(IRR({savings},{_guess(offer)}),"no IRR")),"no IRR")'
    return name, [
        (f"={span('Total cost', 0, 0)}", offer.upfront),
        (f"={span('Saving', 1, 1)}", float(offer.savings[1])),
        (f"={span('Saving', 0, 0)}+NPV(discount_rate,{span('Saving', 1)})", offer.npv),
        (irr, "no IRR" if offer.irr is None else offer.irr),
        payback("Running total", "Pays back at", offer.payback_years),
        payback("Discounted total", "Discounted pays back at", offer.discounted_payback_years),
    ]


def _guess(offer: Offer) -> float:
    """A spreadsheet finds a rate far below zero only from a guess near it."""
    return round(offer.irr, 3) if offer.irr and offer.irr < 0 else -0.4


def _assumptions(book: Any, assumptions: Sequence[Assumption]) -> None:
    sheet = _sheet(book, "Assumptions", [19, 42, _VALUE_WIDTH + 4, 15], is_wide=False)
    sheet.repeat_rows(0)
    _heading(book, sheet, 0, ["Group", "Input", "Value", "Source"], texts=4)
    wrapped = book.add_format({"text_wrap": True, "valign": "top"})
    for row, assumption in enumerate(assumptions, start=1):
        if (lines := math.ceil(len(assumption.value) / _VALUE_WIDTH)) > 1:
            sheet.set_row(row, _LINE_POINTS * lines)
        for column, text in enumerate(assumption):
            sheet.write_string(row, column, text, wrapped)
