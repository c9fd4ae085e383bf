import pytest

from storefill.errors import InputError
from storefill.text import words
from storefill.text.typed import read_number, read_time


@pytest.mark.parametrize(
    ("typed", "number"),
    [("£40,000", 40_000), ("€550", 550), ("550 €", 550), ("40.000,00", 40_000), ("40,000.50", 40_000.5),
     ("1.250.000", 1_250_000), ("40'000", 40_000), ("550,-", 550), ("EUR 550", 550), ("550 kr", 550), ("13,2", 13.2),
     (" 1 400 ", 1400), ("20%", 20), ("0.060", 0.06), ("0,060", 0.06), ("1.4000", 1.4), ("−3", -3), ("?", None)],
)  # fmt: skip
def test_a_number_is_read_as_people_type_it(typed, number):
    assert read_number(typed, "Wage", "kr") == number


@pytest.mark.parametrize("typed", ["forty", "40k", "7:30", "nan", "1e9", "1,2,3", "1.23,456"])
def test_what_is_no_number_is_refused_by_its_label(typed):
    with pytest.raises(InputError, match=r"“Wage” is .* no number"):
        read_number(typed, "Wage")


@pytest.mark.parametrize(
    ("typed", "hours"),
    [("7", 7), ("7:30", 7.5), ("07.30", 7.5), ("7.5", 7.5), ("7,75", 7.75), ("0730", 7.5), ("7h30", 7.5),
     ("22 Uhr", 22), ("10pm", 22), ("7:30 a.m.", 7.5), ("12am", 0), ("noon", 12), ("24:00", 24), ("", None)],
)  # fmt: skip
def test_a_time_is_read_as_people_type_it(typed, hours):
    assert read_time(typed, "Opens") == hours


@pytest.mark.parametrize("typed", ["nine", "7:75", "7:3", "14pm", "7-22"])
def test_what_is_no_time_is_refused_by_its_label(typed):
    with pytest.raises(InputError, match=r"“Opens” is .* no time of day"):
        read_time(typed, "Opens")


def test_only_the_fields_own_unit_may_follow():
    assert [read_number("30 m", "Aisle length (m)"), read_number("5 years", "Years")] == [30, 5]
    for typed, label in (("30 m", "Aisle length (ft)"), ("1m", "A cobot a month")):
        with pytest.raises(InputError, match="no number"):
            read_number(typed, label)


def test_what_could_be_read_in_two_ways_is_asked_about():
    with pytest.raises(InputError, match=r"is that 40000 or 40\?"):
        read_number("€40.000", "Set-up")
    with pytest.raises(InputError, match=r"is that 7:50 or 7:30\?"):
        read_time("7.50", "Opens")


@pytest.mark.parametrize(
    ("amount", "shown"),
    [
        (148_257, "$150,000"),
        (-68_160, "−$68,000"),
        (995, "$1,000"),
        (17.46, "$17"),
        (0.0834, "$0.083"),
        (-1e-9, "$0"),
    ],
)
def test_an_estimate_has_two_significant_digits(amount, shown):
    assert words.rounded(amount) == shown


def test_a_range_is_rounded_alike_and_a_price_limit_is_rounded_up():
    assert words.money_range(-1_234, 14_100) == "−$1,200 to $14,000"
    assert [words.price_limit(price) for price in (993.2, 994.0)] == ["$994", "$994"]
