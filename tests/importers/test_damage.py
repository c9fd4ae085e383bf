"""Files and floors that are damaged at random give a result or a clear refusal, and never a traceback."""

import os
import random
import re

import pytest

from storefill import InputError
from storefill.floorplan import layout_of
from storefill.importers.floors.maps import Scale, read_map
from storefill.importers.rotas import read_rota
from storefill.importers.tables.sheet import File
from storefill.scenario.store import Store
from tests.importers.readers import READERS, SAMPLES
from tests.importers.test_cases import CASES
from tests.importers.test_floors import FORMS

ROUNDS = int(os.environ.get("DAMAGE_ROUNDS", "6"))
ODD = [
    b"",
    b"-1",
    b"0",
    b"1e999",
    b"9" * 30,
    b"nan",
    b'"',
    b"\\",
    b"\0",
    b"\xff",
    b"\n",
    b",",
    b";",
    b"24:00",
    b"\xc2\xb2",
]
NOT_OURS = re.compile("validation error|Tuple should|String should|Traceback")


def damaged(data, chance):
    for _ in range(chance.randint(1, 4)):
        cells, lines = re.split(rb"([,;\t\n=])", data), data.split(b"\n")
        at, line = chance.randrange(len(data) + 1), chance.randrange(len(lines))
        cells[chance.randrange(len(cells))] = chance.choice([*ODD, chance.choice(cells)])
        data = chance.choice([
            b"".join(cells),
            b"".join(cells),
            data[:at],
            data[:at] + chance.randbytes(1) + data[at + 1 :],
            b"\n".join(lines[:line] + lines[line + 1 :]),
            b"\n".join(lines[: line + 1] + lines[line:]),
        ])  # fmt: skip
    return data


def survives(read, files, seed):
    chance = random.Random(seed)
    for _ in range(ROUNDS):
        hit = chance.choice(files)
        broken = [File(one.name, damaged(one.data, chance)) if one is hit else one for one in files]
        try:
            outcome = read(*broken)
        except InputError as refusal:
            outcome = refusal
        if isinstance(outcome, InputError):
            assert str(outcome).endswith((".", "?")) and not NOT_OURS.search(str(outcome))


def tables_in(*folders):
    found = (path for folder in folders for path in sorted((CASES / folder).glob("*.*")))
    return [path for path in found if path.name != "expected.csv" and path.stat().st_size < 20_000]


CASES_OF = {
    "orders": tables_in(".", "exports", "files"),
    "tally": tables_in("tallies", "files/tallies"),
    "chain": tables_in("files/stores"),
    "rota": tables_in("rotas"),
}


@pytest.mark.parametrize("kind", [*READERS, "rota"])
def test_a_damaged_file(kind):
    read = READERS.get(kind) or (lambda file: read_rota(file, (), 0))
    for path in [*SAMPLES.glob(f"{kind}.*"), *CASES_OF.get(kind, ())]:
        survives(read, [File.at(path)], path.name)


@pytest.mark.parametrize("form", FORMS)
def test_a_damaged_floor(form):
    def read(*files):
        return layout_of(Store(floor=read_map(files, ["produce"], Scale(width_m=12))))

    survives(read, FORMS[form](), form)
