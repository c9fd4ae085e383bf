"""An editor for a list of shifts in the scenario: the user's own rota, or the fixed shifts."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from storefill.demand.week import clock_time
from storefill.errors import InputError
from storefill.scenario import Scenario, limits
from storefill.scenario.opening import DAYS
from storefill.scenario.shift import Shift, in_order, with_days_like
from storefill.text import rota
from storefill.ui import editors, state


class ShiftEditor:
    """Each edit of the table is saved at once. So is the table with a button's change."""

    def __init__(self, scenario: Scenario, path: str, name: str) -> None:
        self.path, self.name = path, name
        self.saved = scenario.get(path)
        self.rows = rota.times(self.saved)
        opens, closes = scenario.week.extent
        used = (hour for shift in self.saved for hour in (shift.start_h, shift.end_h))
        hours = sorted({*(slot / 2 for slot in range(2 * opens, 2 * closes + 1)), *used})
        self.hours = {clock_time(hour): hour for hour in hours}

    def draw(self) -> None:
        if self.saved:
            self._table()
        version = f"{self.path} {hash(self.saved)}"  # a new key closes the form that made the change
        with st.container(horizontal=True):
            with st.popover("Add shifts", key=f"add to {version}"):
                self._add()
            with st.popover("Copy a day", key=f"copy in {version}", disabled=not self.saved):
                self._copy()
            with st.popover("Clear days", key=f"clear in {version}", disabled=not self.saved):
                self._clear()

    def _table(self) -> None:
        choices = {"Day": list(DAYS), "From": list(self.hours), "To": list(self.hours)}
        columns = {
            name: st.column_config.SelectboxColumn(options=one, required=True)
            for name, one in choices.items()
        }
        st.caption(
            "A row is one picker's shift. Double-click a cell to change it. To remove a row, tick it and press Delete."
        )
        self.rows = editors.table(
            self.name,
            self.rows,
            save=lambda rows: state.attempt(lambda now: now.replace({self.path: self._shifts(rows)})),
            column_config=columns,
            num_rows="delete",
            hide_index=True,
            height=min(330, 38 + 35 * len(self.rows)),
        )

    def _add(self) -> None:
        with st.form(f"shifts to add to {self.path}", border=False):
            days = _days("On")
            start = st.selectbox("From", list(self.hours))
            end = st.selectbox("To", list(self.hours), min(8, len(self.hours) - 1))
            pickers = st.number_input("Pickers on this shift", 1, limits.CREW)
            if st.form_submit_button("Add", type="primary"):
                self._save(
                    lambda old: old + pickers * [self._shift(DAYS[day], start, end) for day in _numbers(days)]
                )

    def _copy(self) -> None:
        with st.form(f"day to copy in {self.path}", border=False):
            source = DAYS.index(st.selectbox("Copy the shifts of", DAYS))
            days = _days("In place of those on")
            if st.form_submit_button("Copy", type="primary"):
                self._save(lambda old: with_days_like(old, source, _numbers(days)))

    def _clear(self) -> None:
        with st.form(f"days to clear in {self.path}", border=False):
            days = _days("Remove all shifts on")
            if st.form_submit_button("Clear", type="primary"):
                self._save(lambda old: with_days_like(old, None, _numbers(days)))

    def _save(self, change: Callable[[list[Shift]], list[Shift]]) -> None:
        if state.attempt(lambda now: now.replace({self.path: in_order(change(self._shifts(self.rows)))})):
            editors.forget(self.name)
        st.rerun()

    def _shifts(self, rows: pd.DataFrame) -> list[Shift]:
        return [self._shift(*row) for row in rows.itertuples(index=False)]

    def _shift(self, day: str, start: str, end: str) -> Shift:
        if any(map(pd.isna, (day, start, end))):
            raise InputError("Each shift needs a day, a start and an end. Fill them in, or remove the row.")
        if self.hours[end] <= self.hours[start]:
            raise InputError(f"{day}'s shift from {start} to {end} must end after it starts.")
        return Shift(day=DAYS.index(day), start_h=self.hours[start], end_h=self.hours[end])


def _days(label: str) -> list[str]:
    return st.pills(label, DAYS, selection_mode="multi", format_func=lambda day: day[:3])


def _numbers(days: list[str]) -> list[int]:
    if not days:
        raise InputError("No day was chosen. Choose at least one.")
    return list(map(DAYS.index, days))
