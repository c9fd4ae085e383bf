"""A robot's map as ROS keeps it: a picture, and a YAML file with its scale and the meaning of its greys."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import yaml

from storefill.errors import InputError
from storefill.importers.floors.pictures import WHITE, greys
from storefill.importers.tables.decoding import decode, detect_encoding
from storefill.importers.tables.sheet import File

SUFFIXES = ("yaml", "yml")
_UNSEEN = 205  # the grey of what the robot never saw
_OCCUPIED = 0.5  # the chance from which a blocked pixel was seen to be
_MODES = ("trinary", "scale", "raw")
_MOST_BYTES = 100_000


@dataclass(frozen=True)
class Description:
    image: str
    cell_m: float
    is_negated: bool
    free_below: float  # the chance that a pixel is occupied
    is_raw: bool  # then a pixel holds that chance in percent

    def cells(self, picture: File) -> tuple[np.ndarray, np.ndarray]:
        """Which are blocked, and which were never seen. Those count as blocked, as the inside of a shelf is one."""
        grey = greys(picture, _UNSEEN)
        if self.is_raw:
            return grey >= 100 * self.free_below, grey > 100
        darkness = grey if self.is_negated else WHITE - grey
        is_blocked = (darkness >= WHITE * self.free_below) | (grey == _UNSEEN)
        return is_blocked, is_blocked & (darkness < WHITE * _OCCUPIED) | (grey == _UNSEEN)


def read_description(file: File) -> Description:
    data = file.data[:_MOST_BYTES]
    try:
        # Every value is read as text, so that nothing in the file is built or run.
        keys = yaml.load(decode(data, file.name, detect_encoding(data, file.name)), yaml.BaseLoader)
    except (yaml.YAMLError, RecursionError):
        keys = None
    keys = {str(key).lower(): value for key, value in keys.items()} if isinstance(keys, dict) else {}
    if not isinstance(keys.get("image"), str):
        raise InputError(
            f"{file.name} does not describe a robot's map. It needs the lines 'image: map.pgm' and 'resolution: 0.05'."
        )
    if (mode := str(keys.get("mode", _MODES[0])).lower()) not in _MODES:
        raise InputError(f"{file.name}: the mode '{mode[:20]}' is not known. Write {' or '.join(_MODES)}.")
    return Description(
        image=keys["image"].replace("\\", "/").replace("\0", ""),
        cell_m=_number(file, keys, "resolution", None),
        is_negated=str(keys.get("negate")).lower() in ("1", "true", "yes"),
        free_below=_number(file, keys, "free_thresh", "0.196"),
        is_raw=mode == "raw",
    )


def _number(file: File, keys: dict[str, Any], key: str, default: str | None) -> float:
    text = keys.get(key, default)
    try:
        value = float(text.replace(",", ".")) if isinstance(text, str) else math.nan
    except ValueError:
        value = math.nan
    if not 0 < value <= 1:
        raise InputError(
            f"{file.name}: '{key}' should be a number above 0 and up to 1, such as {default or 0.05}."
        )
    return value
