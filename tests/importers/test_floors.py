"""A floor from each form of map, and `storefill floor`."""

import io
import struct
import zlib

import numpy as np
import pandas as pd
import pytest
import shapely
from PIL import Image

import storefill
from storefill import InputError, load_scenario, save_scenario
from storefill.files import csv_bytes
from storefill.floorplan import layout_of
from storefill.importers.floors.cells import read_counts
from storefill.importers.floors.maps import Scale, load_map, read_map
from storefill.importers.floors.pictures import read_tracing
from storefill.importers.tables.sheet import File
from storefill.scenario.store import Store
from storefill.text import templates
from tests.floorplan.floors import exact_walks_m, free_of, places_in, sampled_floor, store_on
from tests.importers.test_cases import CASES
from tests.support import command, command_json, outside

# Cells of 1 m. No turn or mirror of it is the same.
PLAN = [
    "WWWWWWWWWWWW",
    "W.......W..W",
    "W.SSSS..W..W",
    "W.......W..W",
    "W..........W",
    "W...SSSSS..W",
    "W..........W",
    "WWWWWWWWWWWW",
]
CELLS = np.array([list(row) for row in PLAN])
WORDS = np.vectorize({"W": "Wall", "S": "Shelf", ".": ""}.get)(CELLS)
PIXELS = np.where(CELLS == ".", 254, 0).astype(np.uint8).repeat(20, 0).repeat(20, 1)
YAML = "image: map.pgm\nresolution: 0.05\norigin: [-3, 7, 0]\nnegate: 0\nfree_thresh: 0.25\n"
PLACES = [(7.5, 6.5), (9.5, 6.5), (1.5, 1.5)]


def picture(name, pixels=PIXELS, **options):
    data, suffix = io.BytesIO(), name[name.index(".") :]
    Image.fromarray(pixels).save(data, Image.registered_extensions()[suffix], **options)
    return File(name, data.getvalue())


def text(rows, delimiter=",", end="\n"):
    return File("cells.csv", end.join(delimiter.join(map(str, row)) for row in rows).encode())


def workbook(cells, **options):
    data = io.BytesIO()
    pd.DataFrame(cells).to_excel(data, **options)
    return File("cells.xlsx", data.getvalue())


def listed(header, place, skip=""):
    kinds = {"W": "wall", "S": "shelf", ".": "floor"}
    return [header, *([*place(*at), kinds[cell]] for at, cell in np.ndenumerate(CELLS) if cell != skip)]


def ros(yaml=YAML, pixels=PIXELS):
    return [picture("map.pgm", pixels), File("map.yaml", yaml.encode())]


def rims():
    """As a robot sees a store: only the faces, and grey behind them."""
    inside = np.minimum.reduce([np.roll(PIXELS == 0, shift, axis) for shift in (-1, 1) for axis in (0, 1)])
    return np.where(inside & (PIXELS == 0), 205, PIXELS).astype(np.uint8)


def outlines():
    """As an architect draws a store: white within the lines."""
    return np.pad(np.where(rims() == 205, 255, PIXELS)[1:-1, 1:-1], 1).astype(np.uint8)


