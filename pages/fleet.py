"""Fleet mix: what may happen with each number of cobots."""

from storefill.charts.advice import fleets
from storefill.text import advice as text
from storefill.ui import frame, inputs, show
from storefill.ui.deciding import advice_panels

with frame.page("Fleet mix") as scenario:
    answer, side, detail = show.split()
    with side:
        inputs.number("week.target")
        inputs.limit("decision.most_cobots", "Most cobots")
        inputs.limit("decision.most_pickers", "Most pickers at once")
        inputs.number("decision.fewest_pickers")
    if advice := advice_panels.opening(scenario, answer):
        with detail:
            show.chart(fleets(advice))
            show.note(text.FLEETS)
            show.table(text.fleets(advice), "cobot-counts")
