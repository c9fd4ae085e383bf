"""The workbook's sheet for the plan without cobots: each step's price and accounts."""

from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell

from storefill.advice.options.plan import Plan
from storefill.advice.options.steps import Step
from storefill.economics.cashflow import Investment
from storefill.reports.formulas import step_accounts
from storefill.reports.sheets import MONEY, Result, add_sheet, write_accounts
from storefill.text import options
from storefill.text.plan import A_GUESS, NO_PRICE

NAME = "Plan"
COLUMNS = ("The plan without cobots", "Hours in year 1", "Worth paying, at most", "NPV after its price")
_ROWS_A_STEP = 14


def add_plan(book: Any, plan: Plan) -> list[Result]:
    """Add the plan's sheet to the workbook, and return the summary's row for each step."""
    sheet = add_sheet(book, NAME, [30] + [14] * (plan.evaluator.scenario.economics.years + 1))
    return [
        _step(book, sheet, at, step, plan.evaluator.investment(step)) for at, step in enumerate(plan.steps)
    ]


def _step(book: Any, sheet: Any, at: int, step: Step, investment: Investment) -> Result:
    name, top, terms = f"{at + 1}. {step.name}", at * _ROWS_A_STEP, step.candidate.terms
    sheet.write_string(top, 0, name, book.add_format({"bold": True, "font_size": 13}))
    sheet.write_string(top + 1, 0, f"{step.proposal.about} {options.caveat(step)}".strip())
    typed = book.add_format({"font_color": "blue", "num_format": MONEY, "border": 1})
    for row, label, price in (
        (top + 2, "Price, once", terms.upfront),
        (top + 3, "Price a month", terms.per_month),
    ):
        sheet.write(row, 0, label)
        sheet.write(row, 1, price, typed)
    once, monthly = (xl_rowcol_to_cell(row, 1, True, True) for row in (top + 2, top + 3))
    block = write_accounts(book, sheet, top + 4, step_accounts(investment), once=once, monthly=monthly)

    after_its_price: tuple[str, Any]
    if step.proposal.assumes:
        after_its_price = f'="{A_GUESS}"', A_GUESS
    else:
        formula = f'=IF(COUNT({NAME}!{once}:{monthly})=0,"{NO_PRICE}",{block.npv("After its price")})'
        after_its_price = formula, investment.npv if terms.is_priced else NO_PRICE
    return Result(
        name,
        [
            (f"={block.span('Paid hours spared', 1, 1)}", float(investment.hours_saved[1])),
            (f"={block.npv('Before its price')}", investment.if_free.npv),
            after_its_price,
        ],
    )
