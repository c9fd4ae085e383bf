"""What the workbook's sheets share: their look, and accounts with a column a year."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from storefill.reports.formulas import Line

MONEY = "#,##0.00;[Red]-#,##0.00;-"
_TOTALS = ("Cost before tax", "Total cost", "Saving", "Discounted total", "After its price")
_WORKINGS = ("Counts", "Pays back at", "Discounted pays back at", "Before its price")


class Result(NamedTuple):
    """A row of the summary."""

    name: str
    cells: list[tuple[str, Any]]  # each formula, with its value


class Block(NamedTuple):
    """Where some accounts stand."""

    sheet: str
    rows: dict[str, int]
    years: int

    def span(self, line: str, first: int = 0, last: int | None = None) -> str:
        """The cells of a line from one year to another, as a formula names them."""
        row = self.rows[line]
        return f"{self.sheet}!{xl_range(row, first + 1, row, (self.years if last is None else last) + 1)}"

    def npv(self, line: str) -> str:
        return f"{self.span(line, 0, 0)}+NPV(discount_rate,{self.span(line, 1)})"


def add_sheet(book: Any, name: str, widths: list[int], is_wide: bool = True) -> Any:
    sheet = book.add_worksheet(name)
    for column, width in enumerate(widths):
        sheet.set_column(column, column, width)
    if is_wide:
        sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.set_header("&C&A")
    return sheet


def heading(book: Any, sheet: Any, row: int, titles: Any, texts: int = 1) -> None:
    """The first few columns hold text, and the others numbers."""
    for column, title in enumerate(titles):
        look = {"bold": True, "bottom": 1, "align": "left" if column < texts else "right"}
        sheet.write(row, column, title, book.add_format(look))


def write_accounts(book: Any, sheet: Any, first: int, lines: Mapping[str, Line], **named: str) -> Block:
    """A row of years, and the lines below it. `named` are further cells that their formulas use."""
    years = len(next(iter(lines.values())).values) - 1
    rows = {line: row for row, line in enumerate(["Year", *lines], start=first)}
    heading(book, sheet, first, ["Year (0 is now)", *range(years + 1)])
    for line, (formula, values) in lines.items():
        look = {"bold": line in _TOTALS, "top": int(line in _TOTALS), "num_format": MONEY}
        style = book.add_format(look | ({"font_color": "#666666"} if line in _WORKINGS else {}))
        sheet.write(rows[line], 0, line, style)
        if not formula:
            sheet.write_row(rows[line], 1, values.tolist(), book.add_format(look | {"font_color": "blue"}))
            continue
        for column, value in enumerate(values.tolist(), start=1):
            cells = {other: xl_rowcol_to_cell(row, column) for other, row in rows.items()}
            text = formula.format(**cells, **named, before=xl_rowcol_to_cell(rows[line], column - 1))
            sheet.write_formula(rows[line], column, f"={text}", style, value)
    return Block(sheet.name, rows, years)
