import pytest

from storefill import simulate
from storefill.text import sentences
from tests.browser.crowd import crowd
from tests.browser.harness import Visitor, dashboard


def test_visitors_see_and_change_only_their_own_scenarios_and_limits_are_lower(browser, server, tmp_path):
    with dashboard(tmp_path, server.folder / "light.toml", STOREFILL_PUBLIC="1") as public:
        ann, bo = (Visitor(browser, public.url).open("scenarios") for _ in range(2))
        ann.field("Name").fill("Secret plan")
        assert ann.click("Save").open("scenarios").headline.startswith("You have 1 scenario")
        assert bo.open("scenarios").headline.startswith("You have no scenario")
        assert "leads to no scenario" in bo.open("scenarios?s=' OR ''='").text

        link = ann.click("Link").page.locator("code").locator("visible=true").inner_text()
        assert "Scenarios · Secret plan" in bo.open(link.replace("/?", "/scenarios?")).text
        assert bo.headline.startswith("You have no scenario") and "History" not in bo.text

        assert "limit of 25" in bo.go("Simulate").type("Cobots", 30).text
        assert bo.type("Cobots", 1).page.url.split("s=")[1] != link.split("s=")[1]
        assert ann.open("simulate").field("Cobots").input_value() == "3"
        assert ann.go("Scenarios").headline.startswith("You have 1 scenario") and "Cobots" not in ann.text
        bo.page.get_by_text("Public demo").click()
        bo.page.get_by_text("100,000 order lines").wait_for()


@pytest.mark.slow
def test_ten_visitors_and_a_sweep_at_once(browser, server, tmp_path):
    visits, sweep_ended, _ = crowd(browser, tmp_path, server.folder / "light.toml")
    alone = [sentences.pick_rate(simulate(visit.scenario, cache=False)) for visit in visits]
    assert [visit.headline for visit in visits] == alone and len(set(alone)) == 10
    assert [warning for visit in visits for warning in visit.warnings] == []
    assert sweep_ended == (b"", 0)
