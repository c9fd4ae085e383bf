"""How an export is to be read: its form, and which column is which. It is always shown, and can be corrected."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from storefill.errors import InputError, did_you_mean
from storefill.importers.orders.contents import Column
from storefill.importers.orders.spreads import Form, Spread
from storefill.spelling import fold, header_key


@dataclass(frozen=True)
class Columns:
    form: Form
    header_line: int  # the data begin below it; 0 when they begin at once
    headings: tuple[str, ...]
    roles: dict[str, int] = field(default_factory=dict)
    header_width: int = 0
    spread: Spread | None = None  # for the forms with several items a row
    questions: dict[str, str] = field(default_factory=dict)  # by role: what the user must settle first
    # By role: what was taken for it, where that needs saying.
    notes: dict[str, str] = field(default_factory=dict)
    doubts: dict[str, str] = field(default_factory=dict)  # by role: what the user should confirm
    chosen: frozenset[str] = frozenset()  # the roles that the user has settled
    left_out: frozenset[str] = frozenset()  # the words that mark a line as not to be counted
    sample: tuple[Column, ...] = field(default=(), repr=False, compare=False)  # of every column

    def choosing(self, role: str, place: int | None) -> "Columns":
        """With the user's own choice of a column, or of none."""
        roles = {other: at for other, at in self.roles.items() if other != role and at != place}
        return replace(
            self,
            roles=roles if place is None else roles | {role: place},
            questions={other: text for other, text in self.questions.items() if other != role},
            notes={other: text for other, text in self.notes.items() if other != role},
            doubts={other: text for other, text in self.doubts.items() if other != role},
            chosen=self.chosen | {role},
        )

    def leaving_out(self, words: Iterable[str]) -> "Columns":
        """Without the lines that have any of these words in a cell."""
        if not (words := self.left_out | set(map(fold, words))):
            return self
        marks = {
            f"mark {one.place}": one.place for one in self.sample if words & set(map(fold, set(one.filled)))
        }
        return replace(self, roles=self.roles | marks, left_out=words)

    def as_form(self, form: Form) -> "Columns":
        if form == "baskets":
            kept = {role: at for role, at in self.roles.items() if self.form == form or role in self.chosen}
            return replace(
                self, form=form, roles=kept, questions={}, notes={}, doubts={}, chosen=self.chosen | {"item"}
            )
        if form == self.form:
            return self
        return replace(self, form=form, spread=None, notes={}, doubts={})

    def corrected(self, choices: Mapping[str, str | None], form: Form | None = None) -> "Columns":
        """Each choice is a heading, a column's number from 1, or 'none'."""
        columns = self
        for role, choice in choices.items():
            if choice is not None:
                columns = columns.choosing(role, self._place(choice))
        if form:
            return columns.as_form(form)
        is_other_item = choices.get("item") and (
            self.form == "baskets" or columns.roles.get("item") != self.roles.get("item")
        )
        return (
            columns.as_form("lines")
            if is_other_item or (choices.get("quantity") and self.form == "pivot")
            else columns
        )

    def _place(self, choice: str) -> int | None:
        keys = [header_key(heading) for heading in self.headings]
        if header_key(choice) in keys:
            return keys.index(header_key(choice))
        if choice.isdecimal() and 1 <= int(choice) <= len(keys):
            return int(choice) - 1
        if choice.lower() == "none":
            return None
        raise InputError(
            f"There is no column '{choice}'.{did_you_mean(choice, self.headings)} "
            f"Choose among {', '.join(self.headings[:30])}."
        )

    def heading(self, role: str) -> str:
        return self.headings[self.roles[role]] if role in self.roles else ""

    def described(self) -> dict[str, str]:
        return {role: self.headings[place] for role, place in self.roles.items()}
