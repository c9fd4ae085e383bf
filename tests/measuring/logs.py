"""Made-up pick logs: those in `cases`, and more from a small simulator that shares no code with the product."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from storefill import Scenario
from storefill.importers.picklogs.reading import open_log, read_log
from storefill.importers.tables.sheet import File
from storefill.measuring.measures import measure
from storefill.paths import DATA

CASES = Path(__file__).parent / "cases"
EXPECTED = pd.read_csv(CASES / "expected.csv", index_col="file")
NAMES = [
    "Zelda Quixley",
    "Ottoline Varnish",
    "Barnaby Thrupp",
    "Ignatius Plum",
    "Wilhelmina Oxbow",
    "Cosmo Drizzle",
]


def case(name):
    return DATA / "made_up_pick_log.csv" if name == "three_totes.csv" else CASES / name


def store_of(aisles, aisle_length_m):
    if np.isnan(aisles):
        return Scenario()
    return Scenario().replace({"store.plan": {"aisles": int(aisles), "aisle_length_m": aisle_length_m}})


def as_file(table, name="log.csv", **options):
    return File(name, table.to_csv(index=False, **options).encode())


def measured(table, store=None):
    return measure(
        read_log(*open_log(table if isinstance(table, File) else as_file(table))), store or Scenario()
    )


class MadeUp(NamedTuple):
    scans: pd.DataFrame
    store: Scenario
    truth: dict


def made_up(seed, days=12, orders_a_day=48, totes=None, pickers=3):
    """Pickers go up one aisle and down the next. A fifth of the stores have a cross aisle."""
    random = np.random.default_rng([32, seed])
    aisles, length_m, bays = (
        int(random.integers(8, 26)),
        float(random.integers(18, 45)),
        int(random.integers(8, 20)),
    )
    speed, pick_s, pack_s = random.uniform(0.6, 1.2), random.uniform(10, 28), random.uniform(90, 300)
    own_totes, lines_an_order = int(random.integers(2, 9)), random.uniform(8, 25)
    walkways = np.linspace(0, length_m, 3 if seed % 5 == 4 else 2)
    popularity, totes = random.lognormal(0, 1, aisles * bays), totes or own_totes
    truth, trips = dict.fromkeys(("walking_s", "picking_s", "between_s"), 0.0), []

    for day in range(days):
        random = np.random.default_rng([seed, day])
        sizes = 1 + random.negative_binomial(4, 4 / (3 + lines_an_order), orders_a_day)
        order = day * orders_a_day + np.repeat(np.arange(orders_a_day), sizes)
        aisle, bay = np.divmod(
            random.choice(aisles * bays, len(order), p=popularity / popularity.sum()), bays
        )
        pieces, is_missing = random.choice([1, 1, 1, 1, 2, 3], len(order)), random.random(len(order)) < 0.04
        free_s = 86_400.0 * day + 3600 * 7 + 300 * np.arange(pickers)
        for batch in range(-(-orders_a_day // totes)):
            own = np.flatnonzero(order % orders_a_day // totes == batch)
            own = own[np.lexsort([np.where(aisle[own] % 2, -bay[own], bay[own]), aisle[own]])]
            x, y = (np.r_[0, one, 0] for one in (3.0 * aisle[own], (bay[own] + 0.5) / bays * length_m))
            around = np.min([abs(y[1:] - at) + abs(y[:-1] - at) for at in walkways], axis=0)
            walks_s = np.where(np.diff(x) == 0, abs(np.diff(y)), abs(np.diff(x)) + around) / speed
            walks_s *= random.lognormal(-0.02, 0.2, len(walks_s))
            picks_s = (pick_s + 4 * (pieces[own] - 1) + 50 * is_missing[own]) * random.gamma(
                4, 1 / 4, len(own)
            )
            between_s, picker = pack_s * len(set(order[own])) * random.gamma(16, 1 / 16), int(free_s.argmin())
            times_s = free_s[picker] + np.cumsum(walks_s[:-1] + picks_s)
            free_s[picker] = times_s[-1] + walks_s[-1] + between_s + 1200 * (random.random() < 0.08)
            for key, seconds in zip(
                truth, (walks_s.sum(), walks_s.sum() + picks_s.sum(), between_s), strict=True
            ):
                truth[key] += seconds
            same = (np.full(len(own), one) for one in (picker, len(trips) + 1))
            trips.append([*same, times_s, order[own], aisle[own], bay[own], pieces[own], is_missing[own]])

    picker, trip, times_s, order, aisle, bay, pieces, is_missing = map(
        np.concatenate, zip(*trips, strict=True)
    )
    places = [f"{one // bays + 1:02}-{one % bays + 1:02}" for one in range(aisles * bays)]
    scans = pd.DataFrame({
        "Picker": np.array([f"{NAMES[n % 6]}{n // 6 or ''}" for n in range(pickers)])[picker],
        "Scanned at": pd.Timestamp("2026-05-04") + pd.to_timedelta(times_s.round(), "s"),
        "Pick list": trip,
        "Order no": 5000 + order,
        "Location": np.array(places)[aisle * bays + bay],
        "Qty": pieces,
        "Result": np.where(is_missing, "Not found", "OK"),
    }).sort_values("Scanned at", kind="stable")  # fmt: skip
    truth = {
        "orders": days * orders_a_day,
        "lines": len(scans),
        "items": pieces.sum(),
        "trips": len(trips),
        "totes": totes,
        "items_per_hour": 3600 * pieces.sum() / truth["picking_s"],
        "walking_share": truth["walking_s"] / truth["picking_s"],
        "pack_minutes": truth["between_s"] / 60 / days / orders_a_day,
        "hours": (truth["picking_s"] + truth["between_s"]) / 3600,
    }
    return MadeUp(scans.reset_index(drop=True), store_of(aisles, length_m), truth)


def delayed(scans, which, seconds, picker="Picker", time="Scanned at"):
    """With so many more seconds before these scans, which puts off the rest of the picker's day."""
    delays = pd.Series(np.where(which, seconds, 0.0), scans.index)
    later = delays.groupby([scans[picker], scans[time].dt.date]).cumsum()
    return scans.assign(**{time: scans[time] + pd.to_timedelta(later.round(), "s")})


def slowed(scans, from_day, factor, time="Scanned at"):
    """From that day on, everything takes so many times as long."""
    first = scans.groupby(scans[time].dt.date)[time].transform("min")
    is_later = (scans[time] - scans[time].min().normalize()).dt.days >= from_day
    return scans.assign(
        **{time: scans[time].where(~is_later, (first + (scans[time] - first) * factor).dt.round("s"))}
    )
