"""Week: who works when, without cobots and with the advised fleet, at the likely values."""

from storefill.advice.unknowns import likely
from storefill.ui import frame, jobs, show
from storefill.ui.deciding import advice_panels, own_roster, week_inputs, week_panels
from storefill.week.search import roster_for

OF_THE_SHIFTS = {
    "Shifts": week_panels.shifts,
    "Where the hours go": week_panels.paid_hours,
    "Workload": week_panels.through_the_day,
}
OF_THE_STORE = {
    "Fixed shifts": week_panels.fixed_shifts,
    "Orders by hour": week_panels.demand,
    "Other cases": week_panels.other_cases,
}

with frame.page("Week") as scenario:
    answer, side, detail = show.split()
    with side:
        week_inputs.in_sight(scenario)
        check = side.container(gap="xsmall")
        week_inputs.folded(scenario)
    found = None
    if advice := advice_panels.awaited(scenario, answer):
        with answer, show.errors_here():
            found = jobs.maybe(roster_for, likely(scenario), advice.stores[0].best.cobots)
    if found:
        with answer:
            week_panels.answer(found)
    with detail:
        view = show.view("week view", [*OF_THE_SHIFTS, "Try my own", *OF_THE_STORE])
        if view == "Try my own":
            own_roster.try_my_own(scenario, found)
        elif view in OF_THE_STORE:
            OF_THE_STORE[view](scenario)
        elif found:
            OF_THE_SHIFTS[view](found)
    if found:
        with check:
            week_inputs.evidence(found)
