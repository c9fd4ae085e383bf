"""The Week page's "Try my own": the store's rota against ours, or a fixed crew."""

import streamlit as st

from storefill.advice.unknowns import likely
from storefill.charts import rota as charts
from storefill.importers.rotas import RoleNeededError, read_rota
from storefill.importers.tables.sheet import File
from storefill.scenario import Scenario
from storefill.text import rota, templates
from storefill.text import week as text
from storefill.ui import inputs, jobs, show, state, uploads
from storefill.ui.deciding import downloads, week_panels
from storefill.ui.deciding.shift_editor import ShiftEditor
from storefill.week import own
from storefill.week.comparison import compare_shifts
from storefill.week.pricing import WeekRecommendation

_ROTA, _CREW = "My rota", "The same pickers all day"
_SHIFTS, _UPLOAD = "week.own_shifts", "rota"


def try_my_own(scenario: Scenario, found: WeekRecommendation | None) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        way = st.radio("Who picks", [_ROTA, _CREW], horizontal=True, key="who picks", persist_state="session")
        with st.container(horizontal=True, width=300):
            cobots = _crew_size(scenario, "cobots")
            if way == _CREW:
                _crew_size(scenario, "pickers")
    if way == _CREW:
        if outcome := jobs.maybe(own.try_crew, likely(scenario), cobots, scenario.week.own_pickers, None):
            st.markdown(f"**{show.plain(text.tried(outcome, scenario))}**")
            week_panels.workday(outcome, scenario, "own")
        return
    result = st.container()
    _enter_shifts(scenario, cobots, found)
    if scenario.week.own_shifts and not uploads.is_waiting(_UPLOAD):
        with result, show.errors_here():
            _comparison(scenario, cobots)


def _crew_size(scenario: Scenario, kind: str) -> int:
    """The field for the cobots or the pickers to try. They are not those of the study's pages."""
    path, options = f"week.own_{kind}", inputs.NumberField(f"fleet.{kind}").options()
    inputs.bound(
        st.number_input, path, scenario.get(path), lambda typed: state.edit({path: typed}), **options
    )
    return int(scenario.get(path))


def _comparison(scenario: Scenario, cobots: int) -> None:
    if (found := jobs.maybe(compare_shifts, likely(scenario), cobots, None)) is None:
        return
    st.markdown(f"**{show.plain(show.for_a_page(rota.verdict(found, scenario)))}**")
    st.markdown("  \n".join(map(show.plain, rota.when_they_differ(found, scenario.week.target))))
    st.table(rota.side_by_side(found, scenario).map(show.plain), hide_index=True)
    if found.ours:
        st.caption("Pickers that your rota has more (+) or fewer (−) than ours")
        show.chart(charts.surplus(found))
    downloads.rota_buttons(found.yours, likely(scenario), "my-rota")
    with st.expander("Your shifts, and how busy they are"):
        show.chart(charts.rosters([found.yours]), "own shifts")
        week_panels.workday(found.yours, scenario, "own")


def _enter_shifts(scenario: Scenario, cobots: int, found: WeekRecommendation | None) -> None:
    shifts = scenario.week.own_shifts
    about = "A row for each shift, or people by days. Names are dropped on reading."
    label = "Upload another rota" if shifts else "Upload your rota, to see how it compares with ours"
    if file := uploads.uploader(label, _UPLOAD, templates.rota, about):
        with show.errors_here():
            _preview(file, scenario, cobots)
        return
    st.markdown(f"**Your rota: {rota.counted(shifts)}**" if shifts else "**Or enter it here**")
    if found and not shifts and st.button("Start from our shifts"):
        ours = next((one for one in found.outcomes if one.side.cobots == cobots), found.outcomes[-1])
        state.edit({_SHIFTS: ours.roster.shifts})
        st.rerun()
    ShiftEditor(scenario, _SHIFTS, "Your rota").draw()


def _preview(file: File, scenario: Scenario, cobots: int) -> None:
    try:
        first = read_rota(file, (), cobots)
        roles, chosen = first.roles, first.chosen
    except RoleNeededError as error:
        roles, chosen = error.roles, []
    if len(roles) > 1:
        chosen = st.multiselect(
            "Whose shifts are the pickers'?", roles, chosen, placeholder="Choose a job or section"
        )
    if not chosen:
        return
    read = read_rota(file, chosen, cobots)
    show.note(" ".join(["Check the picture below, and then use it.", *read.notes]))
    if st.button("Use this rota", type="primary"):
        if state.edit({_SHIFTS: read.shifts}, label="Uploaded a rota"):
            uploads.clear(_UPLOAD)
        st.rerun()
    picture = charts.Panel(rota.counted(read.shifts), read.shifts)
    show.chart(charts.shifts([picture], scenario.week.extent), "read")
