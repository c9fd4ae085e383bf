"""A dashboard server on loopback, and Chromium to drive it."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager

from playwright.sync_api import expect, sync_playwright

PATIENCE_S = 180
# The headless shell comes first: it is the same engine, and starts a page in far less time.
_BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
_FLAGS = [
    "--disable-gpu",
    "--disable-software-rasterizer",
    "--disable-background-networking",
    # Pages close before optimising or collecting garbage pays.
    "--js-flags=--no-turbofan --no-maglev --no-flush-bytecode --min-semi-space-size=64 --initial-old-space-size=512",
]


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def serving(line, port, **options):
    process = subprocess.Popen(line, stdout=subprocess.DEVNULL, **options)
    process.url = f"http://127.0.0.1:{port}"
    try:
        give_up = time.monotonic() + PATIENCE_S
        while True:
            try:
                urllib.request.urlopen(f"{process.url}/_stcore/health", timeout=5).close()
                break
            except OSError:
                assert process.poll() is None, "the server stopped"
                assert time.monotonic() < give_up, "the server never answered"
                time.sleep(0.05)
        yield process
    finally:
        process.kill()
        process.wait()


def dashboard(home, *arguments, **environment):
    port = free_port()
    line = [
        sys.executable,
        "-m",
        "storefill",
        "dashboard",
        *map(str, arguments),
        "--port",
        str(port),
        "--no-browser",
    ]
    return serving(line, port, env=os.environ | {"STOREFILL_HOME": str(home)} | environment)


@contextmanager
def chromium():
    found = (shutil.which(name) for name in _BROWSERS)
    path = os.environ.get("CHROMIUM") or next(filter(None, found), None)
    expect.set_options(timeout=PATIENCE_S * 1000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=_FLAGS)
        yield browser
        browser.close()


class Visitor:
    def __init__(self, browser, url):
        self.url = url
        # A context may be given in place of a browser, to reuse the scripts that it has loaded.
        is_browser = hasattr(browser, "new_context")
        self.page = (browser.new_context(reduced_motion="reduce") if is_browser else browser).new_page()
        self.page.set_viewport_size({"width": 1366, "height": 768})
        self.page.set_default_timeout(60_000)
        self.main = self.page.get_by_test_id("stMain")

    def open(self, path=""):
        self.page.goto(path if path.startswith("http") else f"{self.url}/{path}")
        return self.settle()

    def go(self, title, settle=True):
        self.page.get_by_test_id("stSidebar").get_by_role("link", name=re.compile(f"{title}$")).click()
        expect(self.main.get_by_text(f"{title} ·")).to_be_visible()
        return self.settle() if settle else self

    def settle(self):
        """Wait until the page has been at rest for a moment, and check that it holds no traceback."""
        self.main.get_by_test_id("stCaptionContainer").first.wait_for()
        self.page.evaluate("window.busyAt = performance.now()")
        self.page.wait_for_function(
            """() => {
                const busy = `[data-testid=stProgress], [data-testid=stSkeleton], [data-stale=true],
                    [data-test-script-state=running], [data-test-script-state=rerunRequested]`;
                if (document.querySelector(busy)) window.busyAt = performance.now();
                return performance.now() - window.busyAt > 500;
            }""",
            timeout=PATIENCE_S * 1000,
            polling=50,
        )
        assert self.page.get_by_test_id("stException").all_inner_texts() == []
        return self

    def field(self, label):
        return self.main.locator(f'input[aria-label="{label}"]').locator("visible=true").first

    def type(self, label, value, settle=True):
        self.field(label).fill(str(value))
        self.field(label).press("Enter")
        return self.settle() if settle else self

    def fill_in(self, values=None, **tabs):
        """The form on My store: the tab that is open, and then others by name."""
        for tab, own in {None: values or {}, **tabs}.items():
            if tab:
                self.main.get_by_role("tab", name=tab).click()
            for label, value in own.items():
                self.field(label).fill(str(value))
                self.field(label).press("Tab")
        self.main.get_by_role("button", name="Update the answer").click()
        expect(self.main.get_by_text("The answer is faded")).to_have_count(0)
        return self.settle()

    def click(self, text):
        self.main.get_by_text(text, exact=True).locator("visible=true").first.click()
        return self.settle()

    def choose(self, label, option):
        box = self.main.get_by_role("combobox", name=label)
        box.scroll_into_view_if_needed()
        self.settle()  # scrolling closes an open list
        box.click()
        self.page.get_by_role("option", name=option, exact=True).click()
        return self.settle()

    @property
    def text(self):
        return self.main.inner_text().replace("\u2060", "")

    @property
    def headline(self):
        return self.main.locator("h3").first.inner_text().replace("\u2060", "")

    def number(self, pattern):
        return float(re.search(pattern, self.text)[1].replace(",", ""))

    def upload(self, path):
        zone = self.main.get_by_test_id("stFileUploaderDropzone").locator("visible=true").first
        with self.page.expect_response("**/upload_file/**"):
            zone.locator("input").set_input_files(path)
        return self.settle().settle()

    def download(self, text):
        with self.page.expect_download() as download:
            self.main.get_by_text(text, exact=True).locator("visible=true").first.click()
        return download.value.path()
