"""Scenarios beside each other: the inputs that differ, and the advice for each."""

from collections.abc import Sequence
from itertools import chain

import pandas as pd

from storefill.advice.rule import Advice, advise
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.text import advice as text
from storefill.text.assumptions import assumptions


def compared(scenarios: Sequence[Scenario], runner: Runner) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The advice for each, and the inputs behind it that differ."""
    advices = [advise(scenario, runner) for scenario in scenarios]
    inputs = _table("Input", scenarios, list(map(_inputs, advices)))
    differing = inputs[inputs.iloc[:, 1:].nunique(axis=1) > 1]
    return _table("Outcome", scenarios, list(map(_outcome, advices))), differing


def _table(first: str, scenarios: Sequence[Scenario], columns: Sequence[dict[str, str]]) -> pd.DataFrame:
    names = [f"{number}. {scenario.name}" for number, scenario in enumerate(scenarios, start=1)]
    table = pd.DataFrame(dict(zip(names, columns, strict=True)), index=list(dict.fromkeys(chain(*columns))))
    return table.fillna("–").rename_axis(first).reset_index()


def _inputs(advice: Advice) -> dict[str, str]:
    rows = assumptions(advice.scenario, text.spans(advice.stores[0]), fingerprints=True)
    return {f"{row.group}: {row.label}": row.value for row in rows}


def _outcome(advice: Advice) -> dict[str, str]:
    figures = {
        label: f"{value} ({small})" if small else value for label, value, small in text.figures(advice)
    }
    to_find = " ".join(text.finding(advice, one)[0] for one in advice.findings)
    return {
        "Advice on cobots": text.headline(advice),
        **figures,
        **({"To find out": to_find} if to_find else {}),
    }
