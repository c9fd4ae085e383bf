"""The accounts as a workbook in which every figure is a live formula of named inputs.

Each formula's value is stored too, as previews and Protected View calculate nothing.
"""

import io
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import xlsxwriter
from xlsxwriter.utility import xl_rowcol_to_cell

from storefill.economics.cashflow import PURCHASE, SUBSCRIPTION, Offer
from storefill.reports import plan_sheet
from storefill.reports.brief import Brief
from storefill.reports.formulas import QUANTITIES, accounts, quantities
from storefill.reports.sheets import MONEY, Result, add_sheet, heading, write_accounts
from storefill.scenario import Scenario
from storefill.scenario.base import is_share
from storefill.text.assumptions import Assumption
from storefill.text.figures import in_a_line
from storefill.text.financing import NAMES

_PRICES = (
    "hourly_wage", "hourly_benefits", "benefits_share", "wage_growth", "subscription_per_month", "cobot_price",
    "maintenance_share", "cobot_life_years", "resale_share", "deployment_cost", "integration_cost", "trained_staff",
    "training_hours", "credit_per_item", "late_order_cost", "lost_margin_per_year", "tax_rate", "depreciation_years",
    "discount_rate", "years",
)  # fmt: skip
_ONLY_FOR = {"subscription_per_month": SUBSCRIPTION} | dict.fromkeys(
    ("cobot_price", "maintenance_share", "cobot_life_years", "resale_share"), PURCHASE
)
_RETURNS = ("Up front", "Saving in year 1", "NPV", "IRR", "Payback, years", "Discounted payback")
_WIDTH, _LINE_POINTS = 20, 15  # of a column in characters, and of a row
_VALUE_WIDTH = 30
_YEARS_A_PAGE = 11


def workbook(brief: Brief) -> bytes:
    data = io.BytesIO()
    # Users' text stays text: no formula and no link is made of it.
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(data, options) as book:
        summary = add_sheet(book, "Summary", [34] + [_WIDTH] * 6)
        inputs = add_sheet(book, "Inputs", [48, 16, 16, 16, 26], is_wide=False)
        row = _opening(book, summary, brief)
        steps = plan_sheet.add_plan(book, brief.plan) if brief.plan and brief.plan.steps else []
        if steps:
            row = _results(book, summary, row, plan_sheet.COLUMNS, steps)
        cases = {name: _cash_flows(book, name, offer) for name, offer in brief.offers.items()}
        with_likely_inputs = [plan_sheet.NAME] if steps else []
        if other := brief.other_way:
            advised = cases["Likely"]._replace(name=NAMES[brief.offers["Likely"].financing])
            ways = [advised, _cash_flows(book, NAMES[other.financing], other)]
            row = _results(book, summary, row, ["Cobots, by way to pay", *_RETURNS], ways)
            with_likely_inputs.append(NAMES[other.financing])
        _results(book, summary, row, ["Cobots, by case", *_RETURNS], list(cases.values()))
        _inputs(book, inputs, brief, with_likely_inputs)
        _assumptions(book, brief.assumptions)
    return data.getvalue()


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
            f"Amounts are in {brief.scenario.economics.currency}. The figures below follow the blue cells on the "
            "other sheets. The words above and the simulated hours do not.",
            {"italic": True},
        ),
    ]
    for row, (text, look) in enumerate(paragraphs):
        scale = look.get("font_size", 11) / 11
        style = book.add_format({"text_wrap": True, "valign": "top"} | look)
        sheet.merge_range(row, 0, row, len(_RETURNS), "", style)
        if text:
            sheet.write_string(row, 0, text, style)
        lines = max(1, math.ceil(len(text) * scale / (_WIDTH * (1 + len(_RETURNS)))))
        sheet.set_row(row, _LINE_POINTS * scale * lines + 3)  # a merged cell does not grow by itself
    return len(paragraphs)


def _results(book: Any, sheet: Any, first: int, titles: Sequence[str], results: Sequence[Result]) -> int:
    """Write a table of results on the summary, and return the next free row."""
    heading(book, sheet, first, titles)
    forms = (MONEY, MONEY, MONEY, "0.0%", "0.00", "0.00")
    for row, (name, cells) in enumerate(results, start=first + 1):
        sheet.write_string(row, 0, name)
        for column, (formula, value) in enumerate(cells, start=1):
            style = book.add_format({"num_format": forms[column - 1], "align": "right"})
            sheet.write_formula(row, column, formula, style, value)
    return first + len(results) + 2


