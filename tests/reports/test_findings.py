import pytest

from storefill import InputError, Scenario
from storefill.reports.findings import findings
from storefill.running.runner import Runner
from storefill.study.simulation import compare

BASE = Scenario().replace({
    "orders.use": ["6"], "simulation": {"replications": 30, "effort": "quick"}, "decision.most_cobots": 4,
    "economics.credit_per_item": 0,
})  # fmt: skip


def test_the_sentences_follow_the_scenario():
    runner = Runner.local()
    usual = findings(BASE, runner)
    assert len(usual) == 9
    assert all(finding.chart for finding in usual)
    assert usual[0].answer.endswith("points better.") and usual[0].agrees
    assert "would save" in usual[8].answer and usual[8].agrees

    deserted = findings(BASE.replace({"shoppers.per_hour": 0}), runner)
    assert deserted[0].answer.endswith("no clear difference.") and not deserted[0].agrees
    assert "carry 0.0% of the items" in deserted[3].answer and not deserted[3].agrees
    assert "cannot replace a picker" in deserted[7].answer
    assert "would lose" in deserted[8].answer and not deserted[8].agrees
    with pytest.raises(InputError, match="at least one cobot"):
        findings(BASE.replace({"fleet.cobots": 0}), runner)


def test_runs_are_added_until_the_precision_is_reached():
    results = compare(BASE.replace({"simulation.precision": 0.003}), ["RAS", "TNZ"], Runner.local())
    assert results["RAS"].replications == results["TNZ"].replications > 300
    assert 0.002 < max(result.pick_rate.margin for result in results.values()) <= 0.003
