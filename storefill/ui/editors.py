"""Tables to edit. Streamlit forgets their edits on a change of page, so these are kept here until they are saved."""

from dataclasses import dataclass, field
from typing import Any

import pandas as pd
import streamlit as st


@dataclass
class _Draft:
    origin: int  # a hash of the table as the scenario has it
    page: str
    shown: pd.DataFrame  # what the widget started from
    changes: dict[str, Any] = field(default_factory=dict)  # since then, as the widget lists them
    is_edited: bool = False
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


def table(name: str, original: pd.DataFrame, **options: Any) -> pd.DataFrame:
    """As edited. `name` is how a message calls it."""
    origin = hash((tuple(original.columns), pd.util.hash_pandas_object(original).to_numpy().tobytes()))
    if name not in _drafts() or _drafts()[name].origin != origin:
        _drafts()[name] = _Draft(origin, st.session_state.page, original)
    draft = _drafts()[name]
    if draft.changes and _key(name, draft) not in st.session_state:
        draft.shown, draft.changes, draft.widgets = draft.edited(), {}, draft.widgets + 1
    key = _key(name, draft)

    def keep() -> None:
        draft.changes, draft.is_edited = dict(st.session_state[key]), True

    edited = st.data_editor(draft.shown, key=key, on_change=keep, **options)
    if draft.is_edited:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(
                "**Your changes to this table are not saved yet.** Save them below, before any reload."
            )
            st.button("Discard them", key=f"discard {name}", type="tertiary", on_click=forget, args=(name,))
    return edited


def _key(name: str, draft: _Draft) -> str:
    return f"table {name} {draft.origin} {draft.widgets} {st.session_state.get('tables forgotten', 0)}"


def forget(name: str) -> None:
    """Once its changes are saved or discarded."""
    _drafts().pop(name, None)
    st.session_state["tables forgotten"] = st.session_state.get("tables forgotten", 0) + 1


def unsaved_elsewhere(page: str) -> list[str]:
    return [
        f"Your changes to “{name}” on {draft.page} are kept there until a reload, and count once you save them."
        for name, draft in _drafts().items()
        if draft.is_edited and draft.page != page
    ]
