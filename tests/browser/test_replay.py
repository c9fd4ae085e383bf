"""What the player draws is what the event log says."""

import re

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

from storefill.floorplan import layout_of
from tests.browser.conftest import LIGHT
from tests.floorplan.test_layout import crosses_a_shelf

LOOK = """(scrubber, times) => times.map((time) => {
    scrubber.value = time;
    scrubber.dispatchEvent(new Event("input"));
    const all = (selector) => [...scrubber.getRootNode().querySelectorAll(selector)];
    return {
        places: Object.fromEntries(all("[data-resource]").map((one) => {
            const {e, f} = one.transform.baseVal[0].matrix;
            return [one.dataset.resource, [e, one.ownerSVGElement.dataset.depth - f, one.lastChild.textContent]];
        })),
        left: Object.fromEntries(all("[data-left-at]").map((one) => [one.dataset.leftAt, +one.textContent])),
        shoppers: all(".shopper").filter((one) => !one.style.display).length,
    };
})"""


def test_positions_and_counts_match_the_log_and_stay_off_the_shelves(visitor):
    log = pd.read_csv(visitor.open("simulate").download("Event log as CSV"), dtype={"point": str})
    layout, scrubber = layout_of(LIGHT.store), visitor.page.get_by_label("Time", exact=True)
    sent = []
    visitor.page.on("request", lambda request: sent.append(request.url))

    frames = scrubber.evaluate(LOOK, list(range(1801)))
    for resource in log.resource.unique():
        track = np.array([frame["places"][resource][:2] for frame in frames])
        assert not crosses_a_shelf(layout, track)
        assert (
            np.abs(np.diff(track, axis=0)).sum(axis=1).max() <= (0.4 if "cobot" in resource else 0.6) + 0.01
        )
    assert max(frame["shoppers"] for frame in frames) > 0

    for event, frame in zip(
        log.itertuples(), scrubber.evaluate(LOOK, (log.end_s + 1e-9).tolist()), strict=True
    ):
        index = layout.index[event.point]
        assert frame["places"][event.resource][:2] == pytest.approx(layout.xy[index].tolist(), abs=0.01)
        if event.activity == "pick":
            picked = log[(log.point == event.point) & (log.end_s <= event.end_s)]["items"].sum()
            assert frame["left"][str(index)] == frames[0]["left"][str(index)] - picked
    assert sum(frames[0]["left"].values()) - sum(frames[-1]["left"].values()) == log["items"].sum() > 0
    wait = next(log[(log.activity == "wait") & (log.end_s - log.start_s > 12)].itertuples())
    assert scrubber.evaluate(LOOK, [wait.start_s + 11.5])[0]["places"][wait.resource][2] == "waiting 0:11"

    scrubber.evaluate(LOOK, [0])
    visitor.page.get_by_role("button", name="Play").click()
    expect(visitor.page.locator("output")).not_to_contain_text("0:00 of")
    visitor.page.get_by_role("button", name="Pause").click()
    assert sent == []


@pytest.mark.slow
def test_two_policies_play_side_by_side_on_the_same_shoppers(visitor):
    visitor.open("simulate").click("Worst").choose("Beside it", re.compile(r"\(RAS\)"))
    figures = visitor.settle().page.locator("figure")
    expect(figures).to_have_count(2)
    shoppers = [
        one.locator(".shopper").evaluate_all("all => all.map(dot => dot.getAttribute('cx'))")
        for one in figures.all()
    ]
    assert shoppers[0] == shoppers[1] != []
