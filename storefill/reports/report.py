"""The case for or against cobots, as one HTML file that needs no network and prints well."""

import datetime as dt
from importlib.metadata import version
from typing import Any

import jinja2
import plotly.graph_objects as go
from markupsafe import Markup
from plotly.offline import get_plotlyjs

from storefill.charts import fleets as fleet_charts
from storefill.charts import money
from storefill.charts import week as week_charts
from storefill.decisions import breakeven, risk
from storefill.decisions.decision import as_recommended, verdict
from storefill.decisions.recommendation import Recommendation, fleet_option
from storefill.decisions.week_search import from_other_start
from storefill.floorplan import layout_of
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.study import fleets
from storefill.text import headlines, real_store, risks, sentences, tables, verdicts
from storefill.text.assumptions import assumptions

_TEMPLATES = jinja2.Environment(loader=jinja2.PackageLoader("storefill.reports", "."), autoescape=True)


def _drawn(figure: go.Figure) -> Markup:
    figure.update_layout(template="plotly_white", width=700, font_size=12)
    return Markup(figure.to_html(full_html=False, include_plotlyjs=False, config={"staticPlot": True}))


def report(scenario: Scenario, runner: Runner) -> str:
    scenario = as_recommended(scenario)
    found = verdict(scenario, runner)
    parts: dict[str, Any] = {"figures": headlines.behind(found), "charts": []}
    (_week if found.is_week else _fleets)(found, parts, runner)
    if appraisal := found.appraisal:
        swings, outlook = risk.tornado(appraisal, runner), risk.outlook(appraisal, runner)
        currency = scenario.economics.currency
        parts |= {
            "service": verdicts.service(appraisal),
            "cumulative": _drawn(money.cumulative_cost(appraisal)),
            "offers": tables.offers(appraisal),
            "flows": tables.cash_flows(appraisal.best, as_text=True),
            "financing": appraisal.best.financing,
            "break_evens": risks.break_evens(breakeven.break_evens(appraisal, runner), appraisal),
            "hinge": risks.hinge(appraisal, swings),
            "tornado": _drawn(money.tornado(appraisal, swings)),
            "odds": risks.odds(appraisal, outlook),
            "spread": _drawn(money.npv_spread(outlook, currency)),
        }
    return _TEMPLATES.get_template("report.html").render(
        parts, name=scenario.name, date=dt.date.today(), version=version("storefill"), plotly=Markup(get_plotlyjs()),
        verdict=verdicts.verdict(found), basis=verdicts.basis(found), assumptions=assumptions(scenario),
        left_out=real_store.left_out(scenario, found.is_week),
        warning=sentences.orders_left_out(scenario), map_note=sentences.map_note(layout_of(scenario.store)),
    )  # fmt: skip


def _fleets(found: Recommendation, parts: dict[str, Any], runner: Runner) -> None:
    scenario, decision = found.scenario, found.scenario.decision
    parts["assumed"] = real_store.ignored_at_constant_load(scenario)
    trials = fleets.grid(scenario, runner)
    frontier = fleet_charts.frontier(
        [fleet_option(scenario, t) for t in trials], decision.target, scenario.economics.currency
    )
    parts["charts"] += [
        (
            "Service by fleet; ✓ meets the target",
            _drawn(fleet_charts.heat_map(trials, decision.most_cobots, found.best)),
        ),
        ("Cost against service", _drawn(frontier)),
    ]
    if (best := found.best) and best.cobots:
        chosen = fleets.with_fleet(scenario, best.cobots, best.pickers)
        parts["figures"].insert(0, verdicts.lowest_participation(fleets.lowest_participation(chosen, runner)))
        sweep = fleet_charts.participation(fleets.participation_sweep(chosen, runner))
        parts["charts"].append(("The recommended fleet, if fewer or more shoppers help", _drawn(sweep)))


def _week(found: Recommendation, parts: dict[str, Any], runner: Runner) -> None:
    parts["assumed"] = real_store.both_starts(found, from_other_start(found.scenario, None, runner))
    parts["today"] = real_store.check_against_today(found)
    parts["charts"] += [
        ("The pickers' shifts", _drawn(week_charts.shifts(found.outcomes))),
        ("The backlog through the week", _drawn(week_charts.backlog(found.outcomes))),
    ]
