"""A browser's tab without the browser. Pages draw their inputs, and work out no answers."""

from streamlit.testing.v1 import AppTest

from storefill.storage import parts
from storefill.ui.frame import PAGES
from tests.support import ROOT


class Tab:
    def __init__(self, cookie="a", link=None, page="My store"):
        self.cookie, self.page = cookie, page
        self.load(link)

    def load(self, link):
        """A new session, of a server that remembers nothing."""
        parts.known.clear()
        self.app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120)
        self.app.session_state["visitor"] = self.cookie
        self.app.query_params.update({"s": link} if link else {})
        return self.go(self.page)

    def reload(self):
        return self.load(self.link)

    def go(self, page):
        self.page = page
        self.app.switch_page(PAGES[page][0])
        return self.run()

    def run(self):
        self.app.run()
        assert not self.app.exception, self.app.exception[0].stack_trace
        return self

    @property
    def store(self):
        return self.app.session_state["open store"].scenario

    @property
    def link(self):
        head = self.app.session_state["open store"].head
        return head and head.token

    @property
    def fields(self):
        kinds = ("number_input", "text_input", "selectbox", "radio", "checkbox")
        return [one for kind in kinds for one in getattr(self.app.main, kind) if not one.disabled]

    def field(self, label):
        return next(one for one in self.fields if one.label.split(" · ")[0] == label)

    def type(self, label, value):
        self.field(label).set_value(value)
        return self.run()

    def fill_in(self, values):
        for label, text in values.items():
            self.field(label).set_value(str(text))
        return self.press("Update the answer")

    def buttons(self, label):
        return [one for one in self.app.button if one.label.startswith(label) and not one.disabled]

    def press(self, label, which=0):
        self.buttons(label)[which].click()
        return self.run()

    def upload(self, label, name, data):
        next(one for one in self.app.file_uploader if one.label == label).upload(name, data)
        return self.run()

    @property
    def text(self):
        kinds = ("error", "warning", "info", "markdown", "caption", "subheader")
        said = " ".join(one.value for kind in kinds for one in getattr(self.app.main, kind))
        return said.replace("\\", "").replace("\u2060", "")
