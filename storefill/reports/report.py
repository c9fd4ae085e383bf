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

from storefill.advice.rule import Advice
from storefill.charts import advice as charts
from storefill.charts import fleets as fleet_charts
from storefill.charts.money import cumulative_saving
from storefill.economics.appraisal import Appraisal
from storefill.economics.cashflow import Offer
from storefill.floorplan import layout_of
from storefill.reports import brief
from storefill.running.runner import Runner
from storefill.study import fleets
from storefill.study.other_loads import break_evens_of
from storefill.study.pricing import WaveFleet
from storefill.text import advice as text
from storefill.text import break_evens, floor, pricing, tables

_TEMPLATES = jinja2.Environment(loader=jinja2.PackageLoader("storefill.reports", "."), autoescape=True)
_COLUMNS_A_TABLE = 6  # of years: more do not fit across a page


def report(advice: Advice, runner: Runner, to_sign: bool = True) -> str:
    opening = brief.of_advice(advice, runner)
    return _page(
        opening,
        step=advice.step,
        decision=text.DECISIONS[advice.step] if to_sign else "",
        picture=_drawn(charts.outlook(advice)),
        money=tables.offers(opening.offers, text.rounding(advice)),
        money_note=text.CASES,
        flows=_flows("The likely case", opening.offers["Likely"]),
        charts=[
            ("The saving as it adds up", "", _drawn(cumulative_saving(opening.offers))),
            ("What matters most", f"{text.hinge(advice)} {text.GUESSES}", _drawn(charts.tornado(advice))),
            ("Other numbers of cobots", text.FLEETS, _drawn(charts.fleets(advice))),
        ],
    )


def constant_load_report(appraisal: Appraisal, runner: Runner) -> str:
    opening, scenario = brief.at_constant_load(appraisal, runner), appraisal.scenario
    decision, trials = scenario.decision, fleets.grid(scenario, runner)
    options = [WaveFleet.of(scenario, trial) for trial in trials]
    figures = {
        "Service by fleet; ✓ meets the target": fleet_charts.heat_map(trials, decision.most_cobots),
        "Cost against service": fleet_charts.frontier(options, decision.target, scenario.economics.currency),
    }
    drawn = [(title, "", _drawn(figure)) for title, figure in figures.items()]
    if not appraisal.best.workload.cobots:
        return _page(opening, charts=drawn)
    return _page(
        opening,
        picture=_drawn(cumulative_saving(opening.offers)),
        money=tables.offers(opening.offers),
        money_note=pricing.service(appraisal),
        flows=[part for name, offer in opening.offers.items() for part in _flows(name, offer)],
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


def _flows(name: str, offer: Offer) -> list[tuple[str, pd.DataFrame]]:
    table, title = tables.cash_flows(offer, as_text=True), f"{name}, year by year"
    names, *years = table.columns
    return [
        (f"{title}, continued" if first else title, table[[names, *years[first : first + _COLUMNS_A_TABLE]]])
        for first in range(0, len(years), _COLUMNS_A_TABLE)
    ]
