"""The options with nothing cached, against the study's 48,000 waves in the same run."""

import tempfile

from benchmarks.measuring import AgainstTheStudy, timed
from benchmarks.stores import BRITISH_COUNTED, CLOSE, SURE
from storefill import save_scenario
from storefill.advice.options.comparison import compare_options
from storefill.advice.options.steps import Evaluator
from storefill.running.runner import Runner
from tests.browser.harness import Visitor, chromium, dashboard
from tests.week.stores import BRITISH_IN_FULL

times = AgainstTheStudy()
runner = Runner.local(cache=False)
times.note("Today's baseline, for the British store", timed(lambda: Evaluator.of(BRITISH_COUNTED, runner))[1])
times.note("…and then all options and the plan", timed(lambda: compare_options(BRITISH_COUNTED, runner))[1])
times.note_command("`options` on the British store, with the advice and start-up", BRITISH_COUNTED, "options")
times.note_command("…with its totes, Sundays, stock-outs and paid hours", BRITISH_IN_FULL, "options")
for store in (CLOSE, SURE):
    times.note_command(f"`advise` on the {store.name}, which needs the plan", store, "advise")

with tempfile.TemporaryDirectory() as home, chromium() as browser:
    save_scenario(BRITISH_COUNTED, f"{home}/store.toml")
    with dashboard(home, f"{home}/store.toml") as server:
        visitor, seconds = Visitor(browser, server.url), 0.0
        visitor.page.goto(f"{server.url}/options")
        visitor.main.get_by_text("How you pick today").wait_for()
        for what, text in (
            ("The Options page's first row", "paid hours"),
            ("…all options and the plan", "Without robots"),
            ("…and cobots", "Don't sign"),
        ):
            seconds += timed(visitor.main.get_by_text(text).first.wait_for)[1]
            times.note(what, seconds)
        visitor.settle().main.get_by_role("button", name="Price and details").first.click()
        form = visitor.page.get_by_test_id("stPopoverBody")
        form.get_by_role("spinbutton", name="Price a month").fill("600")
        visitor.settle()
        form.get_by_role("button", name="Use this").dispatch_event("click")
        shown = "document.body.innerText.includes('600 a month')"
        times.note("A new price", timed(lambda: visitor.page.wait_for_function(shown, polling=50))[1])
times.print()
