"""`storefill floor`."""

from pathlib import Path
from typing import Annotated, Any

import resvg_py
import typer

from storefill.charts.floor import floor_svg
from storefill.cli import common
from storefill.errors import InputError
from storefill.files import csv_bytes, write_file
from storefill.floorplan import Layout, layout_of
from storefill.text import floor as text
from storefill.text import templates

_PNG_WIDTH = 1600


def run(
    scenario: common.ScenarioFile = None,
    distances: Annotated[
        Path | None, typer.Option(help="Write the pickers' walks as a square CSV table.")
    ] = None,
    picture: Annotated[Path | None, typer.Option(help="Draw the floor, as .svg or .png.")] = None,
    as_json: common.AsJson = False,
) -> None:
    if picture and picture.suffix.lower() not in (".svg", ".png"):
        raise InputError(f"--picture {picture}: the name must end in .svg or .png. Rename it.")
    chosen = common.open_scenario(scenario)
    layout, feet = layout_of(chosen.store), chosen.units == "feet"
    if distances:
        write_file(distances, csv_bytes(templates.distances(layout), for_excel=False))
    if picture:
        svg = floor_svg(layout, feet=feet).replace("<svg ", '<svg font-family="sans-serif" ', 1)
        write_file(picture, svg.encode() if picture.suffix.lower() == ".svg" else _png(svg))
    warnings = text.problems(layout, feet)
    if as_json:
        common.print_json(_summary(layout) | {"warnings": warnings})
    else:
        print(text.headline(layout, feet), text.map_note(layout), *warnings, sep="\n")


def _png(svg: str) -> bytes:
    return bytes(
        resvg_py.svg_to_bytes(svg, width=_PNG_WIDTH, background="white", sans_serif_family="DejaVu Sans")
    )


def _summary(layout: Layout) -> dict[str, Any]:
    ground, places = layout.ground, layout.xy.round(3).tolist()
    size_m = ground.floor.size_m if ground else layout.aisles.size_m if layout.aisles else (None, None)
    return {
        "kind": layout.store.kind,
        "width_m": size_m[0],
        "depth_m": size_m[1],
        "area_m2": layout.area_m2 and round(layout.area_m2, 1),
        "mean_walk_m": round(layout.mean_distance_m, 3) if layout.is_whole else None,
        "mean_walk_to_dropoff_m": round(layout.mean_to_dropoff_m, 3) if layout.is_whole else None,
        "points": [
            {"point": point.point} | ({} if layout.known_xy is None else {"x_m": x_m, "y_m": y_m})
            for point, (x_m, y_m) in zip(layout.points, places, strict=True)
        ],
        "guessed": [point.point for point in layout.points if ground and point.point in ground.guessed],
        "unreachable": [point.point for point in layout.cut_off],
        "unreachable_shelves": len(ground.stranded) if ground else 0,
        "pickers_only": [point.point for point in layout.closed_to_cobots],
    }
