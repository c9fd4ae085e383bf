import pandas as pd
import pytest

from storefill import Scenario
from storefill.demand.matching import coverage
from storefill.demand.suggesting import suggestions
from storefill.demand.vocabulary import NO_SHELF, departments, terms
from storefill.demand.week import baskets_of, orders_by_hour
from storefill.importers.tables.sheet import File
from storefill.scenario.editing import with_matches
from storefill.scenario.uploads import set_aside, with_history
from storefill.text import imports
from tests.demand.test_cutting import loaded
from tests.importers.readers import export
from tests.support import command_json, outside, small

STORE = Scenario().store


def suggested(rows, scenario=None, header="order,product"):
    scenario = scenario or Scenario()
    text = "\n".join([header, *(f"{number},{row}" for number, row in enumerate(rows))])
    history = export(File("o.csv", text.encode()), scenario.store).history
    labels = {point.point: point.label for point in scenario.store.points} | {"": "no shelf"}
    found = suggestions(history, scenario.store, scenario.orders.matches)
    return {name: (labels[one.point], one.is_sure) for name, one in found.items()}


@pytest.mark.parametrize(
    ("name", "shelf"),
    [
        ("Bananas", "fresh fruits"),
        ("frozen vegetables", "frozen produce"),
        ("Frozen Atlantic Salmon", "frozen meat seafood"),
        ("Tinned peaches", "canned fruit applesauce"),
        ("Strawberry Greek Yoghurt 500g", "yogurt"),
        ("Sparkling Water Grapefruit", "water seltzer sparkling water"),
        ("Tuna in Olive Oil", "canned meat seafood"),
        ("Salmon Cat Food", "cat food care"),
        ("Courgettes", "fresh vegetables"),
        ("Loo Roll 9pk", "paper goods"),
        ("ORG BNLS SKNLS CHKN BRST", "packaged poultry"),
        ("Gift card", "no shelf"),
    ],
)
def test_a_name_finds_its_shelf(name, shelf):
    assert suggested([name])[name][0] == shelf


def test_every_category_of_the_vocabulary_exists_and_all_but_the_unknown_one_have_terms():
    assert {term.meaning for term in terms().values()} == departments().keys() - {"missing"} | {NO_SHELF}


def test_a_guess_at_an_abbreviation_is_doubtful():
    assert suggested(["CRSSNT 4PK", "Croissants"]) == {
        "CRSSNT 4PK": ("breakfast bakery", False),
        "Croissants": ("breakfast bakery", True),
    }


def test_a_department_column_helps():
    rows = ["Blueberries,Frozen", "Raspberries,Produce", "Sunrise Special,Bakery", "Cheddar,Dairy"]
    found = suggested(rows, header="order,product,department")
    assert (
        found["Blueberries"][0] == "frozen produce"
        and found["Raspberries"][0] == "packaged vegetables fruits"
    )
    assert departments()[found["Sunrise Special"][0]] == "bakery" and not found["Sunrise Special"][1]


def test_a_store_with_its_own_categories_uses_their_names_and_the_matches_so_far():
    own = small([1, 1, 1, 1])
    names = ["Dairy", "Tea & Coffee", "Fruit and veg", "Aisle 9", "", ""]
    own = own.replace(
        {"store.points": [p.replace({"name": n}) for p, n in zip(own.store.points, names, strict=True)]}
    )
    goods = ["Mature Cheddar", "Earl Grey", "Carrots", "Spaghetti"]
    assert [shelf for shelf, _ in suggested(goods, own).values()] == names[:3]
    assert suggested(goods, with_matches(own, {"Penne 500g": "p4"}))["Spaghetti"] == ("Aisle 9", True)


def test_on_real_product_names_most_items_find_their_category_and_department():
    lines = pd.read_csv(outside("orders/instacart_sample.csv"))
    found = command_json(
        "orders",
        outside("orders/instacart_sample.csv"),
        "--item",
        "product_name",
        "--department",
        "none",
        "--accept",
    )
    assert sum(found["unmatched"].values()) < 0.05 * found["items"]
    text = lines[["order_id", "product_name"]].to_csv(index=False)
    likely = suggestions(export(File("o.csv", text.encode()), STORE).history, STORE, ())
    name_of = {point.point: point.name for point in STORE.points}
    category = lines.product_name.map({name: name_of.get(one.point) for name, one in likely.items()})
    # A name that is a category's needs no suggestion.
    category = category.fillna(lines.product_name.str.lower())
    assert (category == lines.aisle).mean() > 0.7
    assert (category.map(departments()) == lines.aisle.map(departments())).mean() > 0.85


def test_accepting_all_places_nine_tenths_of_the_groceries_baskets():
    found = command_json("orders", outside("orders/arules_groceries.csv"), "--accept")
    assert sum(found["items_by_point"].values()) > 0.9 * found["items"]


@pytest.mark.parametrize(("unknown", "is_spread_like_the_matched"), [(1, True), (5, False)])
def test_unmatched_items_are_simulated(unknown, is_spread_like_the_matched):
    lines = [f"{order},milk,2\n{order},tea,1\n{order},zzz,{unknown}" for order in range(200)]
    scenario = loaded("\n".join(["order,item,qty", *lines]))
    baskets = baskets_of(scenario)
    assert baskets.mean == pytest.approx(3 + unknown)
    assert ((baskets.item_shares > 0).sum() == 2) == is_spread_like_the_matched
    assert "They are simulated" in imports.unmatched_orders(scenario)
    assert baskets_of(with_matches(scenario, {"zzz": ""})).mean == pytest.approx(3)


def week_of(orders):
    lines = [f"{n},2026-03-{2 + n * 7 // orders:02} 10:00,milk" for n in range(orders - 1)]
    return export(
        File("o.csv", "\n".join(["order,date,item", *lines, "999,2026-03-08 11:00,tea"]).encode()), STORE
    ).history


def test_a_sample_gives_the_baskets_while_the_volume_stays_and_going_back_restores_it():
    mine = Scenario().replace({"week.orders": 700})
    for before, history in ((mine, week_of(4)), (mine, week_of(300)), (Scenario(), week_of(4))):
        after = with_history(before, history)
        assert orders_by_hour(after).sum() == pytest.approx(before.week.orders) and baskets_of(
            after
        ).mean == pytest.approx(1)
    assert imports.replaces(mine, with_history(mine, week_of(4))).endswith("The 700 orders a week stay.")
    assert orders_by_hour(with_history(Scenario(), week_of(300))).sum() == 300
    followed = with_history(mine, week_of(300), sets_volume=True)
    assert imports.replaces(mine, followed).endswith("give way to 300 orders a week.")
    back = set_aside(followed)
    assert orders_by_hour(back).sum() == pytest.approx(700) and not baskets_of(back).points.size


def test_a_till_file_with_few_matches_is_warned_of():
    till = export(File("t.csv", b"receipt,item\n1,milk\n1,zzz\n2,yyy\n"), STORE).history
    text, is_doubtful = imports.traffic(till, Scenario())
    assert is_doubtful and "The other 133 match nothing in the file" in text
    assert coverage(till, STORE, ()).unmatched_share == pytest.approx(2 / 3)
