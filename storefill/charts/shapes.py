"""What stands on a floor of any shape, as SVG."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from storefill.charts import style
from storefill.charts.drawing import INK, Drawing, sign_of
from storefill.floorplan.drawn.ground import Ground

# Each kind's name, and how dark it is. The editor draws them alike.
LOOKS = {
    "shelf": ("Shelf", 0.16),
    "island": ("Island", 0.16),
    "counter": ("Counter", 0.32),
    "wall": ("Wall", 0.7),
    "back_room": ("Back room", 0.05),
}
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


def department_signs(drawing: Drawing) -> Iterator[str]:
    """The largest departments first, each at its most central category, as far as there is room."""
    layout, font, places = drawing.layout, drawing.font, defaultdict(list)
    for point, xy in zip(layout.store.points, layout.xy, strict=False):
        places[point.department].append(xy)
    places.pop("", None)
    taken = [(*layout.xy[station], 3 * font) for station in (layout.start, layout.dropoff)]
    for department, own in sorted(places.items(), key=lambda entry: -len(entry[1])):
        name = sign_of(department)[:24]
        x, y = own[int(((own - np.mean(own, axis=0)) ** 2).sum(axis=1).argmin())]
        half = 0.27 * font * len(name)
        x = min(max(x, drawing.left + half), drawing.left + drawing.width - half)
        if all(abs(x - a) > half + other or abs(y - b) > 1.6 * font for a, b, other in taken):
            taken.append((x, y, half))
            yield drawing.label(name, x, y)
