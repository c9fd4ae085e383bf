import re

RATE = r"pick ([\d.]+)% of a wave"


def test_the_cobot_count_moves_rate_and_money(visitor):
    money = visitor.open("constant_load").headline
    with_three = visitor.go("Simulate").number(RATE)
    assert visitor.type("Cobots", 1).number(RATE) < with_three - 5
    assert visitor.go("Constant load").headline != money
    assert "1 cobot " in visitor.headline


def test_inputs_survive_a_reload_and_a_refused_one_snaps_back(visitor):
    visitor.open("simulate").type("Cobots", 2).type("Shoppers who will help (%)", 140)
    assert "at most 100%, but is 140%" in visitor.text
    assert visitor.field("Shoppers who will help (%)").input_value() == "65"
    visitor.go("Compare policies").page.reload()
    assert visitor.settle().field("Cobots").input_value() == "2"


def test_inputs_that_load_late_on_a_slow_line_still_hold_the_scenario(visitor):
    visitor.open("simulate").click("How shoppers help").type("Most items one shopper picks", 4)
    headline, held = visitor.headline, []
    visitor.page.route(re.compile(r"/(NumberInput|Radio|Selectbox)\."), lambda route: held.append(route))
    visitor.page.reload()
    visitor.main.get_by_text(
        "Worst", exact=True
    ).click()  # the page is drawn again before its inputs have loaded
    visitor.page.wait_for_timeout(2000)
    assert held
    for route in held:
        route.continue_()
    visitor.settle().click("Best")
    assert visitor.headline == headline and visitor.field("Cobots").input_value() == "3"
    assert visitor.click("How shoppers help").field("Most items one shopper picks").input_value() == "4"
    assert visitor.type("Most items one shopper picks", "").headline != headline
