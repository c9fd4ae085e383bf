import numpy as np
import pytest
from scipy import stats

from storefill import InputError, Scenario, load_scenario, save_scenario
from storefill.advice.unknowns import Triangle, likely, unknowns_of
from storefill.scenario.editing import entered, with_pilot
from storefill.scenario.ranges import MAX_ITEMS, PARTICIPATION, PICK_RATE, RANGES, WONT_PICK
from storefill.scenario.starting import as_if_entered, cautious
from storefill.scenario.usual import ways_on_offer
from storefill.ui.deciding.my_store import applied
from tests.support import ROOT, small
from tests.week.stores import BRITISH, BRITISH_IN_FULL


@pytest.mark.parametrize("span", [(1, 2, 5), (1, 1, 5), (1, 5, 5)])
def test_a_triangles_quantiles(span):
    chances = np.linspace(0, 1, 11)
    assert Triangle(*span).at(chances) == pytest.approx(stats.triang.ppf(chances, (span[1] - 1) / 4, 1, 4))


def test_what_is_entered_is_known_even_at_its_default_and_after_saving(tmp_path):
    file = tmp_path / "s.toml"
    file.write_text(
        "[shoppers]\nfailure_share = 0\nwont_pick = []\n[picking]\nsort_seconds = 0\nbatching = 'alike'\n"
        "[economics]\nsubscription_per_month = '950'\nvolume_growth = 0"
    )
    save_scenario(load_scenario(file), file)
    own = load_scenario(file)
    assert unknowns_of(Scenario()).keys() - unknowns_of(own).keys() == {
        "shoppers.failure_share",
        WONT_PICK,
        "picking.sort_seconds",
        "economics.subscription_per_month",
        "economics.cobot_price",  # which is then not on offer
        "economics.volume_growth",
    }
    assert (likely(own).picking.batching, likely(own).picking.route) == ("alike", "aisle_by_aisle")
    assert ways_on_offer(own.replace({"economics.offered": "both"})) == ("subscription", "purchase")


@pytest.mark.parametrize("version", [1, 2, 3])
def test_the_defaults_that_an_older_file_wrote_out_are_unknown(version):
    stored = load_scenario(ROOT / "tests" / "fixtures" / f"format-{version}.toml")
    assert {"shoppers.failure_share", "fleet.availability", "economics.volume_growth"} <= unknowns_of(
        stored
    ).keys()


def test_a_range_of_the_users_own_holds_for_an_entered_input_and_moves_a_guess():
    ranges = {"risk.pack_minutes": {"low": 8, "high": 9}, "risk.deployment_cost": {"high": 90_000}}
    found = unknowns_of(BRITISH.replace(ranges | {"risk.volume": {"low": 0.5}}))
    assert found["picking.pack_minutes"][:3] == (8, 8, 9)
    assert found["economics.deployment_cost"][:3] == (32_000, 40_000, 90_000)
    assert found["week.orders"][:3] == pytest.approx((700, 1400, 1820))
    assert "economics.credit_per_item" not in found


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"risk.availability.high": 1.2}, "risk.availability: should be less than or equal to 1"),
        ({"risk.totes.low": 0}, "risk.totes: should be greater than or equal to 1"),
        ({"risk.max_items.high": 2.5}, "risk.max_items: should be a whole number"),
        ({"risk.hourly_wage.low": -0.1}, "hourly_wage cannot be below zero"),
    ],
)
def test_an_impossible_range_is_named(change, message):
    with pytest.raises(InputError, match=message):
        Scenario().replace(change)


def test_the_pick_rate_and_paid_hours_settle_what_is_fitted_to_them():
    def unknown(scenario):
        return unknowns_of(scenario).keys() & {PICK_RATE, "picking.pack_minutes"}

    assert unknown(Scenario()) == {PICK_RATE, "picking.pack_minutes"}
    assert (
        unknown(BRITISH) == unknown(Scenario().replace({"week.paid_hours": 500})) == {"picking.pack_minutes"}
    )
    assert unknown(BRITISH_IN_FULL) == set()


