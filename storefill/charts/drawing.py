"""The sheet on which a store is drawn as SVG. One unit is one metre; the front of the store is at the bottom."""

import html
import re
from collections.abc import Iterable, Sequence

import numpy as np

from storefill.floorplan import Layout
from storefill.floorplan.geometry import XY, Box
from storefill.text import words

INK = 'fill="currentColor"'
_DEPARTMENT_SIGNS = {
    "dairy eggs": "Dairy & eggs",
    "meat seafood": "Meat & seafood",
    "dry goods pasta": "Dry goods",
}
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escape(text: str) -> str:
    """The text as SVG can hold it, which is without control characters."""
    return html.escape(_NOT_IN_XML.sub(" ", text))


class Drawing:
    """The coordinate system of one store's picture, where y runs downwards."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.left, self.front, right, back = _bounds(layout)
        self.width, self.depth = right - self.left, back - self.front
        self.font = max(self.width, 1.45 * self.depth) / (48 if layout.ground else 62)

    def place(self, x: float, y: float) -> tuple[float, float]:
        return round(float(x - self.left), 3), round(float(self.depth - (y - self.front)), 3)

    def rectangle(self, box: Sequence[float], attributes: str, tip: str = "") -> str:
        x, y = self.place(box[0], box[3])
        size = f'width="{box[2] - box[0]:.2f}" height="{box[3] - box[1]:.2f}"'
        return f'<rect x="{x}" y="{y}" {size} {attributes}>{title(tip)}</rect>'

    def polygon(self, rings: Iterable[Sequence[XY]], attributes: str, tip: str = "") -> str:
        """Any ring after the first is a hole."""
        corners = (" ".join("{},{}".format(*self.place(*corner)) for corner in ring) for ring in rings)
        path = "".join(f"M{ring}Z" for ring in corners)
        return f'<path d="{path}" fill-rule="evenodd" {attributes}>{title(tip)}</path>'

    def label(self, text: str, x: float, y: float, turned: bool = False, attributes: str = INK) -> str:
        x, y = self.place(x, y)
        turn = f' transform="rotate(-90 {x} {y})"' if turned else ""
        return f'<text x="{x}" y="{y}" dy=".35em" {attributes}{turn}>{escape(text)}</text>'


def _bounds(layout: Layout) -> Box:
    if layout.aisles:
        return 0, 0, *layout.aisles.size_m
    if layout.ground:
        left, front, right, back = layout.ground.floor.bounds
        return left, front, max(right, left + 1), max(back, front + 1)
    low, high = layout.xy.min(axis=0), layout.xy.max(axis=0)
    pad = max(float((high - low).max()), 10.0) * 0.04
    left, front, right, back = np.concatenate([low - pad, high + pad]).tolist()
    return left, front, right, back


def title(tip: str) -> str:
    return f"<title>{escape(tip)}</title>" if tip else ""


def sign_of(department: str) -> str:
    return (
        "Unsorted"
        if department == "missing"
        else _DEPARTMENT_SIGNS.get(department, words.capital(department))
    )


def fitted(name: str, ems: float) -> str:
    """In whole words, or not at all. It leaves a gap, or it would run into the next label."""
    letters = int(ems / 0.5) - 1
    return name if len(name) <= letters else name[: letters + 1].rpartition(" ")[0].rstrip(" &")
