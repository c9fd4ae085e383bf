"""The appraisal as a workbook in which every figure is a live formula of named inputs."""

import io
from typing import Any

from storefill.decisions.appraisal import Appraisal
from storefill.scenario import Scenario
from storefill.scenario.base import is_share
from storefill.text import verdicts
from storefill.text.assumptions import assumptions

_YEARS = 40  # rows for the longest horizon, so that the years can be changed in the workbook too
_MONEY = "#,##0.00;-#,##0.00;-"
_PRICES = (
    "hourly_wage", "hourly_benefits", "wage_growth", "cobot_price", "maintenance_share", "cobot_life_years",
    "resale_share", "subscription_per_month", "deployment_cost", "integration_cost", "trained_staff",
    "training_hours", "credit_per_item", "late_order_cost", "lost_margin_per_year", "tax_rate",
    "depreciation_years", "discount_rate", "years",
)  # fmt: skip
_PAY = "(hourly_wage+hourly_benefits)*(1+wage_growth)^({Year}-1)*{Counts}"
_AGE = "(MOD({Year}-1,cobot_life)+1)"
# A column's formula names the other columns of its row in braces; `above` is its own cell in the row before.
_SHARED = {
    "Counts": "IF(AND({Year}>0,{Year}<=years),1,0)",
    "Pickers": f"picker_hours*{_PAY}",
    "Deployment and integration": "IF(AND({Year}=0,cobots>0),deployment_cost+integration_cost,0)",
    "Training": f"IF(cobots>0,trained_staff*training_hours,0)*{_PAY}",
    "Shopper credit": "shopper_items*credit_per_item*{Counts}",
    "Late orders": "late_orders*late_order_cost*{Counts}",
    "Lost margin": "IF(cobots>0,lost_margin_per_year,0)*{Counts}",
}
_OWN = {
    "Subscription": {"Subscription": "cobots*12*subscription_per_month*{Counts}"},
    "Purchase": {
        "Cobots bought": "IF(AND(MOD({Year},cobot_life)=0,{Year}<years),cobots*cobot_price,0)",
        "Maintenance": "cobots*cobot_price*maintenance_share*{Counts}",
        "Cobots sold": f"-IF(OR({_AGE}=cobot_life,{{Year}}=years),1-(1-resale_share)*{_AGE}/cobot_life,0)"
        "*cobots*cobot_price*{Counts}",
    },
}
# What is not yet written off goes when the thing is sold, or in the last year.
_SET_UP_WRITTEN_OFF = (
    "IF(cobots>0,deployment_cost+integration_cost,0)"
    "*MIN(MAX(0,1-({Year}-1)/write_off_years),IF({Year}=years,1,1/write_off_years))"
)
_COBOTS_WRITTEN_OFF = (
    f"cobots*cobot_price*MIN(MAX(0,1-({_AGE}-1)/write_off_years),"
    f"IF(OR({_AGE}=cobot_life,{{Year}}=years),1,1/write_off_years))"
)
_TAX = {
    "Subscription": {
        "Written off": f"{_SET_UP_WRITTEN_OFF}*{{Counts}}",
        "Tax relief": "-tax_rate*({Cost before tax}-{Deployment and integration}+{Written off})",
    },
    "Purchase": {
        "Written off": f"({_SET_UP_WRITTEN_OFF}+{_COBOTS_WRITTEN_OFF})*{{Counts}}",
        "Tax relief": "-tax_rate*({Cost before tax}-{Deployment and integration}-{Cobots bought}+{Written off})",
    },
}
_RESULTS = {
    "Total cost": "{Cost before tax}+{Tax relief}",
    "Cost with pickers only": f"(baseline_hours*{_PAY}+baseline_late_orders*late_order_cost*{{Counts}})*(1-tax_rate)",
    "Saving": "{Cost with pickers only}-{Total cost}",
    "Discounted saving": "{Saving}/(1+discount_rate)^{Year}",
    "Running total": "N({above})+{Saving}",
    "Discounted total": "N({above})+{Discounted saving}",
    "Pays back at": "IF(AND({Running total}>=0,{Running total}<{Saving}),{Year}-{Running total}/{Saving},0)",
    "Discounted pays back at": "IF(AND({Discounted total}>=0,{Discounted total}<{Discounted saving}),"
    "{Year}-{Discounted total}/{Discounted saving},0)",
}


def workbook(appraisal: Appraisal) -> bytes:
    import openpyxl  # slow to import

    book, data = openpyxl.Workbook(), io.BytesIO()
    summary: Any = book.active
    summary.title = "Summary"
    _text_rows(summary, [[appraisal.scenario.name], [verdicts.service(appraisal)], []])
    _text_rows(summary, [[f"Amounts in {appraisal.best.prices.currency}. Change the blue cells on Inputs."]])
    summary.append(
        ["Way to pay", "Up front", "Saving in year 1", "NPV", "IRR", "Payback, years", "Discounted payback"]
    )
    _inputs(book, appraisal)
    for name in _OWN:
        label = name if getattr(appraisal, name.lower()).is_offered else f"{name}, not on offer"
        summary.append([label, *_summary_formulas(name, _cash_flows(book.create_sheet(name), name))])
        for cell, form in zip(
            summary[summary.max_row][1:], [_MONEY] * 3 + ["0.0%", "0.00", "0.00"], strict=True
        ):
            cell.number_format = form
    _text_rows(
        book.create_sheet("Assumptions"), [("Group", "Input", "Value"), *assumptions(appraisal.scenario)]
    )
    _dress(book, header_rows={"Summary": summary.max_row - 2})
    book.save(data)
    return data.getvalue()


