"""`storefill economics`."""

from dataclasses import asdict
from typing import Annotated

import typer

from storefill.cli import common
from storefill.decisions import breakeven, risk
from storefill.decisions.appraisal import Appraisal
from storefill.decisions.decision import appraise
from storefill.decisions.fractions import in_fractions
from storefill.decisions.verdict import other_start
from storefill.running.runner import Runner
from storefill.text import constant_load, real_store, risks, tables, verdicts


def _assumed(appraisal: Appraisal, runner: Runner) -> str:
    scenario = appraisal.scenario
    if appraisal.staffings:
        return real_store.both_starts(appraisal, scenario, other_start(scenario, runner))
    fractions = constant_load.fractions(in_fractions(appraisal, runner), appraisal)
    return f"{fractions} {real_store.ignored_at_constant_load(scenario)}".strip()


def run(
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
    changes = {"simulation.replications": replications, "simulation.seed": seed, "decision.effort": effort}
    chosen = common.open_scenario(scenario, changes | {"economics.basis": basis}, cautious)
    with common.working(no_cache, threads) as runner:
        appraisal = appraise(chosen, runner)
        turns = breakeven.break_evens(appraisal, runner) if with_risk else None
        outlook = risk.outlook(appraisal, runner) if with_risk else None
        note = "" if as_json else _assumed(appraisal, runner)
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
