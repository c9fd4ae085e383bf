"""Stores: which of a chain's stores has most to gain, and from what."""

import streamlit as st

from storefill.ui import frame, show
from storefill.ui.deciding import chain_panels

with frame.page("Stores") as scenario:
    answer, side, detail = show.split()
    with side:
        chain_panels.upload(scenario)
    if scenario.chain:
        chain_panels.ranking(scenario, answer, detail)
    else:
        with answer:
            show.headline("Upload a table of your stores, to see which has most to gain.")
            st.markdown(
                "Each gets its own advice on cobots, and its best other step. What the table leaves empty is as on "
                "My store, and so are the vendor's prices."
            )
            chain_panels.example()
