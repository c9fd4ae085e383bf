"""Economics: pickers only, purchase and subscription."""

import streamlit as st

from storefill.charts import money
from storefill.decisions.decision import appraise
from storefill.decisions.week_search import recommend_for_week
from storefill.text import tables, verdicts
from storefill.ui import frame, jobs, money_panels, show, week_panels

DEEPER = {
    "Break-evens": money_panels.break_evens,
    "What matters most": money_panels.what_matters,
    "Risk": money_panels.outlook,
}

with frame.page("Economics") as scenario:
    answer, side = show.split()
    with side:
        money_panels.price_inputs(scenario)
    with answer:
        appraisal = jobs.answer(appraise, scenario)
        show.headline(verdicts.money(appraisal))
        show.note(verdicts.service(appraisal))
        if appraisal.staffings:
            week_panels.both_starts(jobs.answer(recommend_for_week, scenario))
        if warning := verdicts.unfair(appraisal):
            st.warning(warning)
        show.chart(money.cumulative_cost(appraisal))
        if appraisal.best.workload.cobots:
            show.table(tables.offers(appraisal), "offers")
            st.caption(
                "NPV is all the savings in today's money. IRR is the yearly return on what you pay up front."
            )
            with st.container(horizontal=True):
                money_panels.workbook_button(appraisal)
                money_panels.report_button(scenario)
            view = show.view("money view", ["Year by year", *DEEPER])
            if view in DEEPER:
                DEEPER[view](appraisal)
            else:
                for offer in appraisal.on_offer:
                    st.caption(offer.financing.capitalize())
                    show.table(tables.cash_flows(offer), offer.financing, whole_numbers=True)
