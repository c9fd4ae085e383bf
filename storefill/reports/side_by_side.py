"""Scenarios beside each other: the inputs that differ, and the outcomes."""

from collections.abc import Sequence

import pandas as pd

from storefill.decisions.decision import verdict
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.study.simulation import simulate
from storefill.text import headlines, verdicts, words
from storefill.text.assumptions import assumptions


def _table(first: str, scenarios: Sequence[Scenario], columns: Sequence[dict[str, str]]) -> pd.DataFrame:
    names = [f"{number}. {scenario.name}" for number, scenario in enumerate(scenarios, start=1)]
    return pd.DataFrame(dict(zip(names, columns, strict=True))).fillna("–").rename_axis(first).reset_index()


def differences(scenarios: Sequence[Scenario]) -> pd.DataFrame:
    columns = [
        {f"{group}: {label}": value for group, label, value in assumptions(one, fingerprints=True)}
        for one in scenarios
    ]
    table = _table("Input", scenarios, columns)
    return table[table.iloc[:, 1:].nunique(axis=1) > 1]


def outcomes(scenarios: Sequence[Scenario], runner: Runner) -> pd.DataFrame:
    columns = []
    for scenario in scenarios:
        found, fleet, currency = verdict(scenario, runner), scenario.fleet, scenario.economics.currency
        best, appraisal = found.best, found.appraisal
        npv = words.money_within(appraisal.best.npv, appraisal.rounding, currency) if appraisal else "–"
        columns.append({
            "Workload": "my real week" if found.is_week else "constant load",
            "Cheapest that meets the target": verdicts.staffing(best) if best else "no fleet",
            "Cost a year": headlines.yearly_cost(best, currency) if best else "–",
            "NPV of the best cobots": f"{npv}, too close to call" if verdicts.is_too_close(appraisal) else npv,
            "Fleet as entered": words.fleet(fleet.cobots, fleet.pickers),
            "It picks": words.with_margin(simulate(scenario, runner).pick_rate),
        })  # fmt: skip
    return _table("Outcome", scenarios, columns)
