"""Guesses what an export's columns are. The guess is always shown, and can be corrected."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Literal

import numpy as np

from storefill.demand.matching import points_named
from storefill.errors import InputError, did_you_mean
from storefill.importers.sheet import Row, Sheet
from storefill.importers.times import read_moment
from storefill.scenario.store import Store
from storefill.spelling import clean, header_key

Form = Literal["lines", "baskets"]

# For each role, patterns for its heading without spaces and signs, the surest first.
ROLES = {
    "item": (
        r".*(aisle|category|kategorie|warengruppe|catégorie|categoría)(name)?|point|shelf",
        r"(line)?(item|product|article|artikel|produkt|produit|producto)s?(name|description|title)?|description",
        r"department|sku|(aisle|category|item|product)(id|code|no)|stockcode|name",
    ),
    "order": (
        r"(order|basket|transaction|trans|txn|receipt|invoice|ticket|bill|cart|bestell|auftrags?)"
        r"(id|no|nr|num|number|nummer|ref|name)?|bestellung|commande|pedido",
    ),
    "quantity": (
        r".*(quantity|qty)(ordered|sold)?|count|units|pieces|menge|anzahl|quantité|cantidad",
        r"items|weight(kg)?",
    ),
    "unit": (r"unit|uom|unitofmeasure|einheit",),
    "date": (
        r"(order|invoice|transaction|sale)?(date|datetime|timestamp|datum)|(created|placed|ordered)(at|on)?|fecha",
    ),
    "time": (r"(order|transaction)?(time|hour)(ofday)?|uhrzeit|zeit|heure|hora",),
    "due": (r"due(date|datetime|at|by)?|(pickup|collection|delivery|slot|promised)(date|datetime)|readyby",),
    "due_time": (
        r"duetime|(pickup|collection|delivery|promised)(time|slot|window)|(time)?slot(start|time)?",
    ),
    "weekday": (r"(order)?(dow|weekday|dayofweek|day)",),
    "status": (r"(order|line|financial)?(status|state)|(transaction|line)?type",),
    "cancelled": (r"(is)?(cancell?ed|voided|void|returned)(at|on)?",),
}
_PERSONAL = re.compile(r"customer|client|kunde|mail|address|phone|billing|shipping|street")
_NUMBER = re.compile(r"[-+]?[\d.,' ]+ ?[a-zA-Z]{0,3}")
_BASKET_HEADING = re.compile(r"((item|product|order|basket|transaction)s?(id)?)?\d*")


@dataclass(frozen=True)
class Columns:
    form: Form
    header_line: int  # the data begin below it; 0 when they begin at once
    headings: tuple[str, ...]
    roles: dict[str, int] = field(default_factory=dict)
    header_width: int = 0

    def corrected(self, choices: Mapping[str, str | None], form: Form | None = None) -> "Columns":
        """Each choice is a heading, a column's number from 1, or 'none'."""
        roles, keys = dict(self.roles), [header_key(heading) for heading in self.headings]
        for role, choice in choices.items():
            if choice is None:
                continue
            roles.pop(role, None)
            if header_key(choice) in keys or (choice.isdecimal() and 1 <= int(choice) <= len(keys)):
                place = keys.index(header_key(choice)) if header_key(choice) in keys else int(choice) - 1
                roles = {other: at for other, at in roles.items() if at != place} | {role: place}
            elif choice.lower() != "none":
                raise InputError(
                    f"There is no column '{choice}'.{did_you_mean(choice, self.headings)} "
                    f"Choose among {', '.join(self.headings[:30])}."
                )
        return replace(self, roles=roles, form=form or ("lines" if choices.get("item") else self.form))

    def described(self) -> dict[str, str]:
        return {role: self.headings[place] for role, place in self.roles.items()}


def guess_columns(sheet: Sheet, store: Store, header_line: int | None = None) -> Columns:
    rows = [(line, _filled(cells)) for line, cells in sheet.head]
    rows = [row for row in rows if row[1]]
    if not rows:
        raise InputError(f"{sheet.name} is empty. Export the orders again, or start from the template.")
    if header_line is None:
        header_line = _header_line(rows)
    header = next((cells for line, cells in rows if line == header_line), [])
    body = [cells for line, cells in rows if line > header_line]
    if (
        len(header) <= 2
        and not any(_ranks(header, role) for role in ROLES)
        and len(header) < max(map(len, body), default=0)
    ):
        header = []  # a title
    width = max(map(len, [header, *body]))
    headings = tuple((header[n] if n < len(header) else "") or f"Column {n + 1}" for n in range(width))
    samples = [[cells[n] for cells in body if n < len(cells) and cells[n]] for n in range(width)]

    roles = _by_heading(header, samples, store)
    if _is_baskets(header, body, samples):
        numbered = len(samples) > 1 and _numeric(samples[0]) and not _numeric(samples[1])
        return Columns("baskets", header_line, headings, {"order": 0} if numbered else {})
    return Columns("lines", header_line, headings, _by_content(roles, header, samples, store), len(header))