def test_a_share_that_is_entered_is_the_guess_until_and_after_a_count():
    guessed = Scenario().replace({PARTICIPATION: 0.65})
    assert unknowns_of(guessed)[PARTICIPATION].likely == pytest.approx(0.8 * 0.65)
    counted = with_pilot(guessed, {"asked": 7, "helped": 0, "items_taken": 2.4})
    assert unknowns_of(counted)[PARTICIPATION].likely == pytest.approx(0.8 * 0.65 * 3 / 10)
    assert unknowns_of(counted)[MAX_ITEMS][:3] == (1, 2.4, 4.8)
    assert MAX_ITEMS not in unknowns_of(counted.replace({MAX_ITEMS: 5}))
    assert MAX_ITEMS in unknowns_of(entered(counted, {"pilot.items_taken": None}))
    assert entered(counted, dict.fromkeys(["pilot.asked", "pilot.helped", "pilot.items_taken"])) == guessed
    assert likely(Scenario().replace({"pilot.items_taken": 7.0})).shoppers.max_items == 7


def test_goods_that_the_store_lacks_are_not_barred():
    assert WONT_PICK not in unknowns_of(small([1, 1])) and likely(small([1, 1])).shoppers.wont_pick == ()
    assert len(unknowns_of(Scenario())[WONT_PICK].lists) == 4


def test_a_stored_cautious_start_leaves_its_guesses_unknown_unless_they_are_asked_for():
    assert unknowns_of(cautious(Scenario())).keys() == unknowns_of(Scenario()).keys()
    assert "shoppers.failure_share" not in unknowns_of(as_if_entered(Scenario()))


@pytest.mark.parametrize("path", [*RANGES, "economics.deployment_cost", "shoppers.per_hour", "week.orders"])
def test_an_answer_settles_an_input_and_dont_know_opens_it_again(path):
    opened = entered(Scenario(), {path: None})
    answered = entered(opened, {path: unknowns_of(opened)[path].high})
    assert path not in unknowns_of(answered)
    assert unknowns_of(entered(answered, {path: None})) == unknowns_of(opened)


def test_on_the_form_the_prices_that_are_entered_are_the_ways_on_offer():
    rented = applied(Scenario(), {"economics.subscription_per_month": 950})
    assert ways_on_offer(rented) == (likely(rented).economics.offered,) == ("subscription",)
    assert ways_on_offer(applied(rented, {"economics.cobot_price": 9000})) == ("subscription", "purchase")
    assert applied(rented, {"economics.subscription_per_month": None}) == Scenario()


def test_the_form_leaves_a_chosen_way_to_pay_alone():
    chosen = entered(Scenario(), {"economics.offered": "purchase"})
    for prices in ({"economics.subscription_per_month": 500}, {"economics.cobot_price": None}):
        assert ways_on_offer(applied(chosen, prices)) == ("purchase",)


def test_on_costs_follow_the_wage_and_a_peak_is_what_it_adds():
    assert applied(Scenario(), {"economics.peak_volume": 0.35}).economics.peak_volume == 1.35
    own = applied(Scenario(), {"economics.hourly_wage": 13.2, "economics.benefits_share": 0.2})
    assert own.economics.hourly_benefits == 2.64
    assert applied(own, {"economics.hourly_wage": 15}).economics.hourly_benefits == 3
    assert own.replace({"economics.hourly_wage": 20}).economics.hourly_pay == 24
    by_the_hour = own.replace({"economics.hourly_benefits": 1})
    assert by_the_hour.replace({"economics.hourly_wage": 20}).economics.hourly_pay == 21
    raised = entered(Scenario(), {"economics.hourly_wage": 25})
    assert (
        raised.economics.hourly_benefits == 4
        and entered(raised, {"economics.hourly_wage": None}) == Scenario()
    )
