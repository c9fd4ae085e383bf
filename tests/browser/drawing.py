"""A hand on the floor editor, which is told places in metres."""

from playwright.sync_api import expect

ON_SCREEN = """(svg, [x, y]) => {
    const at = new DOMPoint(x, -y).matrixTransform(svg.getScreenCTM());
    return [at.x, at.y];
}"""


class Hand:
    def __init__(self, visitor):
        self.visitor, self.page, self.editor = visitor, visitor.page, visitor.main.locator(".editor")
        self.svg = self.editor.locator("svg")

    def at(self, place):
        return self.svg.evaluate(ON_SCREEN, list(place))

    def press(self, name):
        self.editor.get_by_role("button", name=name, exact=True).click()
        return self

    def type(self, label, value):
        self.editor.get_by_label(label, exact=True).fill(str(value))
        self.editor.get_by_label(label, exact=True).press("Tab")
        return self

    def tap(self, *places):
        for place in places:
            self.page.mouse.click(*self.at(place))
        return self

    def drag(self, source, target):
        """The source may be an element."""
        if hasattr(source, "bounding_box"):
            box = source.bounding_box()
            start = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        else:
            start = self.at(source)
        end = self.at(target)
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)
        self.page.mouse.up()
        return self

    def swipe(self, source, target):
        """With a finger."""
        session = self.page.context.new_cdp_session(self.page)
        (x0, y0), (x1, y1) = self.at(source), self.at(target)
        for kind, share in (("touchStart", 0), ("touchMove", 0.5), ("touchMove", 1)):
            touch = {"x": x0 + share * (x1 - x0), "y": y0 + share * (y1 - y0)}
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [touch]})
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        return self

    def all(self, selector):
        return self.svg.locator(selector)

    def saved(self):
        expect(self.editor.locator(".saving")).to_have_text("Saved")
        self.visitor.settle()
        return self
