"""What the cells of a grid mean: walls, shelves and floor; or counts of shoppers."""

from collections.abc import Mapping, Sequence

import numpy as np

from storefill.errors import InputError, did_you_mean
from storefill.floorplan.drawn.raster import floor_of_marks, floor_of_obstacles
from storefill.importers.floors.grids import Cells, read_cells
from storefill.importers.tables.numbers import Numbers
from storefill.importers.tables.sheet import File
from storefill.scenario.floor import Floor
from storefill.spelling import fold, header_key

_FLOOR, _WALL, _SHELF = "floor", "wall", "shelf"
_WORDS = {
    _FLOOR: "floor crossable free aisle walkway walkable open empty door entrance f d . - _ 0 0.0 0,0 false",
    _WALL: "wall walls blocked obstacle occupied pillar counter checkout till w c # x @ t * 1 1.0 1,0 true",
    _SHELF: "shelf shelves shelving rack gondola island s i 2 2.0 2,0",
}
_MEANING = {word: meaning for meaning, words in _WORDS.items() for word in words.split()} | {"": _FLOOR}
_KIND_HEADINGS = ("description", "kind", "type", "cell", "class", "label")
_COUNT_HEADINGS = ("s", "count", "counts", "steps", "shoppers", "visits", "traffic")
# Without a scale, a fine grid is taken for a survey with cells of this size. A coarser one is refused.
_SURVEY_CELL_M, _FEWEST_SURVEY_CELLS = 0.2, 100


def read_marks(file: File) -> Cells:
    def kinds(columns: Mapping[str, list[str]]) -> str:
        known = [name for name, own in columns.items() if {_WALL, _SHELF} & set(map(fold, set(own)))]
        return _only(file, known or _headed(columns, _KIND_HEADINGS), "says wall, shelf or floor", "kind")

    return read_cells(file, kinds)


def floor_of_cells(cells: Cells, departments: Sequence[str], cell_m: float | None) -> Floor:
    """A cell may name a department, and is then a shelf of it."""
    names, meanings = {fold(name): name for name in departments}, {}
    for text in set(cells.texts.ravel()) - {None}:
        meanings[text] = _MEANING.get(fold(text)) or names.get(fold(text))
    for text in sorted(text for text, meaning in meanings.items() if meaning is None)[:1]:
        hint = did_you_mean(fold(text), [*_WORDS, *names])
        raise cells.error(
            text, f"'{text[:40]}' is not wall, shelf, floor or a department. Write one of those.{hint}"
        )
    # A list of the floor's cells leaves out what is outside. A list of obstacles leaves out the floor.
    meanings[None] = _WALL if _FLOOR in meanings.values() else _FLOOR
    meant = np.frompyfunc(meanings.get, 1, 1)(cells.texts)
    is_wall, is_blocked = meant == _WALL, meant != _FLOOR
    if is_blocked.all() or not is_blocked.any():
        raise InputError(
            "it needs both floor and things that stand on it. Mark cells as wall, shelf or floor."
        )

    is_shelf, given_m = is_blocked & ~is_wall, cell_m or cells.cell_m
    if given_m is None and max(meant.shape) < _FEWEST_SURVEY_CELLS:
        raise InputError("the size of its cells is not known. Give it in metres (store.floor.cell_m).")
    size_m = given_m or _SURVEY_CELL_M
    areas = {name: meant == name for name in departments if name in meanings.values()}
    floor = (
        floor_of_marks(is_wall, is_shelf, areas, size_m)
        if is_shelf.any()
        else floor_of_obstacles(is_wall, size_m)
    )
    return floor.replace({"is_scale_guessed": given_m is None})


def read_counts(file: File) -> np.ndarray:
    """[row from the top, column]. An empty cell counts nobody."""
    cells = read_cells(
        file, lambda columns: _only(file, _headed(columns, _COUNT_HEADINGS), "holds the counts", "count")
    )
    texts = sorted(set(cells.texts.ravel()) - {None, ""})
    numbers, counts = Numbers(texts, cells.sheet), dict.fromkeys([None, ""], 0.0)
    for text in texts:
        try:
            counts[text] = numbers.read(text)
        except InputError as error:
            raise cells.error(text, str(error)) from None
        if not 0 <= counts[text] <= 1e12:
            raise cells.error(text, f"'{text}' is no count. Write the number of shoppers, 0 or more.")
    return np.asarray(np.frompyfunc(counts.get, 1, 1)(cells.texts), float)


def _headed(columns: Mapping[str, list[str]], headings: Sequence[str]) -> list[str]:
    """All, if none has such a heading."""
    return [name for name in columns if header_key(name) in headings] or list(columns)


def _only(file: File, names: Sequence[str], what: str, heading: str) -> str:
    if len(names) != 1:
        raise InputError(f"{file.name} needs one column that {what}. Head that one '{heading}'.")
    return names[0]
