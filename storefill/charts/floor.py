"""The map of a store as SVG: its shelves, categories and stations."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from storefill.charts import style
from storefill.charts.drawing import INK, Drawing, escape, fitted, sign_of, title
from storefill.charts.shapes import department_signs, shapes
from storefill.floorplan import Layout
from storefill.floorplan.geometry import XY, Aisles, Shelf
from storefill.units import length_unit


@dataclass(frozen=True)
class Shading:
    """A value for each of the store's points, and how to say it."""

    title: str
    values: np.ndarray
    labels: Sequence[str]
    colour: str


def floor_svg(
    layout: Layout,
    shading: Shading | None = None,
    chosen: str | None = None,
    feet: bool = False,
    heat: str = "",
    has_dots: bool = True,
) -> str:
    """The `heat` is SVG in the drawing's coordinates, and lies under the shelves. A dot is a category."""
    drawing = Drawing(layout)
    font, width, depth = drawing.font, drawing.width, drawing.depth
    full_width = max(width, 40 * font)  # a narrow store still needs room for its legend
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="Map of the store" font-size="{font:.3f}" '
        f'viewBox="{-1.6 * font:.2f} {-1.6 * font:.2f} {full_width + 3.2 * font:.2f} {depth + 4.4 * font:.2f}" '
        f'data-depth="{depth}" text-anchor="middle"><style>text{{pointer-events:none}}</style>'
    ]
    wall = f'{INK} fill-opacity=".03" stroke="currentColor" stroke-opacity=".5" stroke-width="{font / 7:.2f}"'
    if layout.ground:
        parts += [drawing.polygon([layout.ground.floor.outline], wall), heat, *shapes(drawing, layout.ground)]
        parts += _points(drawing, shading, chosen) if shading or has_dots else ()
        parts += () if shading else department_signs(drawing, layout.ground)
    else:
        parts += [
            f'<rect width="{width}" height="{depth}" {wall}/>',
            heat,
            *_points(drawing, shading, chosen),
        ]
    if layout.aisles:
        parts += [*_fittings(drawing, layout.aisles), *_department_labels(drawing, layout.aisles)]
    parts += [*_stations(drawing), _scale_bar(drawing, feet), _legend(drawing, shading, full_width), "</svg>"]
    return "".join(parts)


def _strength(shading: Shading) -> np.ndarray:
    """By the square root, or a few busy shelves would leave all the others equally pale."""
    top = shading.values[np.isfinite(shading.values)].max(initial=0) or 1.0
    return 0.12 * (shading.values > 0) + 0.88 * np.sqrt(np.minimum(shading.values / top, 1))


def _points(drawing: Drawing, shading: Shading | None, chosen: str | None) -> Iterator[str]:
    layout, font = drawing.layout, drawing.font
    shelves = layout.aisles.shelves if layout.aisles else ()
    outline = f'stroke="currentColor" stroke-opacity=".35" stroke-width="{font / 16:.2f}"'
    for shelf in shelves:
        yield drawing.rectangle(shelf.box, f'{INK} fill-opacity=".05" {outline}')
    strength = _strength(shading) if shading else np.full(len(layout.points), 0.25)
    radius = (0.4 if shading else 0.2) if layout.ground else 0.55
    cut_off = {point.point for point in layout.cut_off}
    for index, point in enumerate(layout.store.points):
        colour = shading.colour if shading else style.NEUTRAL
        edge = outline
        if point.point == chosen or point.point in cut_off:
            edge = f'stroke="{"currentColor" if point.point == chosen else style.LOSS}" stroke-width="{font / 3:.2f}"'
        paint = f'data-point="{index}" fill="{colour}" fill-opacity="{strength[index]:.2f}" {edge}'
        tip = point.label + (f": {shading.labels[index]}" if shading else "")
        if point.point in layout.shelf_of:
            yield drawing.rectangle(shelves[layout.shelf_of[point.point]].box, paint, tip)
        else:
            x, y = drawing.place(*layout.xy[index])
            yield f'<circle cx="{x}" cy="{y}" r="{radius * font:.2f}" {paint}>{title(tip)}</circle>'
    if not shelves and shading:
        yield from _busiest_labels(drawing, shading)


def _busiest_labels(drawing: Drawing, shading: Shading) -> Iterator[str]:
    layout = drawing.layout
    taken = [layout.xy[layout.start], layout.xy[layout.dropoff]]
    for index in np.argsort(-shading.values, kind="stable")[:30]:
        x, y = layout.xy[index]
        if all(abs(x - a) > 11 * drawing.font or abs(y - b) > 2.5 * drawing.font for a, b in taken):
            taken.append(layout.xy[index])
            name = fitted(layout.points[index].label, 11)
            half = len(name) * 0.27 * drawing.font
            x = np.clip(x, drawing.left + half, max(drawing.left + half, drawing.left + drawing.width - half))
            yield drawing.label(name, x, y + 1.1 * drawing.font)