FORMS = {
    "ROS": ros,
    "ROS, with unseen insides": lambda: ros(pixels=rims()),
    "ROS, negated": lambda: ros(YAML.replace("negate: 0", "negate: 1"), 255 - PIXELS),
    "PNG": lambda: [picture("plan.png")],
    "hollow shelves": lambda: [picture("plan.png", outlines())],
    "16 bits": lambda: [picture("plan.png", PIXELS.astype(np.uint16) * 257)],
    "a clear floor": lambda: [picture("plan.png", np.dstack([0 * PIXELS] * 3 + [254 - PIXELS]))],
    "JPEG": lambda: [picture("plan.jpg", quality=90)],
    "PDF": lambda: [picture("plan.pdf", PIXELS.repeat(5, 0).repeat(5, 1))],
    "letters": lambda: [text(CELLS)],
    "words with a title": lambda: [text([["Ground floor"], [], *WORDS], ";", "\r\r\n")],
    "0 and 1": lambda: [text((CELLS != ".").astype(int), "\t")],
    "a workbook": lambda: [workbook(WORDS, header=False, index=False, startrow=2, startcol=1)],
    "numbered": lambda: [workbook(WORDS)],
    "a row a cell": lambda: [text(listed(["Row", "Column", "Type"], lambda y, x: (y + 1, x + 1)))],
    "in metres": lambda: [text(listed(["x_m", "y_m", "kind"], lambda y, x: (x + 0.5, 7.5 - y)))],
    "obstacles only": lambda: [text(listed(["x", "y", "kind"], lambda y, x: (x, y), skip="."))],
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_floor(form):
    scale = Scale() if form.startswith(("ROS", "in metres")) else Scale(width_m=12)
    floor = read_map(FORMS[form](), [], scale)
    walks_m = layout_of(store_on(floor, PLACES)).distances_m
    # Round the end of the wall; and straight on, past the corners of both shelves.
    assert walks_m[0, 1] == pytest.approx(2 * np.hypot(0.5, 2.5) + 1, rel=0.02)
    assert walks_m[0, 2] == pytest.approx(np.hypot(6, 5), rel=0.02)
    assert floor.size_m == pytest.approx((12, 8), abs=0.01) and not floor.is_scale_guessed
    assert layout_of(Store(floor=floor)).is_whole


@pytest.mark.parametrize("seed", range(4))
def test_a_ragged_map_of_slanting_things_gives_nearly_their_exact_walks(seed):
    # A tip that is thinner than a pixel would not be on the map at all.
    free = free_of(sampled_floor(seed)).buffer(-0.06, join_style="mitre", mitre_limit=1.5)
    random = np.random.default_rng(seed)
    x, y = np.meshgrid(np.arange(0.025, free.bounds[2], 0.05), np.arange(0.025, free.bounds[3], 0.05)[::-1])
    is_free = shapely.contains_xy(
        free, x + random.normal(0, 0.015, x.shape), y + random.normal(0, 0.015, x.shape)
    )
    is_free &= random.random(x.shape) > 0.0005
    floor = read_map(ros(pixels=(254 * is_free).astype(np.uint8)), [], Scale())
    places = places_in(free.buffer(-0.6), 12, seed)
    walks_m = layout_of(store_on(floor, places)).distances_m
    assert walks_m == pytest.approx(exact_walks_m(free, places), rel=0.03, abs=0.05)


def test_a_lone_speck_is_dropped_but_a_dotted_wall_stands():
    pixels = PIXELS.copy()
    pixels[90, 60] = 0
    assert read_map(ros(pixels=pixels), [], Scale()) == read_map(ros(), [], Scale())
    pixels[70, 180:220:4] = 0
    assert layout_of(store_on(read_map(ros(pixels=pixels), [], Scale()), PLACES)).distances_m[0, 1] == np.inf


def test_the_template_of_cells_loads_with_its_department():
    floor = read_map([File("cells.csv", csv_bytes(templates.cells()))], ["produce"], Scale(cell_m=1))
    layout = layout_of(Store(floor=floor))
    assert floor.size_m == (16, 13) and (layout.xy[:-2][layout.store.named(["produce"]), 0] < 5.1).all()
    assert read_counts(File("counts.csv", csv_bytes(templates.counts()))).shape == (4, 6)


def huge_png():
    """Only its header, so it can be refused only before it is unpacked."""
    data = picture("plan.png").data
    head = b"IHDR" + struct.pack(">II", 8000, 8000) + data[24:29]
    return File("plan.png", data[:12] + head + struct.pack(">I", zlib.crc32(head)) + data[33:])


@pytest.mark.parametrize(
    ("files", "width_m", "cause"),
    [
        (lambda: [huge_png()], 12, "too large.*40 million pixels"),
        (lambda: [File("plan.png", b"not one")], 12, "no picture that can be read"),
        (lambda: [File("plan.pdf", b"%PDF-1.4 cut")], 12, "no picture that can be read"),
        (lambda: [picture("plan.png")], None, "plan.png: a picture has no scale"),
        (lambda: [picture("plan.png")], 12_000, "12,000.0 by 8,000.0 m"),
        (lambda: [picture("plan.png", 0 * PIXELS)], 12, "floor must be white"),
        (lambda: ros()[1:], None, "'map.pgm'. Add that file too"),
        (lambda: ros(YAML.replace("0.05", "fine")), None, "'resolution' should be a number"),
        (lambda: ros("[1, 2"), None, "does not describe a robot's map"),
        (lambda: [text(CELLS)], None, "size of its cells is not known"),
        (lambda: [text([*CELLS, ["W", "shelv"]])], 12, "row 9: 'shelv' is not.*Did you mean 'shelf'"),
        (lambda: [text([["x", "y", "kind"], [1, 1, "wall"], [1, 1, "floor"]])], 12, "row 2: .*listed again"),
        (lambda: [text([["x", "y", "kind"], [1, "a", "wall"]])], 12, "row 2, column 'y'"),
        (lambda: [text([["x", "y", "k"], [0, 0, "wall"], [1, 9e9, "wall"]])], 12, "over the limit"),
        (
            lambda: [text([["x", "y", "k"], [0, 0, "wall"], [1, 1, "w"], [1.5, 0, "f"]])],
            12,
            "row 4: .* between",
        ),
        (lambda: [text([])], 12, "is empty"),
    ],
)
def test_a_bad_map_is_refused_with_its_cause(files, width_m, cause):
    with pytest.raises(InputError, match=cause):
        read_map(files(), [], Scale(width_m=width_m))


@pytest.mark.parametrize("name", ["plan.png", "plan.pdf"])
def test_a_picture_to_trace_keeps_its_shape(name):
    tracing = read_tracing(picture(name))
    assert tracing.width_m / tracing.depth_m == pytest.approx(1.5, abs=0.01)


def scenario_with_a_map(folder):
    for file in ros():
        (folder / file.name).write_bytes(file.data)
    rows = [
        ["point", "visit_share", "dwell_s", "x_m", "y_m"],
        *([n, 0.2, 9, *at] for n, at in enumerate(PLACES)),
    ]
    (folder / "points.csv").write_bytes(text([*rows, [3, 0.2, 9, "", ""]]).data)
    (folder / "counts.csv").write_bytes(text(np.arange(1, 97).reshape(8, 12) ** 2).data)
    (folder / "store.toml").write_text(
        '[store]\npoints = "points.csv"\n[store.floor]\nmap = "map.yaml"\nclearance_m = 0.7\n'
        'traffic = "counts.csv"\n[orders]\nsource = "sampled"\n'
    )
    return folder / "store.toml"


def test_a_saved_scenario_holds_the_whole_floor(tmp_path):
    scenario = load_scenario(scenario_with_a_map(tmp_path))
    save_scenario(scenario, tmp_path / "saved.toml")
    (tmp_path / "map.pgm").unlink()
    assert load_scenario(tmp_path / "saved.toml") == scenario and scenario.store.floor.clearance_m == 0.7
    assert scenario.store.points[2].visit_share > 2 * scenario.store.points[0].visit_share
    with pytest.raises(InputError, match=r"'map\.pgm', which is not there"):
        load_scenario(tmp_path / "store.toml")


def test_the_command_writes_walks_that_load_again_and_a_picture(tmp_path):
    path, walks, plan = scenario_with_a_map(tmp_path), tmp_path / "walks.csv", tmp_path / "plan.png"
    found = command_json("floor", path, "--distances", walks, "--picture", plan)
    table = pd.read_csv(walks, index_col=0)
    assert (table.to_numpy() == layout_of(load_scenario(path).store).distances_m).all()
    assert (
        list(table) == [one["point"] for one in found["points"]] == ["0", "1", "2", "3", "start", "dropoff"]
    )
    assert (found["guessed"], found["unreachable"], found["width_m"]) == (["3", "dropoff"], [], 12)
    assert len(Image.open(plan).convert("L").getcolors()) > 10
    assert command("floor", "--picture", tmp_path / "plan.doc").returncode == 2


def test_a_fine_grid_without_a_scale_says_that_its_size_is_a_guess(tmp_path):
    (tmp_path / "cells.csv").write_bytes(text(CELLS.repeat(10, 0).repeat(10, 1)).data)
    (tmp_path / "store.toml").write_text('[store.floor]\nmap = "cells.csv"\n')
    guess = "size is a guess: 24.0 m by 16.0 m"
    assert guess in command_json("floor", tmp_path / "store.toml")["warnings"][0]
    assert guess in command("week", tmp_path / "store.toml", "--pickers", 2, "--weeks", 1, "--json").stderr
    (tmp_path / "store.toml").write_text('[store.floor]\nmap = "cells.csv"\ncell_m = 0.25\n')
    found = command_json("floor", tmp_path / "store.toml")
    assert (found["width_m"], found["warnings"]) == (30, [])


def test_both_forms_of_a_real_supermarket_agree():
    floors = [load_map(outside(f"floor/{name}"), [], Scale()) for name in ("map.yaml", "store28.csv")]
    by_themselves = [layout_of(Store(floor=floor)) for floor in floors]
    assert by_themselves[0].mean_distance_m == pytest.approx(by_themselves[1].mean_distance_m, rel=0.05)
    walks_m = [layout_of(store_on(floor, by_themselves[1].xy[::-1])).distances_m for floor in floors]
    assert walks_m[0] == pytest.approx(walks_m[1], rel=0.01) and np.isfinite(walks_m).all()
    assert [floor.is_scale_guessed for floor in floors] == [False, True]


@pytest.mark.slow
def test_both_forms_of_a_real_supermarket_come_to_the_same_advice(tmp_path):
    advices = []
    for name in ("map.yaml", "store28.csv"):
        (tmp_path / "store.toml").write_text(f"[store.floor]\nmap = '{outside(f'floor/{name}')}'\n")
        advices.append(storefill.advise(load_scenario(tmp_path / "store.toml")))
    assert advices[0]["advice"] == advices[1]["advice"]
    assert advices[0]["hours_without"] == pytest.approx(advices[1]["hours_without"], rel=0.05)


def floor_of(name):
    return command_json("floor", CASES / "files" / "floors" / f"{name}.toml")


@pytest.mark.parametrize(
    ("name", "area_m2", "walk_m"),
    [
        ("open_entrance", 384, 12.8),
        ("unseen_margin", 384, 12.8),
        ("grid_of_characters", 384, 11.5),
        ("empty_rows_are_aisles", 100, 5.6),
        ("yellow_shelves", 160, 5.9),
        ("mode_in_capitals", 144, 5.9),
    ],
)
def test_each_floor_that_is_easily_misread_has_its_area_and_its_walks(name, area_m2, walk_m):
    found = floor_of(name)
    assert (found["area_m2"], found["mean_walk_m"]) == pytest.approx((area_m2, walk_m), rel=0.03)


def test_nothing_stands_outdoors_and_a_drawing_says_how_to_save_it():
    found = floor_of("open_entrance")
    assert all(5 < one["x_m"] < 29 and 5 < one["y_m"] < 21 for one in found["points"])
    assert found["mean_walk_to_dropoff_m"] == pytest.approx(10.8, rel=0.03)
    assert "as PNG or PDF" in command("floor", CASES / "files" / "floors" / "drawing.toml").stderr


@pytest.mark.parametrize("seed", range(8))
def test_any_door_margin_turn_and_colour_leave_the_building_as_it_is(seed):
    random = np.random.default_rng(seed)
    plan = np.zeros((160, 240, 3), np.uint8)  # in cells of 0.1 m
    plan[2:-2, 2:-2] = random.choice([[255, 255, 255], [255, 252, 235]])
    plan[30:130, np.arange(240) % 35 > 24] = random.choice(
        [[0, 0, 0], [255, 240, 0], [205, 230, 255], [228] * 3]
    )
    door = random.integers(10, 150)
    plan[-2:, door : door + random.integers(10, 80)] = 255
    margins = [*random.integers(0, 90, (2, 2)), (0, 0)]
    pixels = np.rot90(np.pad(plan, margins, constant_values=255), seed)
    floor = read_map([picture("plan.png", pixels)], [], Scale(cell_m=0.1))
    assert sorted(floor.size_m) == pytest.approx([16, 24], abs=0.2)
    assert [shape.kind for shape in floor.shapes].count("shelf") == 6


@pytest.mark.parametrize("shelves", [2, 3, 6])
def test_bare_shelves_without_walls_are_no_building(shelves):
    pixels = np.full((40 + 30 * shelves, 260), 255, np.uint8)
    for shelf in range(shelves):
        pixels[30 + 30 * shelf :][:10, 30:230] = 0
    floor = read_map([picture("plan.png", pixels)], [], Scale(cell_m=0.1))
    assert floor.size_m == (26, 4 + 3 * shelves) and layout_of(Store(floor=floor)).is_whole


def test_a_control_character_in_a_name_is_left_out_of_the_picture(tmp_path):
    points = [
        one.replace({"name": f"a\x07b{n}", "department": "c\x1bd"}) for n, one in enumerate(Store().points)
    ]
    save_scenario(storefill.Scenario().replace({"store.points": points}), tmp_path / "s.toml")
    assert command("floor", tmp_path / "s.toml", "--picture", tmp_path / "plan.png").returncode == 0
    assert Image.open(tmp_path / "plan.png").width == 1600


def test_the_outer_shelves_of_a_floor_without_side_walls_are_not_its_walls():
    cells = np.full((30, 40), ".")
    cells[[0, -1]] = cells[4:13, 4::4] = cells[16:25, 4::4] = "X"
    floor = read_map([text(cells)], [], Scale(width_m=40))
    assert shapely.Polygon(floor.outline).area == 1200
