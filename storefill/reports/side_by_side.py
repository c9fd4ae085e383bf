"""Scenarios beside each other: the inputs that differ, and the answers for each."""

from collections.abc import Sequence
from itertools import chain

import pandas as pd

from storefill.advice.options.catalogue import candidates_of
from storefill.advice.options.plan import Plan, plan_for
from storefill.advice.rule import Advice, advise
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.text import advice as text
from storefill.text import options
from storefill.text import plan as plan_text
from storefill.text.assumptions import assumptions, fingerprints


def compared(scenarios: Sequence[Scenario], runner: Runner) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The answers for each, and the inputs behind them that differ."""
    advices = [advise(scenario, runner) for scenario in scenarios]
    outcomes = [_outcome(advice, plan_for(advice.scenario, runner)) for advice in advices]
    columns = list(map(_inputs, advices))
    _tell_summaries_apart(columns, scenarios)
    inputs = _table("Input", scenarios, columns)
    return _table("Outcome", scenarios, outcomes), inputs[inputs.iloc[:, 1:].nunique(axis=1) > 1]


def _table(first: str, scenarios: Sequence[Scenario], columns: Sequence[dict[str, str]]) -> pd.DataFrame:
    names = [f"{number}. {scenario.name}" for number, scenario in enumerate(scenarios, start=1)]
    table = pd.DataFrame(dict(zip(names, columns, strict=True)), index=list(dict.fromkeys(chain(*columns))))
    return table.fillna("–").rename_axis(first).reset_index()


def _inputs(advice: Advice) -> dict[str, str]:
    scenario = advice.scenario
    rows = assumptions(scenario, text.spans(advice.stores[0]))
    terms = {f"Option: {one.option.name}": options.terms(one, scenario) for one in candidates_of(scenario)}
    return {f"{row.group}: {row.label}": row.value for row in rows} | terms


def _tell_summaries_apart(columns: Sequence[dict[str, str]], scenarios: Sequence[Scenario]) -> None:
    """Add a note to each summary that reads like an earlier one, but stands for another floor or export."""
    first_with: dict[tuple[str, str], tuple[int, str]] = {}
    for number, (column, scenario) in enumerate(zip(columns, scenarios, strict=True), start=1):
        for (group, label), own in fingerprints(scenario).items():
            name = f"{group}: {label}"
            first, fingerprint = first_with.setdefault((name, column[name]), (number, own))
            if fingerprint != own:
                column[name] += f", but not the same as in {first}"


def _outcome(advice: Advice, plan: Plan) -> dict[str, str]:
    figures = {
        label: f"{value} ({small})" if small else value for label, value, small in text.figures(advice)
    }
    outcome = {
        "Paid hours a week": f"{plan.evaluator.today.hours:,.0f}",
        "Advice on cobots": f"{text.headline(advice)} {text.counter_offer(advice)}".strip(),
        **figures,
        "To find out": " ".join(title for title, _ in text.findings(advice)),
        "Other options": plan_text.headline(plan),
    }
    return {label: said for label, said in outcome.items() if said}
