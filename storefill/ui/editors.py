"""Tables to edit. Streamlit forgets their edits on a change of page, so these are kept here until they are saved."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
import streamlit as st

from storefill.scenario import Scenario
from storefill.ui import show, state


@dataclass
class _Draft:
    origin: int  # a hash of the table as the scenario has it
    page: str
    shown: pd.DataFrame  # what the widget started from
    mark: str  # sets its widgets apart from those of earlier drafts
    changes: dict[str, Any] = field(default_factory=dict)  # since then, as the widget lists them
    is_edited: bool = False  # and not saved
    saved_as: Scenario | None = None  # by its last edit
    widgets: int = 0  # that it has had

    def edited(self) -> pd.DataFrame:
        table = self.shown.copy()
        for row, cells in self.changes.get("edited_rows", {}).items():
            for column, value in cells.items():
                table[column] = table[column].astype(object)
                table.iloc[int(row), table.columns.get_loc(column)] = value
        table = table.drop(table.index[self.changes.get("deleted_rows", [])])
        if added := self.changes.get("added_rows"):
            table = pd.concat([table, pd.DataFrame(added, columns=table.columns)], ignore_index=True)
        return table.astype(
            {name: kind for name, kind in self.shown.dtypes.items() if kind.kind == "f"}
        ).infer_objects()


def _drafts() -> dict[str, _Draft]:
    drafts: dict[str, _Draft] = st.session_state.setdefault("drafts", {})
    return drafts


def table(
    name: str, original: pd.DataFrame, save: Callable[[pd.DataFrame], bool] | None = None, **options: Any
) -> pd.DataFrame:
    """The table as edited. `name` is how a message calls it.

    `save` is called after each edit, and returns whether it took the table. Without it, the page has a button.
    """
    draft = _draft_of(name, original)
    if draft.changes and _key(name, draft) not in st.session_state:
        draft.shown, draft.changes, draft.widgets = draft.edited(), {}, draft.widgets + 1
    key = _key(name, draft)

    def keep() -> None:
        draft.changes = dict(st.session_state[key])
        draft.saved_as = state.current() if save and save(draft.edited()) else None
        draft.is_edited = draft.saved_as is None

    edited = st.data_editor(draft.shown, key=key, on_change=keep, **options)
    if draft.is_edited:
        mend = "Complete or correct it" if save else "Save them below"
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f"**Your changes to this table are not saved yet.** {mend}, before any reload.")
            st.button("Discard them", key=f"discard {name}", type="tertiary", on_click=forget, args=(name,))
    return edited


def _draft_of(name: str, original: pd.DataFrame) -> _Draft:
    """A table that was saved from its widget keeps that widget, and so its place. Any other change makes a new one."""
    origin = hash((tuple(original.columns), pd.util.hash_pandas_object(original).to_numpy().tobytes()))
    draft = _drafts().get(name)
    if draft and draft.saved_as is state.current():
        draft.origin = origin
    if draft is None or draft.origin != origin:
        if draft and draft.is_edited:
            st.warning(show.plain(f"“{name}” has changed since you edited it, so it is shown as it is now."))
        draft = _drafts()[name] = _Draft(origin, st.session_state.page, original, secrets.token_hex(4))
    return draft


def _key(name: str, draft: _Draft) -> str:
    return f"table {name} {draft.mark} {draft.widgets}"


def forget(name: str) -> None:
    """Once its changes are saved or discarded."""
    _drafts().pop(name, None)


def unsaved_elsewhere(page: str) -> list[str]:
    return [
        f"Your changes to “{name}” on {draft.page} are kept there until a reload, and count once you save them."
        for name, draft in _drafts().items()
        if draft.is_edited and draft.page != page
    ]