def _filled(cells: list[str]) -> list[str]:
    cells = [clean(cell) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _ranks(cells: Sequence[str], role: str) -> dict[int, int]:
    """The columns whose heading fits a role, with how surely: 0 is surest."""
    keys = [header_key(cell) for cell in cells]
    fits = [
        (n, rank)
        for rank, pattern in enumerate(ROLES[role])
        for n, key in enumerate(keys)
        if re.fullmatch(pattern, key)
    ]
    return dict(reversed([(n, rank) for n, rank in fits if not _PERSONAL.search(keys[n])]))


def _header_line(rows: list[Row]) -> int:
    """The row with most known headings; else a row of words above numbers; else the end of any title."""
    known = [len({n for role in ROLES for n in _ranks(cells, role)}) for _, cells in rows[:30]]
    best = int(np.argmax(known))
    if known[best] >= 2 or (known[best] and 2 * known[best] >= len(rows[best][1])):
        return rows[best][0]
    widths = [len(cells) for _, cells in rows]
    usual = max(set(widths), key=widths.count)
    first = widths.index(usual) if widths.count(usual) >= 0.7 * len(rows) and usual > 1 else 0
    line, cells = rows[first]
    below = [[row[n] for _, row in rows[first + 1 :] if n < len(row)] for n in range(len(cells))]
    if (not any(map(_is_figure, cells)) and any(map(_numeric, below))) or (
        known[first] and _names_positions(cells)
    ):
        return line
    if len(cells) > 2 and _names_positions(cells):
        return line
    # Short rows at the top, set off by the only empty row, are a title.
    gaps = [n for n, (above, below) in enumerate(pairwise(rows)) if below[0] > above[0] + 1]
    if len(gaps) == 1 and gaps[0] < min(4, len(rows) / 2) and max(widths[: gaps[0] + 1]) <= 2:
        return rows[gaps[0]][0]
    return rows[first - 1][0] if first else 0


def _names_positions(cells: Sequence[str]) -> bool:
    keys = [header_key(cell) for cell in cells]
    counts_up = (
        keys[-3:] == [str(int(keys[-1]) - n) for n in (2, 1, 0)]
        if keys[-1].isdecimal()
        else not keys[-1].isalpha()
    )
    return counts_up and all(_BASKET_HEADING.fullmatch(key) for key in keys)


def _is_figure(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text.lstrip("#"))) or not np.isnan(read_moment(text, "day-first")).all()


def _numeric(sample: Sequence[str]) -> bool:
    return bool(sample) and sum(map(_is_figure, sample)) >= 0.7 * len(sample)


def _is_baskets(header: list[str], body: list[list[str]], samples: list[list[str]]) -> bool:
    if header and not _names_positions(header):
        return len(header) == 1 and len(samples) > 1
    ragged = len({len(cells) for cells in body}) > 2
    repeats = sum(a == b for a, b in pairwise(samples[0])) > 0.3 * len(body)
    return ragged or not (
        repeats or any(map(_numeric, samples[1:])) or (_numeric(samples[0]) and len(samples) == 2)
    )


def _matched_share(sample: Sequence[str], store: Store) -> float:
    return float((points_named(sample, store) >= 0).mean()) if sample else 0.0


def _by_heading(header: list[str], samples: list[list[str]], store: Store) -> dict[str, int]:
    roles: dict[str, int] = {}
    items = {n: rank for n, rank in _ranks(header, "item").items() if samples[n]}
    worded = {n: rank for n, rank in items.items() if not _numeric(samples[n])} or items
    if worded:  # of a category and a product, the one whose names the store knows
        roles["item"] = min(
            worded, key=lambda n: (-round(_matched_share(samples[n], store), 1), worded[n], n)
        )
    for role in list(ROLES)[1:]:
        ranks = {n: rank for n, rank in _ranks(header, role).items() if n not in roles.values()}
        if ranks:
            roles[role] = min(ranks, key=lambda n: (ranks[n], n))
    if "weekday" in roles and any(re.search(r"\d\D+\d", text) for text in samples[roles["weekday"]]):
        roles.setdefault("date", roles.pop("weekday"))  # a column headed 'Day' that holds dates
    return roles


def _by_content(
    roles: dict[str, int], header: list[str], samples: list[list[str]], store: Store
) -> dict[str, int]:
    """Fill the roles that no heading gave away. A column with a heading is never taken for a quantity."""
    roles, unknown = dict(roles), not roles

    def free() -> list[int]:
        personal = [n for n, cell in enumerate(header) if _PERSONAL.search(header_key(cell))]
        return [n for n, sample in enumerate(samples) if sample and n not in [*roles.values(), *personal]]

    if "item" not in roles and (worded := [n for n in free() if not _numeric(samples[n])]):
        roles["item"] = max(worded, key=lambda n: (_matched_share(samples[n], store), len(set(samples[n]))))
    if "date" not in roles:
        dated = (
            n
            for n in free()
            if all(re.search(r"\d\D\d+\D\d", text) and _is_figure(text) for text in samples[n][:5])
        )
        roles.update(zip(["date"], dated, strict=False))
    if not roles.keys() & {"date", "time", "weekday"}:  # then the due times at least give the week its shape
        roles = {{"due": "date", "due_time": "time"}.get(role, role): at for role, at in roles.items()}
    if "order" not in roles and 0 in free() and any(map(str.isdigit, samples[0][0])):
        lines = max(map(len, samples))
        if len(set(samples[0])) < lines or header_key(header[0] if header else "") in (
            "name",
            "id",
            "number",
        ):
            roles["order"] = 0
    if "quantity" not in roles and (unknown or len(samples) == 2):
        roles.update(zip(["quantity"], (n for n in free() if _numeric(samples[n])), strict=False))
    return roles
