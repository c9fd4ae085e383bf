"""Options: what else would cut the cost of picking, and the best plan."""

from storefill.advice.options.comparison import compare_options
from storefill.ui import frame, jobs, show
from storefill.ui.deciding import option_inputs, option_panels

with frame.page("Options") as scenario:
    answer, side, detail = show.split()
    with side:
        option_inputs.today()
        option_inputs.own(scenario)
    with answer:
        found = jobs.answer(compare_options, scenario, preview=option_panels.so_far)
        option_panels.plan(found)
    with detail:
        option_panels.each(found)
