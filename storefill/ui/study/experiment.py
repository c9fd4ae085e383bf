"""The values that the study's pages are trying, each with a button to take it over into the store."""

from functools import partial

import streamlit as st

from storefill.scenario import Scenario
from storefill.scenario.experiment import not_trying, taken_over
from storefill.text import changes
from storefill.ui import show, state


def tried_values(store: Scenario) -> None:
    for path, to in store.experiment.items():
        with st.container(horizontal=True, vertical_alignment="center", key=f"tried {path}"):
            st.markdown(
                show.plain(f"{changes.tried(path, to)}, only on the Research pages."), width="stretch"
            )
            done = f"Your store now has this “{changes.label(path)}”, and so has its advice."
            state.button(
                "Use it in my store", partial(taken_over, path=path), done=done, key=f"take over {path}"
            )
            state.button(
                "Stop trying it", partial(not_trying, path=path), key=f"drop {path}", type="tertiary"
            )
