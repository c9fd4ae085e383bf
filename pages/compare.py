"""Compare policies: the policies side by side, on the same shoppers."""

import streamlit as st

from storefill.charts import policies as charts
from storefill.policies.catalogue import describe
from storefill.scenario.operations import LOOKAHEAD, POLICIES
from storefill.study.choices import CHOICES, effect
from storefill.study.simulation import compare, over_participation
from storefill.text import sentences, tables, words
from storefill.ui import frame, inputs, jobs, show

with frame.page("Compare policies") as scenario:
    answer, side, detail = show.split()
    with side:
        inputs.fleet()
        inputs.shoppers()
        inputs.expert_settings()
    with answer:
        results = jobs.answer(compare, scenario, POLICIES)
        show.headline(sentences.best_policy(results))
        runs = words.count(results[LOOKAHEAD].replications, "run")
        show.note(
            f"All but planning ahead are the study's. They meet the same shoppers, in {runs} of each wave."
        )
    with detail:
        show.chart(charts.pick_rates(results))

    view = show.view("compare view", ["Differences", "The three choices", "By wave", "By participation"])
    if view == "Differences":
        against = st.selectbox(
            "Against",
            POLICIES,
            1,
            lambda name: words.capital(describe(name)),
            key="against",
            persist_state="session",
            width=480,
        )
        show.table(tables.policies(results, against), "policies")
    elif view == "The three choices":
        st.caption(
            "Each of the study's policies is three choices. This is what each is worth, all else being equal."
        )
        show.chart(charts.effects({name: effect(results, *letters) for name, letters in CHOICES.items()}))
    elif view == "By wave":
        show.table(
            tables.crossed({name: one.by_wave() for name, one in results.items()}, "Wave"), "policies-by-wave"
        )
    else:
        sweeps = jobs.answer(over_participation, scenario, tuple(results))
        show.chart(charts.by_participation({name: sweeps[name] for name in (LOOKAHEAD, "RAS", "TNZ")}))
        show.table(tables.crossed(sweeps, "Shoppers who help"), "policies-by-participation")
