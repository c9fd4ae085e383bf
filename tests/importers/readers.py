"""Each reader, giving plain values for the files in tests/samples."""

from storefill.demand.matching import coverage
from storefill.importers.chain_file import read_chain
from storefill.importers.orders.guessing import guess_columns, likeliest_tabs
from storefill.importers.orders.order_files import read_orders
from storefill.importers.orders.reading import Settings
from storefill.importers.scenario_file import read_scenario
from storefill.importers.store_files import read_distances, read_points
from storefill.importers.tables.sheet import File, Sheet
from storefill.importers.tally_file import read_tally
from storefill.importers.wave_files import read_arrivals, read_waves
from storefill.scenario.store import Store
from tests.support import ROOT

SAMPLES = ROOT / "tests" / "samples"
STORE = Store(points=read_points(File.at(SAMPLES / "points.csv")), start="in", dropoff="in")


def export(file, store=STORE, /, **options):
    sheet = likeliest_tabs(Sheet(file, [point.name for point in store.points]), store)
    return read_orders(sheet, guess_columns(sheet, store), Settings(**options))


def _orders(file):
    imported = export(file)
    found, history = coverage(imported.history, STORE, ()), imported.history
    return {
        "orders": imported.orders,
        "by_point": found.by_point,
        "unmatched": {name.lower(): items for name, items in found.unmatched.items()},
        "skipped": {reason: len(lines) for reason, lines in imported.skipped.items()},
        "times_s": history.times_s and sorted(history.times_s.values[:, 0].tolist()),
    }


def _chain(file):
    branches, _, errors = read_chain(file)
    return [one.replace({"name": one.name.lower()}) for one in branches], errors


READERS = {
    "points": lambda file: [tuple(str(value).lower() for _, value in point) for point in read_points(file)],
    "distances": lambda file: read_distances(file, STORE.ids).values.tolist(),
    "waves": lambda file: [(wave.wave, wave.points, wave.items) for wave in read_waves(file, STORE.ids)],
    "arrivals": lambda file: read_arrivals(file, STORE.ids),
    "orders": _orders,
    "baskets": _orders,
    "counts": _orders,
    "tally": read_tally,
    "chain": _chain,
    "scenario": lambda file: (
        read_scenario(file).model_dump_json(exclude_defaults=True, exclude={"store": {"points"}}).lower()
    ),
}