def _input_rows(offers: Sequence[Offer], ways: set[str]) -> list[tuple[str, str, list[Any]]]:
    """Each one's label, its name in formulas, and its value in each case."""
    rows = [("Cobots", "cobots", [offer.workload.cobots for offer in offers])]
    for label, name in QUANTITIES.items():
        if not np.ndim(amount := quantities(offers[0])[label]):
            rows.append((f"{label}, a year (simulated)", name, [amount]))
    unused = {key for key, way in _ONLY_FOR.items() if way not in ways}
    unused.add("benefits_share" if offers[0].prices.benefits_share is None else "hourly_benefits")
    for key in (key for key in _PRICES if key not in unused):
        label = Scenario.field(f"economics.{key}").title or key
        rows.append((label, key, [getattr(offer.prices, key) for offer in offers]))
    return rows


def _inputs(book: Any, sheet: Any, brief: Brief, with_likely_inputs: Sequence[str]) -> None:
    """An input that differs between the cases has a cell for each, and a name that holds on that case's sheet."""
    by_name, offers = brief.offers, list(brief.offers.values())
    ways = {offer.financing for offer in (*offers, brief.other_way) if offer}
    rows, prices = _input_rows(offers, ways), offers[0].prices
    differ = any(len(set(values)) > 1 for _, _, values in rows)
    titles = [f"Value, or {name.lower()}" if not at else name for at, name in enumerate(by_name)]
    heading(book, sheet, 0, ["Input", *(titles if differ else ["Value"])])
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
        for other_sheet in () if is_shared else with_likely_inputs:
            likely = xl_rowcol_to_cell(row, 1 + list(by_name).index("Likely"), True, True)
            book.define_name(f"{other_sheet}!{name}", f"=Inputs!{likely}")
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
    if PURCHASE in ways:
        used.append(("The life that is used", "cobot_life", "cobot_life_years"))
    for row, (label, name, key) in enumerate(used, start=len(rows) + 1):
        named(row, label, name)
        sheet.write_formula(
            row, 1, f"=IF(N({key})>0,{key},years)", None, getattr(prices, key) or prices.years
        )


def _cash_flows(book: Any, name: str, offer: Offer) -> Result:
    """A sheet with a column a year. Return its row of the summary."""
    years = offer.prices.years
    sheet = add_sheet(book, name, [30] + [14] * (years + 1))
    sheet.fit_to_pages(math.ceil((years + 1) / _YEARS_A_PAGE), 1)
    sheet.repeat_columns(0)
    sheet.freeze_panes(1, 1)
    block = write_accounts(book, sheet, 0, accounts(offer))
    span = block.span

    def payback(total: str, at: str, value: float | None) -> tuple[str, Any]:
        formula = f'=IF({span(total, years)}<0,"never pays back",MAX({span(at)}))'
        return formula, "never pays back" if value is None else value

    savings = span("Saving")
    irr = f'=IF(MAX({savings})>0,IFERROR(IRR({savings}),IFERROR(IRR({savings},{_guess(offer)}),"no IRR")),"no IRR")'
    return Result(
        name,
        [
            (f"={span('Total cost', 0, 0)}", offer.upfront),
            (f"={span('Saving', 1, 1)}", float(offer.savings[1])),
            (f"={block.npv('Saving')}", offer.npv),
            (irr, "no IRR" if offer.irr is None else offer.irr),
            payback("Running total", "Pays back at", offer.payback_years),
            payback("Discounted total", "Discounted pays back at", offer.discounted_payback_years),
        ],
    )


def _guess(offer: Offer) -> float:
    """A spreadsheet finds a rate far below zero only from a guess near it."""
    return round(offer.irr, 3) if offer.irr and offer.irr < 0 else -0.4


def _assumptions(book: Any, assumptions: Sequence[Assumption]) -> None:
    sheet = add_sheet(book, "Assumptions", [19, 42, _VALUE_WIDTH + 4, 15], is_wide=False)
    sheet.repeat_rows(0)
    heading(book, sheet, 0, ["Group", "Input", "Value", "Source"], texts=4)
    wrapped = book.add_format({"text_wrap": True, "valign": "top"})
    for row, assumption in enumerate(assumptions, start=1):
        if (lines := math.ceil(len(assumption.value) / _VALUE_WIDTH)) > 1:
            sheet.set_row(row, _LINE_POINTS * lines)
        for column, text in enumerate(assumption):
            sheet.write_string(row, column, text, wrapped)
