"""What is typed, what follows from an upload or a count, and what is only tried."""

import pytest

from storefill.advice.unknowns import likely, unknowns_of
from storefill.demand.week import baskets_of, orders_by_hour
from storefill.scenario.usual import ways_on_offer
from tests.pages.exports import export, uploaded
from tests.pages.session import Tab

HELPERS, GROWTH = "Shoppers who will help (%)", "Growth a year (%)"


def helpers(tab):
    return likely(tab.store).shoppers.participation


def test_the_study_tries_a_value_on_a_copy_until_it_is_taken_over():
    tab = Tab(page="Simulate").type(HELPERS, 70.0).reload().go("Findings")
    assert (helpers(tab), tab.field(HELPERS).value) == (0.28, 70) and "at 70, only on the" in tab.text
    assert not tab.type(HELPERS, 65.0).store.experiment
    assert helpers(tab.type(HELPERS, 70.0).press("Use it in my store")) == 0.56 and not tab.store.experiment


@pytest.mark.parametrize("is_all", [True, False])
def test_the_choice_of_the_studys_waves_leaves_the_weeks_baskets(is_all):
    tab = uploaded(Tab(), export(), is_all)
    mean = baskets_of(tab.store).mean
    tab.type("Orders come from", "published").go("My store").fill_in({"Orders a week": 500})
    assert baskets_of(tab.store).mean == mean < 5
    tab.go("Orders").press("Go back to typical orders").type("Orders come from", "history")
    assert baskets_of(tab.store).mean > 10


def test_all_that_an_export_gave_goes_with_it_and_what_was_typed_returns():
    tab = Tab().fill_in({GROWTH: 3, "Orders a week": 800})
    typed, full = tab.store, uploaded(tab, export()).store
    assert min(full.economics.volume_growth, full.economics.peak_weeks, full.picking.missing_share) > 0.04
    assert full.simulation.replications < 100 and orders_by_hour(full).sum() < 300
    for label in (GROWTH, "Orders a week", "Items an order", "Out of stock (%)"):
        assert f"{label} · from your export" in [one.label for one in tab.go("My store").app.text_input]
    replaced = uploaded(tab, export(weeks=1, a_week=9), is_all=False).store
    assert (replaced.economics, replaced.risk, replaced.week) == (typed.economics, typed.risk, typed.week)
    assert tab.press("Remove my upload").store == typed


def test_what_is_typed_over_an_exports_value_stays_when_the_export_goes():
    tab = uploaded(Tab(), export()).go("My store").fill_in({GROWTH: 7})
    assert "economics.volume_growth" not in unknowns_of(tab.store) and tab.field(GROWTH).label == GROWTH
    assert tab.go("Orders").press("Remove my upload").store.economics.volume_growth == 0.07


@pytest.mark.parametrize(("typed", "is_all"), [("", False), (800, True)])
def test_an_export_that_is_used_again_is_used_as_before(typed, is_all):
    tab = uploaded(Tab().fill_in({"Orders a week": typed}), export(), is_all)
    before = tab.store
    assert orders_by_hour(tab.press("Go back to typical orders").store).sum() == pytest.approx(typed or 2300)
    assert tab.store.economics.volume_growth == 0
    assert tab.reload().press("Use my upload again").store == before


def test_half_a_count_is_refused_and_a_count_that_is_emptied_leaves_no_trace():
    tab = Tab().fill_in({"Or guess who helps (%)": 50})
    guessed = tab.store
    assert "needs both" in tab.fill_in({"Shoppers counted": 200}).text and tab.store == guessed
    assert tab.field("Shoppers counted").value == "200"
    assert helpers(tab.fill_in({"Of them, helped": 0})) < 0.01
    assert tab.go("Simulate").field(HELPERS).label.endswith("from your count")
    assert tab.go("My store").fill_in({"Shoppers counted": "", "Of them, helped": ""}).store == guessed


def test_a_typed_price_or_growth_keeps_the_ways_to_pay_and_my_range():
    tab = Tab(page="Scenarios")
    tab.upload("Open a scenario file", "a.toml", b"[risk.volume_growth]\nlow = 0.01\nhigh = 0.3")
    tab.go("Economics").type("On offer", "purchase").type("On offer", "both").go("My store")
    assert "range that you gave for" in tab.fill_in({"A cobot a month": 700, GROWTH: 4}).text
    assert len(ways_on_offer(tab.store)) == 2
    assert unknowns_of(tab.store)["economics.volume_growth"][:3] == (0.01, 0.04, 0.3)


def test_the_range_of_an_emptied_volume_goes_when_one_is_typed():
    tab = Tab().fill_in({"Orders a week": 500}).fill_in({"Orders a week": ""})
    assert "week.orders" in unknowns_of(tab.store)
    assert "week.orders" not in unknowns_of(tab.go("Week").type("Online orders a week", 600).store)
