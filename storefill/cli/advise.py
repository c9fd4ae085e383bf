"""`storefill advise`."""

from storefill.advice.rule import advise
from storefill.advice.summary import advice_summary
from storefill.cli import batch, common
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.text import advice as text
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
        advice = advise(scenario, runner, as_given)
        summary = dict(advice_summary(advice))
        row = summary | {
            "npv_ci": summary["npv_range"],
            "best_offer": {},
            "quoted": {},
            "quoted_npv": summary["quoted"] and advice.today.expected_npv,
            "on_top": {},
            "npv_on_top": advice.unquoted.deciding.expected_npv if summary["on_top"] else None,
            "find_out": " ".join(one.paths[0] for one in advice.unquoted.findings),
        }
        lines = [*text.in_full(advice), "", *warnings.about(scenario), text.basis(advice)]
        lines.append(text.hinge(advice) if advice.swings else "Every input is taken as it stands.")
        if advice.step == "stop":
            lines.append("For what to do instead, run: storefill options")
        return batch.Answer(summary, [row], "\n".join(lines))

    options = batch.Options(no_cache, threads, scheduler, out, as_json)
    batch.run(scenarios, {"simulation.seed": seed}, answered, options)
