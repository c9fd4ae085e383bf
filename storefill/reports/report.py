"""The case for or against cobots, as one HTML file that needs no network and prints well."""

import datetime as dt
from importlib.metadata import version
from itertools import groupby
from typing import Any

import jinja2
import pandas as pd
import plotly.graph_objects as go
from markupsafe import Markup
from plotly.offline import get_plotlyjs

from storefill.advice.options.plan import Plan
from storefill.advice.options.steps import Step
from storefill.advice.rule import Advice
from storefill.charts import advice as charts
from storefill.charts import fleets as fleet_charts
from storefill.charts.money import cumulative_cost, cumulative_saving
from storefill.economics.appraisal import Appraisal
from storefill.floorplan import layout_of
from storefill.reports import brief
from storefill.running.runner import Runner
from storefill.study import fleets
from storefill.study.other_loads import break_evens_of
from storefill.study.pricing import WaveFleet
from storefill.text import advice as text
from storefill.text import break_evens, financing, floor, options, pricing, tables
from storefill.text import fleets as fleet_text
from storefill.text import plan as plan_text

_TEMPLATES = jinja2.Environment(loader=jinja2.PackageLoader("storefill.reports", "."), autoescape=True)
_COLUMNS_A_TABLE = 6  # of years: more do not fit across a page


def report(advice: Advice, runner: Runner, to_sign: bool = True) -> str:
    opening = brief.of_advice(advice, runner)
    outlook, plan = _drawn(charts.outlook(advice)), opening.plan
    paying = f"{financing.headline(advice)} {financing.after_the_headline(advice)}"
    pictures = [
        ("Buy or subscribe", paying, _drawn(cumulative_cost(advice.offers))),
        ("The cobots' saving as it adds up", "", _drawn(cumulative_saving(opening.offers))),
        ("What matters most", f"{text.hinge(advice)} {text.GUESSES}", _drawn(charts.tornado(advice))),
        (
            "Other numbers of cobots",
            f"{fleet_text.headline(advice)} {fleet_text.PICTURE}",
            _drawn(charts.fleets(advice)),
        ),
    ]
    has_steps = bool(plan and plan.steps)  # which then take the picture's place on the page to sign
    return _page(
        opening,
        step=advice.step,
        decision=text.DECISIONS[advice.step] if to_sign else "",
        counter_offer=advice.step == "stop" and text.counter_offer(advice).startswith(text.COUNTER_OFFER),
        picture="" if has_steps else outlook,
        money=tables.offers(opening.offers, are_estimates=True),
        money_note=text.CASES,
        flows=_parts("The likely case", tables.cash_flows(opening.offers["Likely"], as_text=True)),
        charts=[("What may happen with cobots", "", outlook), *pictures] if has_steps else pictures,
        **(_case_for(plan, advice.step == "stop") if plan else {}),
    )


def _case_for(plan: Plan, is_advised: bool) -> dict[str, Any]:
    scenario = plan.evaluator.scenario

    def part(number: int, step: Step) -> tuple[str, str, list[tuple[str, pd.DataFrame]]]:
        said = (
            step.proposal.about,
            step.proposal.note,
            options.caveat(step),
            options.outcome(step, scenario),
            options.verdict(step, scenario),
        )
        accounts = tables.investment(plan.evaluator.investment(step), is_priced=step.price is not None)
        return f"Step {number}: {step.name}", " ".join(filter(None, said)), _parts("Its accounts", accounts)

    return {
        "plan_decision": plan_text.decision(plan) if is_advised else "",
        "plan_table": plan_text.steps(plan),
        "plan_steps": [part(number, step) for number, step in enumerate(plan.steps, start=1)],
        "plan_note": options.basis(plan.evaluator),
    }


def constant_load_report(appraisal: Appraisal, runner: Runner) -> str:
    opening, scenario = brief.at_constant_load(appraisal, runner), appraisal.scenario
    decision, trials = scenario.decision, fleets.grid(scenario, runner)
    priced = [WaveFleet.of(scenario, trial) for trial in trials]
    figures = {
        "Service by fleet; ✓ meets the target": fleet_charts.heat_map(trials, decision.most_cobots),
        "Cost against service": fleet_charts.frontier(priced, decision.target, scenario.economics.currency),
    }
    drawn = [(title, "", _drawn(figure)) for title, figure in figures.items()]
    if not appraisal.best.workload.cobots:
        return _page(opening, charts=drawn)
    return _page(
        opening,
        picture=_drawn(cumulative_saving(opening.offers)),
        money=tables.offers(opening.offers),
        money_note=pricing.service(appraisal),
        flows=[
            part
            for name, offer in opening.offers.items()
            for part in _parts(name, tables.cash_flows(offer, as_text=True))
        ],
        break_evens=break_evens.rows(break_evens_of(appraisal, runner), appraisal),
        charts=drawn,
    )


def _page(opening: brief.Brief, **parts: Any) -> str:
    groups = groupby(opening.assumptions, key=lambda row: row.group)
    return _TEMPLATES.get_template("page.html").render(
        vars(opening) | parts,
        name=opening.scenario.name,
        date=dt.date.today(),
        version=version("storefill"),
        plotly=Markup(get_plotlyjs()),
        assumptions=[(group, list(rows)) for group, rows in groups],
        map_note=floor.map_note(layout_of(opening.scenario.store)),
    )


def _drawn(figure: go.Figure) -> Markup:
    figure.update_layout(template="plotly_white", width=700, font_size=12)
    return Markup(figure.to_html(full_html=False, include_plotlyjs=False, config={"staticPlot": True}))


def _parts(name: str, table: pd.DataFrame) -> list[tuple[str, pd.DataFrame]]:
    """A table with a column a year, cut to the width of a page."""
    title = f"{name}, year by year"
    names, *years = table.columns
    return [
        (f"{title}, continued" if first else title, table[[names, *years[first : first + _COLUMNS_A_TABLE]]])
        for first in range(0, len(years), _COLUMNS_A_TABLE)
    ]
