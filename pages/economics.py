"""Economics: the verdict's money, year by year, and how sure it is."""

from storefill.ui import frame, show
from storefill.ui.deciding import money_panels, verdict_panels, week_inputs

with frame.page("Economics") as scenario:
    answer, side, detail = show.split()
    with side:
        week_inputs.starting_point(scenario)
        money_panels.price_inputs(is_week=True)
    verdict = verdict_panels.opening(scenario, answer, detail)
    if verdict and verdict.appraisal:
        with detail:
            money_panels.money_of(verdict.appraisal, verdict.quotes)
