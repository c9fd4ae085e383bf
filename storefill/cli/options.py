"""`storefill options`."""

from storefill.advice.options.comparison import compare_options
from storefill.advice.options.summary import options_summary
from storefill.advice.rule import advise
from storefill.cli import batch, common
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.text import advice as advice_text
from storefill.text import options as text
from storefill.text import plan as plan_text
from storefill.text import warnings


def run(
    scenarios: batch.ScenarioFiles = None,
    as_given: common.AsGiven = False,
    seed: common.Seed = None,
    no_cache: common.NoCache = False,
    threads: common.Threads = None,
    scheduler: batch.Scheduler = None,
    out: batch.Out = None,
    as_json: common.AsJson = False,
) -> None:
    def answered(scenario: Scenario, runner: Runner) -> batch.Answer:
        found, advice = compare_options(scenario, runner, as_given), advise(scenario, runner, as_given)
        summary = options_summary(found, advice)
        entries = [*summary["options"], {"key": "plan", **summary["plan"]}]
        rows = [
            {"hours_today": summary["hours_today"], **one, "worth_ci": one["worth_range"]} for one in entries
        ]
        cobots = f"- Cobots. {advice_text.headline(advice)} {advice_text.reason(advice)}"
        lines = [
            *plan_text.in_full(found),
            cobots,
            "",
            *warnings.about(scenario),
            text.basis(found.evaluator),
        ]
        return batch.Answer(dict(summary), rows, "\n".join(lines))

    options = batch.Options(no_cache, threads, scheduler, out, as_json)
    batch.run(scenarios, {"simulation.seed": seed}, answered, options)
