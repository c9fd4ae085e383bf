"""Reads a scenario file and the tables that it names."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import Field

from storefill.errors import InputError
from storefill.importers.orders.guessing import guess_columns, likeliest_tabs
from storefill.importers.orders.order_files import read_orders
from storefill.importers.orders.reading import Settings
from storefill.importers.picklogs.recognising import without_staff
from storefill.importers.store_files import read_distances, read_points
from storefill.importers.tables.decoding import decode, detect_encoding
from storefill.importers.tables.sheet import File, Sheet
from storefill.importers.wave_files import read_waves
from storefill.paths import DATA
from storefill.scenario import Scenario
from storefill.scenario.base import Part
from storefill.scenario.differences import changes_to
from storefill.scenario.formats import scenario_of, upgraded
from storefill.scenario.store import Point, Store
from storefill.spelling import Ids

_KEY = r"(?m)^([ \t]*[\w.]+[ \t]*=[ \t]*)"
_LINE_END = r"(?=[ \t]*(#.*)?$)"


class _Points(Part):
    points: tuple[Point, ...]


class _Scale(Part):
    cell_m: float | None = Field(None, gt=0)
    width_m: float | None = Field(None, gt=0)


def load_scenario(path: str | Path) -> Scenario:
    """Read a scenario file. Paths in it are relative to the file."""
    return read_scenario(File.at(path), Path(path).parent)


@cache
def examples() -> dict[str, Scenario]:
    """Made-up stores, by name. The first three come to the three answers, and the fourth picks in early runs."""
    stores = map(load_scenario, sorted((DATA / "examples").glob("*.toml")))
    return {store.name: store for store in stores}


def read_scenario(file: File, folder: Path | None = None) -> Scenario:
    """With no `folder`, as for an upload, the file may name no other file."""
    tables = _tables(file, folder)
    if isinstance(options := tables.get("options"), list):
        today = scenario_of(tables | {"options": []}, file.name)
        tables["options"] = [_option(one, today, file.name, folder) for one in options]
    elif options is not None:
        raise InputError(
            f'{file.name}: begin each option with the line [[options]], and give its name, as in name = "software".'
        )
    return scenario_of(tables, file.name)


def _tables(file: File, folder: Path | None) -> dict[str, Any]:
    tables = upgraded(_lower_keys(_parse(file)), file.name)
    if folder is None and not any(tables.values()):
        raise InputError(f"{file.name} is empty. Choose a file that you downloaded on the Scenarios page.")
    _read_named_files(tables, file.name, folder)
    return {"name": Path(file.name).stem} | tables


def _option(terms: Any, today: Scenario, name: str, folder: Path | None) -> Any:
    """One that names a scenario file gets the changes that lead there."""
    terms = _lower_keys(terms) if isinstance(terms, dict) else terms
    if not isinstance(terms, dict) or not (path := _path_in(terms, "scenario", name, folder)):
        return terms
    file = File.at(path)
    other = scenario_of(_tables(file, path.parent) | {"options": []}, file.name)
    del terms["scenario"]
    return {"name": other.name, "changes": changes_to(other, today)} | terms


def _path_in(table: dict[str, Any], key: str, name: str, folder: Path | None) -> Path | None:
    path = table.get(key)
    if not isinstance(path, str) or "\n" in path:
        return None
    if folder is None:
        raise InputError(
            f"{name} names the file '{path}', but an uploaded scenario must hold everything itself. "
            "Upload that file on its own page, or make one file with: storefill pack SCENARIO --out FILE"
        )
    return folder / path.strip().replace("\\", "/").replace("\0", "")


def _parse(file: File) -> dict[str, Any]:
    encoding = detect_encoding(file.data, file.name)
    text = decode(file.data, file.name, encoding)
    # A few words are too little to tell Asian code pages apart.
    if not encoding.startswith(("utf", "cp125")) or (
        re.search(r"[\xa1-\xbf]\S?[\xa1-\xbf]", text) and encoding == "cp1252"
    ):
        raise InputError(f"The encoding of {file.name} cannot be told. Save it again as UTF-8.")
    text = re.sub(r"\r+\n?", "\n", text).rstrip("\x1a")
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise InputError(f"{file.name} is nested too deeply to be a scenario file.") from None
    except ValueError:
        try:
            return tomllib.loads(_as_meant(text, file.name))
        except InputError:
            raise
        except ValueError as error:
            raise InputError(
                f"{file.name} is not a valid scenario file: {error}. Write each line as key = value, "
                "with text in straight quotes."
            ) from None


def _as_meant(text: str, name: str) -> str:
    """Mend what people type by hand: decimal commas, percent signs, curly quotes and Windows paths."""
    text = text.replace("\xa0", " ")
    if unclear := re.search(_KEY + r"([1-9]\d{0,2},\d{3})" + _LINE_END, text):
        raise InputError(
            f"{name}, line {text.count(chr(10), 0, unclear.start()) + 1}: '{unclear[2]}' could be thousands or "
            "decimals. Write thousands without a separator, and decimals with a point."
        )
    text = re.sub(_KEY + r"(-?\d+),(\d+)(?=[ \t]*%?[ \t]*(#.*)?$)", r"\1\2.\3", text)
    text = re.sub(_KEY + r"(-?\d+(?:\.\d+)?)[ \t]*%" + _LINE_END, r"\1\2e-2", text)
    text = re.sub(_KEY + r"[“„](.*)[”“]" + _LINE_END, r'\1"\2"', text)
    text = re.sub(_KEY + r"(?i:(true|false))" + _LINE_END, lambda m: m[1] + m[2].lower(), text)
    return re.sub(
        _KEY + r'"([^"\n]*\\[^"\n]*\.\w{3,4})"', lambda m: f'{m[1]}"{m[2].replace(chr(92), "/")}"', text
    )


def _lower_keys(table: dict[str, Any]) -> dict[str, Any]:
    lowered: dict[str, Any] = {}
    for key, value in table.items():
        if key.lower() in lowered:
            raise InputError(f"The key '{key}' stands twice, in different letter case. Remove one.")
        lowered[key.lower()] = _lower_keys(value) if isinstance(value, dict) else value
    return lowered


def _read_named_files(data: dict[str, Any], name: str, folder: Path | None) -> None:
    store, orders = data.get("store", {}), data.get("orders", {})
    if not isinstance(store, dict) or not isinstance(orders, dict):
        return  # validation names the mistake

    def named(table: dict[str, Any], key: str) -> File | None:
        path = _path_in(table, key, name, folder)
        return File.at(path) if path else None

    if file := named(store, "points"):
        store["points"] = read_points(file)
    ids = [point.point for point in _points(store, name)]
    known = Ids(ids)
    for key in ("start", "dropoff"):
        if key in store:
            store[key] = known.find(str(store[key])) or store[key]
    if file := named(store, "distances"):
        store["distances"] = read_distances(file, ids)
    if isinstance(floor := store.get("floor"), dict):
        _read_floor(store, floor, name, folder)
    if file := named(orders, "waves"):
        orders["waves"] = read_waves(file, ids)
    if file := named(orders, "history"):
        shelves = Store.checked(store, f"{name}: store")
        sheet = without_staff(likeliest_tabs(Sheet(file), shelves))
        settings = Settings(zone=_time_zone(data))
        orders["history"] = read_orders(sheet, guess_columns(sheet, shelves), settings).history


def _time_zone(data: dict[str, Any]) -> str:
    week = data.get("week")
    return str(week.get("time_zone", "")) if isinstance(week, dict) else ""


def _read_floor(store: dict[str, Any], floor: dict[str, Any], name: str, folder: Path | None) -> None:
    """The map becomes shapes, before any that the file adds. The counts become the points' visit shares."""
    # Loaded here, so that a store without a floor does not wait for the readers of pictures and PDFs.
    from storefill.floorplan.drawn.traffic import with_counted_traffic
    from storefill.importers.floors.cells import read_counts
    from storefill.importers.floors.maps import Scale, load_map

    where = f"{name}: store.floor"
    if path := _path_in(floor, "map", name, folder):
        scale = _Scale.checked({key: floor.pop(key) for key in Scale._fields if key in floor}, where)
        departments = sorted({point.department for point in _points(store, name)} - {""})
        loaded, own = load_map(path, departments, Scale(**dict(scale))), floor.pop("shapes", [])
        del floor["map"]
        store["floor"] = floor = dict(loaded) | floor
        floor["shapes"] = [*loaded.shapes, *own] if isinstance(own, list) else own
    elif "outline" not in floor:
        raise InputError(f'{where} needs a map or an outline. Name the file, as in map = "map.yaml".')
    if path := _path_in(floor, "traffic", name, folder):
        del floor["traffic"]
        counts = read_counts(File.at(path))
        store["points"] = with_counted_traffic(Store.checked(store, f"{name}: store"), counts).points


def _points(store: dict[str, Any], name: str) -> tuple[Point, ...]:
    if "points" not in store:
        return Store().points
    return _Points.checked({"points": store["points"]}, f"{name}: store").points
