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
