"""One store over a restart, in two tabs, and in a second browser."""

from playwright.sync_api import expect

from tests.browser.harness import Visitor, dashboard
from tests.browser.test_floor import stored

ORDERS, ITEMS = "Online orders a week", "Items an order"


def values(visitor):
    return [visitor.field(label).input_value() for label in (ORDERS, ITEMS)]


def link_of(visitor):
    return visitor.page.url.split("?")[1]


def test_after_a_restart_the_plain_address_has_my_store_with_its_link_and_its_undo(context, tmp_path):
    with dashboard(tmp_path) as server:
        visitor = Visitor(context, server.url).open("orders").type(ORDERS, 700).type(ITEMS, 12)
        link = link_of(visitor)
        visitor.page.close()
    with dashboard(tmp_path) as server:
        visitor = Visitor(context, server.url).open("orders")
        assert (values(visitor), link_of(visitor)) == (["700", "12"], link)
        assert (values(visitor.click("Undo")), link_of(visitor)) == (["700", ""], link)
        visitor.page.close()


def test_two_tabs_share_a_store_and_a_second_browser_gets_a_copy(visitor, context, browser):
    link = link_of(visitor.open("orders").type(ORDERS, 700))
    tab = Visitor(context, visitor.url).open(f"orders?{link}")
    visitor.type(ORDERS, 800)
    assert (values(tab.type(ITEMS, 12)), link_of(tab)) == (["800", "12"], link)
    assert "changed in another tab" in tab.text

    other = Visitor(browser, visitor.url).open(f"orders?{link}")
    assert values(other) == ["800", "12"] and "not one of your stores" in other.text
    assert link_of(other.type(ORDERS, 900)) != link and values(other.open("orders")) == ["900", "12"]
    assert values(visitor.open(f"orders?{link}")) == ["800", "12"]
    tab.page.close()
    other.page.context.close()


def test_an_edited_wave_is_kept_when_another_is_chosen_and_after_a_reload(visitor, server):
    grid = (
        visitor.open("orders")
        .click("Edit a wave")
        .main.get_by_test_id("stDataFrame")
        .locator("visible=true")
        .first
    )
    for row, typed in enumerate(("41", "42")):
        grid.scroll_into_view_if_needed()
        box = grid.bounding_box()
        visitor.page.mouse.dblclick(box["x"] + box["width"] - 60, box["y"] + 52 + 35 * row, delay=50)
        visitor.page.locator("#portal input, .gdg-input").first.fill(typed)
        visitor.page.keyboard.press("Enter")
        expect(visitor.main.get_by_role("button", name="Undo").first).to_be_enabled()
        visitor.settle()
    visitor.choose("Wave", "2").page.reload()
    assert stored(visitor.settle(), server).orders.waves[0].items[:2] == (41, 42)
