"""Economics: the advice's money year by year, and the unknowns behind its range."""

from storefill.ui import frame, show
from storefill.ui.deciding import advice_panels, downloads, money_panels, price_inputs

VIEWS = {
    "What is unknown": money_panels.unknowns,
    "Year by year": money_panels.year_by_year,
    "Change the ranges": money_panels.ranges,
}

with frame.page("Economics") as scenario:
    answer, side, detail = show.split()
    with side:
        price_inputs.for_the_advice()
    if advice := advice_panels.opening(scenario, answer):
        with detail:
            VIEWS[show.view("money view", list(VIEWS))](advice)
            downloads.buttons(advice)
