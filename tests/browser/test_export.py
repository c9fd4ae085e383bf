"""An export whose reading must be confirmed, whose times are in UTC, and whose weeks differ."""

import datetime as dt

from playwright.sync_api import expect

WEEKS = [70, 70, 70, 210, 70]


def test_a_guess_is_confirmed_a_zone_chosen_and_one_volume_given(visitor, tmp_path):
    first = dt.datetime(2026, 1, 5, 17)
    moments = [
        first + dt.timedelta(days=7 * week + n % 7, minutes=2 * n)
        for week, orders in enumerate(WEEKS)
        for n in range(orders)
    ]
    rows = (
        f"{n},{at:%Y-%m-%dT%H:%M}:00Z,{name},2" for n, at in enumerate(moments) for name in ("milk", "tea")
    )
    (tmp_path / "o.csv").write_text("\n".join(["order,created at,zz,qty", *rows]))
    assert "times are in UTC" in visitor.open("orders").upload(tmp_path / "o.csv").text

    zone = visitor.main.get_by_role("combobox", name="Time zone")
    zone.click()
    zone.fill("Los Angeles")
    visitor.page.get_by_role("option", name="America/Los Angeles").click()
    use = visitor.settle().main.get_by_role("button", name="Use these orders")
    assert "'zz' was taken as the product" in visitor.text and "use its 70 a week" in visitor.text
    assert "Mon 05 Jan 2026, 09:00" in visitor.main.get_by_test_id("stDataFrame").first.text_content()
    expect(use).to_be_disabled()

    assert "use its 98 a week" in visitor.click("Choose the weeks myself").text
    visitor.click("Choose the weeks myself").click("I have checked the lines above, and they are read right")
    visitor.click("All my orders: use its 70 a week").click("Use these orders")
    assert visitor.headline.startswith("Your week has 70 orders of 4 items")
