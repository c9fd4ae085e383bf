"""`storefill economics`."""

from dataclasses import asdict
from typing import Annotated

import typer

from storefill.cli import common
from storefill.decisions import breakeven, risk
from storefill.decisions.decision import appraise
from storefill.decisions.week_search import from_other_start, recommend_for_week
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.text import real_store, risks, tables, verdicts


def _assumed(scenario: Scenario, runner: Runner) -> str:
    if scenario.economics.basis != "week":
        return real_store.ignored_at_constant_load(scenario)
    return real_store.both_starts(
        recommend_for_week(scenario, runner), from_other_start(scenario, None, runner)
    )


def economics(
    scenario: common.ScenarioFile = None,
    basis: Annotated[
        str | None, typer.Option(metavar="fleet|recommended|week", help="What to price.")
    ] = None,
    with_risk: Annotated[
        bool, typer.Option("--risk", help="Add break-evens and the chance that cobots pay.")
    ] = False,
    cautious: common.Cautious = False,
    replications: common.Replications = None,
    seed: common.Seed = None,
    effort: common.EffortName = None,
    no_cache: common.NoCache = False,
    threads: common.Threads = None,
    as_json: common.AsJson = False,
) -> None:
    """Price the scenario's fleet, bought and subscribed, against pickers alone."""
    changes = {"simulation.replications": replications, "simulation.seed": seed, "decision.effort": effort}
    chosen = common.open_scenario(scenario, changes | {"economics.basis": basis}, cautious)
    with common.working(no_cache, threads) as runner:
        appraisal = appraise(chosen, runner)
        turns = breakeven.break_evens(appraisal, runner) if with_risk else None
        outlook = risk.outlook(appraisal, runner) if with_risk else None
        note = "" if as_json else _assumed(chosen, runner)
    summary = appraisal.summary()
    lines = [
        verdicts.money(appraisal),
        verdicts.service(appraisal),
        *filter(None, [note]),
        verdicts.unfair(appraisal),
    ]
    lines.append(common.table_text(tables.offers(appraisal, cents=True)))
    if turns and outlook:
        summary |= {
            "break_evens": asdict(turns),
            "chance_of_paying": outlook.chance,
            "npv_p10_p50_p90": outlook.quantiles,
        }
        lines += ["", *(f"{label}: {text}" for label, text in risks.break_evens(turns, appraisal))]
        lines.append(risks.odds(appraisal, outlook))
    if as_json:
        common.print_json(summary)
    else:
        print("\n".join(lines))
