"""The searches at constant load, on the example store with nothing cached."""

from benchmarks.measuring import command, print_table, timed
from storefill import Scenario
from storefill.advice import basis
from storefill.policies.lookahead import policy
from storefill.running.runner import Runner
from storefill.study import fleets
from storefill.study.other_loads import OtherLoads, drawn_npvs


def afresh() -> Runner:
    policy._openings.clear()
    return Runner()


command("compile")
scenario, rows = Scenario(), []
rows.append(["The cheapest fleet", timed(lambda: basis.recommend(scenario, afresh()))[1]])
rows.append(["The grid of 0–6 cobots × 0–4 pickers", timed(lambda: fleets.grid(scenario, afresh()))[1]])
cached = Runner.local()
rows.append(
    [
        "The NPV's distribution",
        timed(lambda: drawn_npvs(OtherLoads(basis.appraise(scenario, cached), cached)))[1],
    ]
)
print_table(["Search", "Seconds"], rows)