def _fittings(drawing: Drawing, aisles: Aisles) -> Iterator[str]:
    for till in aisles.tills:
        yield drawing.rectangle(till, f'{INK} fill-opacity=".18" rx=".25"', "Till")
    door, walkways = aisles.entrance, drawing.layout.walkways
    yield drawing.rectangle(door, f'fill="{style.SHOPPER}"', "Entrance")
    yield drawing.label(
        "Entrance", (door[0] + door[2]) / 2, 0.3 + 0.8 * drawing.font, attributes=f'{INK} opacity=".7"'
    )
    for barrier in walkways.barriers if walkways else ():
        yield drawing.rectangle(barrier, f'data-closed="" fill="{style.LOSS}"', "Closed")


def _department_labels(drawing: Drawing, aisles: Aisles) -> Iterator[str]:
    layout, font, (width, depth) = drawing.layout, drawing.font, aisles.size_m
    shelves = aisles.shelves
    # Facing shelves share one label, in the aisle between them.
    sections: dict[tuple[str, XY], tuple[str, Shelf]] = {}
    for point, shelf in sorted(layout.shelf_of.items(), key=lambda entry: entry[1]):
        department = layout.points[layout.index[point]].department
        sections.setdefault((shelves[shelf].run, shelves[shelf].walkway), (department, shelves[shelf]))
    for (run, department), group in groupby(sections.values(), lambda entry: (entry[1].run, entry[0])):
        members = [shelf for _, shelf in group]
        low, high = (0, 2) if run == "back" else (1, 3)
        start, end = min(shelf.box[low] for shelf in members), max(shelf.box[high] for shelf in members)
        name = fitted(sign_of(department), (end - start) / font)
        if run == "back":
            yield drawing.label(name, (start + end) / 2, depth + 0.8 * font)
        else:
            x = {"left": -0.8 * font, "right": width + 0.8 * font}.get(run, members[0].walkway[0])
            yield drawing.label(name, x, (start + end) / 2, turned=True)


def _stations(drawing: Drawing) -> Iterator[str]:
    layout, font = drawing.layout, drawing.font
    same = np.allclose(layout.xy[layout.start], layout.xy[layout.dropoff])
    stations = (
        [("Drop-off" if layout.ground else "Start and drop-off", layout.start)]
        if same
        else [("Start", layout.start), ("Drop-off", layout.dropoff)]
    )
    for name, index in stations:
        x, y = layout.xy[index]
        box = (x - 0.55 * font, y - 0.55 * font, x + 0.55 * font, y + 0.55 * font)
        yield drawing.rectangle(box, f'data-station="{name}" fill="{style.ACCENT}" rx="{font / 5:.2f}"', name)
        yield drawing.label(name, x, y - 1.3 * font, attributes=f'{INK} font-weight="700"')


def _scale_bar(drawing: Drawing, feet: bool) -> str:
    unit_m, unit = length_unit(feet)
    steps = [step * 10**power for power in range(13) for step in (1, 2, 5)]
    length = max(step for step in steps if step * unit_m <= max(8 * drawing.font, unit_m))
    y, font = drawing.depth + 1.5 * drawing.font, drawing.font
    about = "" if drawing.layout.known_xy is not None else "about "
    return (
        f'<path d="M0 {y:.2f}h{length * unit_m}" stroke="currentColor" stroke-width="{font / 6:.2f}"/>'
        f'<text x="{length * unit_m + font / 2:.2f}" y="{y:.2f}" dy=".35em" text-anchor="start" {INK}>'
        f"{about}{length} {unit}</text>"
    )


def _legend(drawing: Drawing, shading: Shading | None, right: float) -> str:
    if shading is None:
        return ""
    y, font = drawing.depth + 1.5 * drawing.font, drawing.font
    left = right - 8.5 * font
    swatches = "".join(
        f'<rect x="{left + step * 1.1 * font:.2f}" y="{y - font / 2:.2f}" width="{1.1 * font:.2f}" '
        f'height="{font:.2f}" fill="{shading.colour}" fill-opacity="{0.12 + 0.22 * step:.2f}"/>'
        for step in range(5)
    )
    ends = ((f"{shading.title}: less", left - font / 2), ("more", right))
    return swatches + "".join(
        f'<text x="{x:.2f}" y="{y:.2f}" dy=".35em" text-anchor="end" {INK}>{escape(text)}</text>'
        for text, x in ends
    )
