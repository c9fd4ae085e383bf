"""Scenarios beside each other: the inputs that differ, and the verdicts."""

from collections.abc import Sequence

import pandas as pd

from storefill.decisions.verdict import on_the_week, other_start, verdict
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.text import answer, verdicts, words
from storefill.text.assumptions import assumptions


def _table(first: str, scenarios: Sequence[Scenario], columns: Sequence[dict[str, str]]) -> pd.DataFrame:
    names = [f"{number}. {scenario.name}" for number, scenario in enumerate(scenarios, start=1)]
    return pd.DataFrame(dict(zip(names, columns, strict=True))).fillna("–").rename_axis(first).reset_index()


def differences(scenarios: Sequence[Scenario]) -> pd.DataFrame:
    """Among the inputs that the verdicts use."""
    columns = [
        {f"{row.group}: {row.label}": row.value for row in assumptions(on_the_week(one), fingerprints=True)}
        for one in scenarios
    ]
    table = _table("Input", scenarios, columns)
    return table[table.iloc[:, 1:].nunique(axis=1) > 1]


def outcomes(scenarios: Sequence[Scenario], runner: Runner) -> pd.DataFrame:
    return _table("Outcome", scenarios, [_outcome(scenario, runner) for scenario in scenarios])


def _outcome(scenario: Scenario, runner: Runner) -> dict[str, str]:
    found = verdict(scenario, runner)
    column = {"Verdict": answer.headline(found)}
    ours, alone = found.found.with_cobots, found.found.pickers_only
    if not (ours and alone and (appraisal := found.appraisal)):
        return column
    npv, currency = appraisal.npv_of(appraisal.best), scenario.economics.currency
    other = other_start(scenario, runner)
    second = None if isinstance(other, str) else other.appraisal
    case = "Optimistic case" if scenario.guessed else "Cautious case"
    _, limit, small_print = answer.price_limit(found.quotes[0])
    return column | {
        "Saving (NPV); below zero, a loss": words.money_within(npv.mean, appraisal.rounding, currency),
        "Likely": words.money_range(npv.low, npv.high, currency),
        case: words.money_within(second.best.npv, second.rounding, currency) if second else "no figure",
        "Highest price that pays": f"{limit} ({small_print})",
        "Best fleet with cobots": verdicts.staffing(ours),
        "Pickers alone": verdicts.staffing(alone),
    }
