"""What stands on a floor of any shape, as SVG."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from storefill.charts import style
from storefill.charts.drawing import INK, Drawing, sign_of
from storefill.floorplan import Layout
from storefill.floorplan.drawn.ground import Ground

# Each kind's name, and how dark it is. The editor draws them alike.
LOOKS = {
    "shelf": ("Shelf", 0.16),
    "island": ("Island", 0.16),
    "counter": ("Till or counter", 0.32),
    "wall": ("Wall", 0.7),
    "back_room": ("Back room", 0.05),
}
_LONGEST_SIGN = 24
# A page gives this class its own background.
_OPAQUE = 'class="opaque" fill="#fff"'


def shapes(drawing: Drawing, ground: Ground) -> Iterator[str]:
    for number, shape in enumerate(ground.floor.shapes):
        if shape.kind in LOOKS:
            name, darkness = LOOKS[shape.kind]
            strength, thickness = (0.7, 0.2) if shape.kind == "back_room" else (0.35, 0.06)
            edge = f'stroke-opacity="{strength}" stroke-width="{thickness * drawing.font:.2f}"'
            paint = f'{INK} fill-opacity="{darkness}" stroke="currentColor" {edge}'
            if number in ground.stranded:
                name, paint = "Out of reach", f'data-stranded="" fill="{style.LOSS}"'
            rings = [shape.corners, *shape.holes]
            if shape.kind != "back_room":
                yield drawing.polygon(rings, _OPAQUE)
            yield drawing.polygon(rings, f'data-kind="{shape.kind}" {paint}', name)
    for door in (shape for shape in ground.floor.shapes if shape.kind == "door"):
        yield drawing.polygon([door.corners], f'fill="{style.SHOPPER}"', "Door")


class _Sign(NamedTuple):
    name: str
    x: float
    y: float
    is_upright: bool = False

    def half_size(self, font: float) -> tuple[float, float]:
        along, across = 0.25 * font * len(self.name), 0.5 * font
        return (across, along) if self.is_upright else (along, across)


def department_signs(drawing: Drawing, ground: Ground) -> Iterator[str]:
    """Of the departments that the user has placed, if there are any; and as far as there is room."""
    font, taken = drawing.font, list[_Sign]()
    for sign in list(_on_areas(ground)) or _by_their_categories(drawing.layout):
        half_x, half_y = sign.half_size(font)
        sign = sign._replace(x=min(max(sign.x, drawing.left + half_x), drawing.left + drawing.width - half_x))
        sizes = ((other, other.half_size(font)) for other in taken)
        if all(abs(sign.x - o.x) > half_x + x or abs(sign.y - o.y) > half_y + y for o, (x, y) in sizes):
            taken.append(sign)
            yield drawing.label(sign.name, sign.x, sign.y, sign.is_upright)


def _on_areas(ground: Ground) -> Iterator[_Sign]:
    for shape in ground.floor.shapes:
        if shape.kind == "department":
            (x, y), (width, depth) = np.mean(shape.corners, axis=0), np.ptp(shape.corners, axis=0)
            yield _Sign(sign_of(shape.department)[:_LONGEST_SIGN], x, y, depth > 1.5 * width)


def _by_their_categories(layout: Layout) -> Iterator[_Sign]:
    """The largest departments first, each at its most central category."""
    places = defaultdict(list)
    for point, xy in zip(layout.store.points, layout.xy, strict=False):
        places[point.department].append(xy)
    places.pop("", None)
    for department, own in sorted(places.items(), key=lambda entry: -len(entry[1])):
        x, y = own[int(((own - np.mean(own, axis=0)) ** 2).sum(axis=1).argmin())]
        yield _Sign(sign_of(department)[:_LONGEST_SIGN], x, y)
