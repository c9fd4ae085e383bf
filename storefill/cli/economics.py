"""`storefill economics`."""

from storefill.charts import sentences, tables
from storefill.cli import common
from storefill.economics.appraisal import appraise


def economics(
    scenario: common.ScenarioFile = None,
    replications: common.Replications = None,
    seed: common.Seed = None,
    effort: common.EffortName = None,
    no_cache: common.NoCache = False,
    threads: common.Threads = None,
    as_json: common.AsJson = False,
) -> None:
    """Price the scenario's fleet, bought and subscribed, against pickers alone."""
    chosen = common.open_scenario(
        scenario,
        {"simulation.replications": replications, "simulation.seed": seed, "simulation.effort": effort},
    )
    with common.working(no_cache, threads) as runner:
        appraisal = appraise(chosen, runner)
    if as_json:
        common.print_json(appraisal.summary())
    else:
        print(sentences.money_verdict(appraisal), sentences.service_note(appraisal), "", sep="\n")
        common.print_table(tables.offers(appraisal, cents=True))
