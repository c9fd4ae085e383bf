"""`storefill economics`."""

from dataclasses import asdict
from typing import Annotated

import numpy as np
import typer

from storefill.advice.basis import appraise
from storefill.advice.risk import Choice
from storefill.advice.rule import advise, analysis_of
from storefill.cli import common
from storefill.economics.appraisal import Appraisal
from storefill.economics.breakeven import BreakEvens, break_evens
from storefill.running.runner import Runner
from storefill.scenario.ranges import GROWTH, ORDERS, PARTICIPATION
from storefill.scenario.starting import as_if_entered
from storefill.study.fractions import in_fractions
from storefill.study.other_loads import OtherLoads, drawn_npvs
from storefill.text import advice as advice_text
from storefill.text import as_given, constant_load, pricing, tables
from storefill.text.break_evens import rows


def _assumed(appraisal: Appraisal, runner: Runner) -> str:
    if appraisal.is_week:
        return as_given.NO_ADVICE
    fractions = constant_load.fractions(in_fractions(appraisal, runner), appraisal)
    return f"{fractions} {as_given.ignored_at_constant_load(appraisal.scenario)}".strip()


def _risk(appraisal: Appraisal, runner: Runner) -> tuple[BreakEvens, np.ndarray, str]:
    """The break-evens, the NPVs that may come about, and those in words. For a week, they are the advice's."""
    scenario, best = appraisal.scenario, appraisal.best
    if not appraisal.is_week:
        loads = OtherLoads(appraisal, runner)
        npvs = drawn_npvs(loads)
        odds = f"Within the ranges under [risk], the chance of a saving is {advice_text.chance((npvs > 0).mean())}."
        return break_evens(appraisal, loads.npv_at), npvs, odds
    level = scenario.replace({GROWTH: 0, "economics.peak_weeks": 0, "economics.quoted_cobots": None})
    store = analysis_of(level, runner, as_given=True)
    at = store.choices.index(Choice(best.workload.cobots, best.financing))

    def npv_at(participation: float, volume: float) -> float:
        means = store.means_if({PARTICIPATION: participation, ORDERS: volume * store.metamodel.orders})
        return float(best.npv + means[at] - store.means[at])

    advice = advise(as_if_entered(scenario) if scenario.guessed else scenario, runner)
    return break_evens(appraisal, npv_at), advice.unquoted.npvs, "\n".join(["", *advice_text.in_full(advice)])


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
        risk = _risk(appraisal, runner) if with_risk else None
        note = "" if as_json else _assumed(appraisal, runner)
    summary = appraisal.summary()
    lines = [pricing.money(appraisal), pricing.service(appraisal), note, pricing.unfair(appraisal)]
    lines.append(common.table_text(tables.offers(appraisal.on_offer, appraisal.is_week, cents=True)))
    if risk:
        turns, npvs, odds = risk
        summary |= {
            "break_evens": asdict(turns),
            "chance_of_paying": float((npvs > 0).mean()),
            "npv_p10_p50_p90": np.quantile(npvs, [0.1, 0.5, 0.9]).tolist(),
        }
        lines += ["", *(f"{label}: {text}" for label, text in rows(turns, appraisal)), odds]
    if as_json:
        common.print_json(summary)
    else:
        print("\n".join(lines))
