"""A store over several visits."""

import pytest

from storefill import Scenario
from storefill.storage import history, scenarios
from storefill.storage.database import Database
from tests.pages.session import Tab


def labels(home, tab):
    return [version.label for version in history.versions(Database(home), tab.link)][::-1]


def test_a_store_keeps_its_link_and_each_change_has_a_label(home):
    tab = Tab().fill_in({"Wage an hour": "17.50"})
    link = tab.link
    tab.reload().fill_in({"Wage an hour": 25}).go("Week").type("Ready within (hours)", 3).press("Undo")
    assert tab.link == link and Tab().link == link
    assert labels(home, tab) == [
        "As it was opened",
        "Wage an hour (empty) → 17.50",
        "Wage an hour 17.50 → 25",
        "Ready within (hours) 2 → 3",
        "Undid: Ready within (hours) 2 → 3",
    ]


@pytest.mark.parametrize(
    ("page", "button"), [("My store", "Small grocer"), ("Scenarios", "Start again from the example")]
)
def test_an_example_opens_beside_my_store(home, page, button):
    tab = Tab().fill_in({"Name of the store": "Mine"})
    mine = tab.store
    assert tab.go(page).press(button).reload().store.name != "Mine"
    assert [entry.name for entry in scenarios.listed(Database(home), "")] == ["Mine"]
    assert tab.press("Back to my store").store == mine and tab.buttons("Undo")


def test_a_floor_that_was_replaced_comes_back_after_a_reload():
    def begin(button):
        tab.app.session_state["floor view"] = "Draw or load a new one"
        return tab.go("Floor plan").press(button)

    tab = Tab()
    drawn = begin("Start from today's aisles").store.store.floor
    assert drawn.shapes and not begin("Start from this shape").store.store.floor.shapes
    assert tab.reload().press("Undo").store.store.floor == drawn


def test_an_earlier_save_is_brought_back_under_the_same_link(home):
    tab = Tab(page="Scenarios")
    tab.field("Name").set_value("Mine")
    tab.press("Save")
    first, link = tab.store, tab.link
    tab.go("Week").type("Online orders a week", 700).go("Scenarios").press("Save").press("Bring it back")
    assert [(entry.name, entry.token) for entry in scenarios.listed(Database(home), "")] == [("Mine", link)]
    assert Tab("other", link).store == first


def test_a_copy_is_a_store_of_its_own_and_a_deleted_one_returns_with_its_history(home):
    tab = Tab().fill_in({"Name of the store": "Mine"})
    link = tab.link
    tab.go("Scenarios").press("Save as a copy").go("Week").type("Online orders a week", 700)
    assert (tab.store.name, Tab("other", link).store.week.orders) == ("Mine (2)", 2300)
    tab.go("Scenarios").press("Delete")
    assert [entry.name for entry in scenarios.listed(Database(home), "")] == ["Mine"]
    assert tab.reload().press("Bring it back").press("Undo").store.week.orders == 2300


def test_a_change_in_a_tab_that_is_behind_keeps_the_other_tabs():
    one = Tab().fill_in({"Wage an hour": 20}).go("Week")
    other = Tab(link=one.link, page="Week")
    one.type("Online orders a week", 700)
    week = other.type("Ready within (hours)", 3).store.week
    assert (week.orders, week.promise_hours, other.link) == (700, 3, one.link)
    assert "changed in another tab" in one.press("Undo").text and one.store.week == week


@pytest.mark.parametrize("text", [b"", b"# nothing\n", b"format_version = 6\n[week]\n"])
def test_an_empty_file_is_refused(text):
    tab = Tab().fill_in({"Wage an hour": 20}).go("Scenarios")
    before = tab.store, tab.link
    assert "is empty" in tab.upload("Open a scenario file", "empty.toml", text).text
    assert (tab.store, tab.link) == before


def test_a_file_opens_beside_my_store():
    tab = Tab().fill_in({"Wage an hour": 20}).go("Scenarios")
    mine, link = tab.store, tab.link
    assert (
        tab.upload("Open a scenario file", "a.toml", Scenario(name="B").to_toml().encode()).store.name == "B"
    )
    assert Tab(link=link).store == mine
