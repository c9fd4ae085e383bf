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

from storefill.charts import fleets as fleet_charts
from storefill.charts import hours, money
from storefill.charts import week as week_charts
from storefill.decisions import breakeven, risk
from storefill.decisions.appraisal import Appraisal
from storefill.decisions.defaults import open_defaults
from storefill.decisions.pilot.advice import advise
from storefill.decisions.recommendation import fleet_option
from storefill.decisions.verdict import OtherStart, Verdict
from storefill.economics.cashflow import Offer
from storefill.floorplan import layout_of
from storefill.reports.brief import Brief, brief
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.study import fleets
from storefill.text import answer, cautions, pilot, real_store, risks, sentences, tables, verdicts
from storefill.text.assumptions import assumptions

_TEMPLATES = jinja2.Environment(loader=jinja2.PackageLoader("storefill.reports", "."), autoescape=True)
_COLUMNS_A_TABLE = 6  # of years: more do not fit across a page
_DEFAULTS_UP_FRONT = 3


def _drawn(figure: go.Figure, **layout: int) -> Markup:
    figure.update_layout(template="plotly_white", width=700, font_size=12, **layout)
    return Markup(figure.to_html(full_html=False, include_plotlyjs=False, config={"staticPlot": True}))


def report(scenario: Scenario, runner: Runner) -> str:
    """On the scenario's `economics.basis`."""
    opening = brief(scenario, runner)
    parts = _week(opening.verdict, opening.other, runner) if opening.verdict else _fleets(scenario, runner)
    if opening.appraisal and opening.appraisal.best.workload.cobots:
        parts["money"] = _money(opening, opening.appraisal, runner)
        parts["notes"] += parts["money"]["odd_swings"]
        parts["main_risks"] = [*parts["main_risks"], parts["money"]["hinge"]]
    groups = groupby(assumptions(scenario, with_pilot=opening.verdict is not None), key=lambda row: row.group)
    return _TEMPLATES.get_template("page.html").render(
        vars(opening) | parts,
        name=scenario.name,
        date=dt.date.today(),
        version=version("storefill"),
        plotly=Markup(get_plotlyjs()),
        is_verdict=opening.verdict is not None,
        assumptions=[(group, list(rows)) for group, rows in groups],
        left_out=real_store.left_out(scenario, is_week=opening.verdict is not None),
        map_note=sentences.map_note(layout_of(scenario.store)),
    )


def _money(opening: Brief, appraisal: Appraisal, runner: Runner) -> dict[str, Any]:
    swings, outlook = risk.tornado(appraisal, runner), risk.outlook(appraisal, runner)
    quotes = opening.verdict.quotes if opening.verdict else ()
    return {
        "service": verdicts.service(appraisal),
        "cumulative": _drawn(money.cumulative_saving(appraisal), height=215),
        "offers": tables.offers(appraisal),
        "flows": [part for offer in appraisal.on_offer for part in _flows(offer)],
        "break_evens": risks.break_evens(breakeven.break_evens(appraisal, runner), appraisal, quotes),
        "hinge": risks.hinge(appraisal, swings),
        "odd_swings": cautions.odd_swings(appraisal.scenario, appraisal.best.npv, swings),
        "tornado": _drawn(money.tornado(appraisal, swings)),
        "odds": risks.odds(appraisal, outlook),
        "spread": _drawn(money.npv_spread(outlook, appraisal.best.prices.currency), height=220),
    }


def _flows(offer: Offer) -> list[tuple[str, pd.DataFrame]]:
    table, title = tables.cash_flows(offer, as_text=True), f"{offer.financing.capitalize()}, year by year"
    names, *years = table.columns
    return [
        (f"{title}, continued" if first else title, table[[names, *years[first : first + _COLUMNS_A_TABLE]]])
        for first in range(0, len(years), _COLUMNS_A_TABLE)
    ]


def _fleets(scenario: Scenario, runner: Runner) -> dict[str, Any]:
    decision, trials = scenario.decision, fleets.grid(scenario, runner)
    options = [fleet_option(scenario, trial) for trial in trials]
    charts = {
        "Service by fleet; ✓ meets the target": fleet_charts.heat_map(trials, decision.most_cobots),
        "Cost against service": fleet_charts.frontier(options, decision.target, scenario.economics.currency),
    }
    return {
        "charts": [(title, _drawn(chart)) for title, chart in charts.items()],
        "notes": [],
        "main_risks": [],
    }


def _week(verdict: Verdict, other: OtherStart | None, runner: Runner) -> dict[str, Any]:
    found, scenario, appraisal = verdict.found, verdict.scenario, verdict.appraisal
    defaults = [
        answer.default(scenario, one) for one in (open_defaults(appraisal, runner) if appraisal else ())
    ]
    main_risks = [real_store.both_starts(appraisal, scenario, other)] if other else []
    if defaults:
        listed = "; ".join(what for what, _ in defaults[:_DEFAULTS_UP_FRONT])
        main_risks.append(
            f"Some inputs are still defaults, and not this store's own. These matter most. {listed}."
        )
    return {
        "advice": pilot.in_brief(advise(scenario, runner)) if appraisal else "",
        "main_risks": main_risks,
        "defaults": defaults,
        "notes": cautions.oddities(verdict, other),
        "counts": tables.options(found),
        "yearly_cost": tables.YEARLY_COST,
        "today": real_store.check_against_today(found),
        "charts": [
            ("Where the paid hours go", _drawn(hours.by_activity(found.outcomes))),
            ("The pickers' shifts", _drawn(week_charts.shifts(found.outcomes))),
            ("The backlog through the week", _drawn(week_charts.backlog(found.outcomes))),
        ],
    }
