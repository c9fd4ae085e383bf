"""A floor from any of the files that may hold one."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path, PurePath
from typing import NamedTuple

from scipy import ndimage

from storefill.errors import InputError
from storefill.floorplan.drawn.raster import floor_of_obstacles
from storefill.importers.floors import pictures, ros
from storefill.importers.floors.cells import floor_of_cells, read_marks
from storefill.importers.tables.sheet import File
from storefill.scenario.floor import Floor

_THINNEST_TINT_M = 0.3  # a thinner light line is a grid, or a blur
_LEAST_FLOOR = 0.05  # of a picture


class Scale(NamedTuple):
    """Either will do, and a robot's map needs neither."""

    cell_m: float | None = None  # of a cell or a pixel
    width_m: float | None = None  # of the whole grid or picture

    def of_a_cell(self, columns: int) -> float | None:
        return self.width_m / columns if self.width_m else self.cell_m


def suffix(name: str) -> str:
    return PurePath(name).suffix.lower().removeprefix(".")


def is_picture(file: File) -> bool:
    return suffix(file.name) in pictures.SUFFIXES


def has_a_scale(files: Sequence[File]) -> bool:
    """Whether the files say how large the floor is, as a robot's map and a grid in metres do."""
    if any(suffix(file.name) in ros.SUFFIXES for file in files):
        return True
    return not any(map(is_picture, files)) and read_marks(files[0]).cell_m is not None


def load_map(path: Path, departments: Sequence[str], scale: Scale) -> Floor:
    """Either half of a robot's map may be named, and the other is found beside it."""
    file = File.at(path)
    if is_picture(file) and scale == Scale():
        file = next(map(File.at, _namesakes(path, ros.SUFFIXES)), file)

    def picture(named: str) -> File:
        found = [path] if suffix(path.name) in pictures.SUFFIXES else []
        found += [
            path.parent / named,
            path.parent / PurePath(named).name,
            *_namesakes(path, pictures.SUFFIXES),
        ]
        for one in filter(Path.is_file, found):
            return File.at(one)
        raise InputError(
            f"{file.name} names the picture '{named}', which is not there. Put it beside that file."
        )

    return _read(file, picture, departments, scale)


def _namesakes(path: Path, suffixes: Sequence[str]) -> Iterator[Path]:
    return filter(Path.is_file, (path.with_suffix(f".{one}") for one in suffixes))


def read_map(files: Sequence[File], departments: Sequence[str], scale: Scale) -> Floor:
    """One file, or the two of a robot's map."""
    main, *others = sorted(files, key=lambda file: suffix(file.name) not in ros.SUFFIXES)
    is_a_pair = suffix(main.name) in ros.SUFFIXES and len(others) == 1 and is_picture(others[0])
    if others and not is_a_pair:
        raise InputError(
            "Give one file, or the YAML file and the picture of a robot's map. Remove the others."
        )

    def picture(named: str) -> File:
        if not others:
            raise InputError(f"{main.name} describes a picture, '{PurePath(named).name}'. Add that file too.")
        return others[0]

    return _read(main, picture, departments, scale)


def _read(file: File, picture: Callable[[str], File], departments: Sequence[str], scale: Scale) -> Floor:
    if suffix(file.name) in ros.SUFFIXES:
        description = ros.read_description(file)
        is_blocked, is_unseen = description.cells(picture(description.image))
        cell_m: float | None = scale.of_a_cell(is_blocked.shape[1]) or description.cell_m
    elif is_picture(file):
        (is_blocked, is_tinted), is_unseen = pictures.things_on(file), None
        cell_m = scale.of_a_cell(is_blocked.shape[1])
        if cell_m and is_tinted.any():
            size = min(2 * round(_THINNEST_TINT_M / 2 / cell_m) + 1, min(is_tinted.shape))
            is_blocked = is_blocked | ndimage.maximum_filter(ndimage.minimum_filter(is_tinted, size), size)
    else:
        cells = read_marks(file)
        with _naming(file):
            return floor_of_cells(cells, departments, scale.of_a_cell(cells.texts.shape[1]))
    with _naming(file):
        if not 0 < is_blocked.mean() <= 1 - _LEAST_FLOOR:
            raise InputError(
                "it shows no floor with things on it. The floor must be white, and the rest dark."
            )
        if cell_m is None:
            raise InputError(
                "a picture has no scale. Give the width of the whole picture (store.floor.width_m)."
            )
        return floor_of_obstacles(is_blocked, cell_m, is_unseen)


@contextmanager
def _naming(file: File) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(
            str(error) if str(error).startswith(file.name) else f"{file.name}: {error}"
        ) from None
