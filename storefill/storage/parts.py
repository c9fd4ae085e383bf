"""A scenario's file, stored in pieces. Equal pieces are stored once, so a version costs only what it changes."""

import re
import tomllib
import zlib
from functools import lru_cache
from itertools import groupby

from storefill.errors import InputError
from storefill.memo import Memo, digest
from storefill.scenario import Scenario
from storefill.scenario.formats import scenario_of, upgraded
from storefill.scenario.writing import toml_parts
from storefill.storage.database import Database
from storefill.storage.schema import Connection

Digests = tuple[str, ...]
Piece = tuple[str, bytes]  # a digest, and the compressed text

_LARGE_CHARACTERS = 4000
_NAME = "The stored scenario"
known: Memo[Scenario] = Memo(16)  # by their digests, as a large export takes seconds to read


def digests_of(scenario: Scenario) -> Digests:
    return tuple(name for name, _ in _pieces(scenario))


def _pieces(scenario: Scenario) -> list[Piece]:
    return [piece for text in toml_parts(scenario) for piece in _cut(text)]


@lru_cache(maxsize=64)
def _cut(text: str) -> list[Piece]:
    """Each large table is a piece, such as an export or a picture, and so are the small ones between them."""
    sections = re.split(r"\n(?=\[)", text)
    sections = [sections[0], *(f"\n{section}" for section in sections[1:])]
    tables = ["".join(run) for _, run in groupby(sections, lambda section: section[: section.find("]")])]
    texts = []
    for is_large, run in groupby(tables, lambda table: len(table) > _LARGE_CHARACTERS):
        own = list(run)
        texts += own if is_large else ["".join(own)]
    return [(digest(one), zlib.compress(one.encode(), 1)) for one in texts if one]


def write(connection: Connection, scenario: Scenario) -> list[str]:
    """Store the pieces that are new, and return the digests of all, in the file's order."""
    pieces = _pieces(scenario)
    names, by_name = [name for name, _ in pieces], dict(pieces)
    stored = connection.execute("SELECT digest FROM scenario_parts WHERE digest IN ?", [names]).fetchall()
    for name in by_name.keys() - {name for (name,) in stored}:
        connection.execute("INSERT INTO scenario_parts VALUES (?, ?)", [name, by_name[name]])
    known.get(tuple(names), lambda: scenario)
    return names


def read(database: Database, digests: Digests) -> Scenario:
    def unpacked() -> Scenario:
        found = dict(
            database.read("SELECT digest, toml FROM scenario_parts WHERE digest IN ?", list(digests))
        )
        if not found.keys() >= set(digests):
            raise InputError(
                f"{_NAME} cannot be read just now. Try again, or open a file that you downloaded."
            )
        tables = tomllib.loads(b"".join(zlib.decompress(found[name]) for name in digests).decode())
        return scenario_of(upgraded(tables, _NAME), _NAME)

    return known.get(digests, unpacked)


def drop_unused(connection: Connection) -> None:
    used = "SELECT unnest(parts) FROM scenarios UNION SELECT unnest(parts) FROM versions"
    connection.execute(f"DELETE FROM scenario_parts WHERE digest NOT IN ({used})")