def _text_rows(sheet: Any, rows: Any) -> None:
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    for row in rows:
        sheet.append([ILLEGAL_CHARACTERS_RE.sub("", text) for text in row])
        for cell in sheet[sheet.max_row][: len(row)]:
            cell.data_type = "s"  # users' text is never a formula


def _inputs(book: Any, appraisal: Appraisal) -> None:
    from openpyxl.styles import Font
    from openpyxl.workbook.defined_name import DefinedName

    sheet, offer = book.create_sheet("Inputs"), appraisal.best
    rows: list[tuple[str, Any, str]] = [
        ("Cobots", offer.workload.cobots, "cobots"),
        ("Picker hours to pay a year, with cobots", offer.workload.picker_hours, "picker_hours"),
        ("Picker hours to pay a year, without", offer.baseline.picker_hours, "baseline_hours"),
        ("Items that shoppers pick a year (simulated)", offer.workload.shopper_items, "shopper_items"),
        ("Late orders a year, with cobots (simulated)", offer.workload.late_orders, "late_orders"),
        ("Late orders a year, without (simulated)", offer.baseline.late_orders, "baseline_late_orders"),
        *(
            (Scenario.field(f"economics.{key}").title or key, getattr(offer.prices, key), key)
            for key in _PRICES
        ),
        ("The life that is used", "=IF(N(cobot_life_years)>0,cobot_life_years,years)", "cobot_life"),
        (
            "The write-off years that are used",
            "=IF(N(depreciation_years)>0,depreciation_years,years)",
            "write_off_years",
        ),
    ]
    sheet.append(["Input", "Value", "Name in formulas"])
    for label, value, name in rows:
        sheet.append([label, value, name])
        cell = sheet.cell(sheet.max_row, 2)
        cell.font = Font(color="000000" if isinstance(value, str) else "0000FF")
        cell.number_format = (
            "0.0%" if name in _PRICES and is_share(Scenario.field(f"economics.{name}")) else "#,##0.00"
        )
        book.defined_names[name] = DefinedName(name, attr_text=f"Inputs!$B${sheet.max_row}")


def _cash_flows(sheet: Any, financing: str) -> dict[str, str]:
    """Write one row a year, and return each column's letter."""
    total = {"Cost before tax": f"SUM({{Pickers}}:{{{list(_OWN[financing])[-1]}}})"}
    formulas = _SHARED | _OWN[financing] | total | _TAX[financing] | _RESULTS
    letters = {name: chr(ord("A") + place) for place, name in enumerate(["Year", *formulas])}
    sheet.append(list(letters))
    for year in range(_YEARS + 1):
        cells = {name: f"{letter}{year + 2}" for name, letter in letters.items()}
        sheet.append(
            [
                year,
                *(
                    "=" + text.format(**cells, above=f"{letters[n]}{year + 1}")
                    for n, text in formulas.items()
                ),
            ]
        )
        for cell in sheet[year + 2][2:]:
            cell.number_format = _MONEY
    return letters


def _summary_formulas(sheet: str, letters: dict[str, str]) -> list[str]:
    def cells(name: str, first: int = 0, last: int = _YEARS) -> str:
        return f"{sheet}!{letters[name]}{first + 2}" + (f":{letters[name]}{last + 2}" if last > first else "")

    def payback(total: str, at: str) -> str:
        return f'=IF({cells(total, _YEARS)}<0,"never pays back",MAX({cells(at)}))'

    savings = cells("Saving")
    return [
        f"={cells('Total cost', 0, 0)}",
        f"={cells('Saving', 1, 1)}",
        f"={cells('Saving', 0, 0)}+NPV(discount_rate,{cells('Saving', 1)})",
        f'=IF(MAX({savings})>0,IFERROR(IRR({savings}),IFERROR(IRR({savings},-0.4),"no IRR")),"no IRR")',
        payback("Running total", "Pays back at"),
        payback("Discounted total", "Discounted pays back at"),
    ]


def _dress(book: Any, header_rows: dict[str, int]) -> None:
    from openpyxl.styles import Alignment, Font

    widths = {"Inputs": [44, 16, 26], "Assumptions": [18, 36, 80], "Summary": [26] + [18] * 6}
    for sheet in book:
        for cell in sheet[header_rows.get(sheet.title, 1)]:
            cell.font, cell.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
        for place, width in enumerate(widths.get(sheet.title, [7, 8] + [14] * 21)):
            sheet.column_dimensions[chr(ord("A") + place)].width = width
        sheet.freeze_panes = "B2" if sheet.title in _OWN else None
