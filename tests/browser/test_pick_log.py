"""From a log on the wrong page to a measured store."""

from tests.measuring.logs import NAMES, made_up, slowed


def test_a_log_that_is_dropped_on_orders_measures_the_store_and_leaves_no_name(visitor, server, tmp_path):
    before, after = made_up(40, totes=2), made_up(40, totes=6)
    for name, log in (("before", before), ("after", after)):
        log.scans.to_csv(tmp_path / f"{name}.csv", index=False)
    visitor.open("pick_log")
    assert "made-up log" in visitor.text and "Use these figures" not in visitor.text

    visitor.go("Orders").upload(tmp_path / "after.csv").click("Measure my store from it").settle()
    rate = visitor.number(r"Pickers pick (\d+) items an hour, and walk for \d+%")
    assert abs(rate / after.truth["items_per_hour"] - 1) < 0.03 and "is read as aisle" in visitor.text
    visitor.main.get_by_test_id("stFileUploaderDropzone").last.locator("input").set_input_files(
        tmp_path / "before.csv"
    )
    visitor.main.get_by_text("The model predicted a saving").wait_for()
    seen = visitor.settle().text

    visitor.click("Use these figures in my store").open(visitor.page.url)
    assert visitor.headline.startswith(f"In your store, pickers pick {rate:.0f} items an hour")
    assert "measured from a pick log of 12 days" in visitor.text
    stored = b"".join(path.read_bytes() for path in server.home.glob("*") if path.is_file())
    assert stored and not any(name in seen or name.encode() in stored for name in NAMES)


def test_a_failed_test_is_said_first_and_a_file_that_is_no_log_can_be_corrected(visitor, tmp_path):
    scans = slowed(made_up(40).scans, 8, 1.4).rename(columns={"Picker": "XR7", "Pick list": "XR8"})
    scans.to_csv(tmp_path / "log.csv", index=False)
    visitor.open("pick_log").upload(tmp_path / "log.csv")
    assert "no column says who picked" in visitor.text and "--column" not in visitor.text
    visitor.choose("Trip number", "XR8").choose("Picker", "XR7")
    assert visitor.text.index("too far off to trust") < visitor.text.index("Use these figures")
