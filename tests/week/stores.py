"""Stores with a week, for tests and benchmarks alike."""

import numpy as np

from storefill import Scenario, load_scenario
from tests.support import ROOT, small

# A short day in the example store, which is quick to search.
SHORT = Scenario().replace({"week": {"opens": 9, "closes": 15, "orders": 500}, "decision.most_cobots": 2})

DIFFERENT = {
    "The example": Scenario(),
    "Small, one-hour promise": Scenario().replace({
        "store.plan": {"aisles": 9, "aisle_length_m": 25, "cross_aisles": 0},
        "week": {"orders": 900, "opens": 8, "closes": 20, "promise_hours": 1},
        "shoppers.per_hour": 120,
    }),
    "Large, few helpers, open late": Scenario().replace({
        "store.plan": {"aisles": 28, "aisle_length_m": 55, "cross_aisles": 2},
        "week": {"orders": 4000, "opens": 7, "closes": 1, "promise_hours": 3},
        "shoppers": {"per_hour": 320, "participation": 0.25},
    }),
}  # fmt: skip

BRITISH, SLOW_PACKING, STALLING = (
    load_scenario(ROOT / "tests" / "stores" / f"{name}.toml")
    for name in ("british", "slow_packing", "stalls_the_search")
)
AS_MOST_STORES = {"picking.totes": 6, "picking.batching": "oldest", "picking.route": "aisle_by_aisle"}
BRITISH_IN_FULL = BRITISH.replace(
    AS_MOST_STORES
    | {"week.days.sun": {"opens": 10, "closes": 16}, "week.paid_hours": 520, "picking.missing_share": 0.05}
)

# Limits of a real store, each to be tightened alone.
TIGHTER = [
    {"picking.pack_minutes": 2},
    {"picking.trolley_items": 20},
    {"picking.totes": 4},
    {"picking.sort_seconds": 5},
    {"picking.missing_share": 0.05},
    {"fleet.unload_seconds": 120},
    {"fleet.cobot_items": 6},
    {"picking.cold_departments": ["frozen", "dairy eggs"], "picking.cold_minutes": 8},
    {"shoppers.wont_pick": ["produce"]},
    {"shoppers.max_items": 2},
    {"shoppers.failure_share": 0.2},
    {"fleet.run_hours": 2},
    {"fleet.availability": 0.7},
    {"week.break_minutes": 45},
    {"orders.items_per_order": 12},
]


def steady(orders_an_hour, participation=0.65):
    """The example store with orders at one rate from 6:00 to 21:00, and 192 shoppers in every open hour."""
    orders = np.zeros((7, 24))
    orders[:, 6:21] = orders_an_hour
    week = {"source": "typed", "typed_orders": orders, "typed_shoppers": np.full((7, 24), 192)}
    return Scenario().replace({"week": week, "shoppers.participation": participation})


def sampled_store(seed):
    """A scenario with a crew in `fleet`, and about as many orders as that crew can pick in waves."""
    random = np.random.default_rng([seed, 168])
    cobots, pickers = int(random.integers(1, 7)) * (seed % 2), int(random.integers(1, 5))
    minutes, promise = [(30, 2), (30, 2), (20, 1), (45, 3), (60, 2), (30, 4)][random.integers(6)]
    item_s, participation = int(random.choice([15, 25, 35])), random.uniform(0.1, 0.9)
    orders = np.zeros((7, 24))
    orders[:, 9:16] = (pickers + cobots * participation / 2) * 340 / (item_s + 14) * random.uniform(0.8, 1.05)
    return Scenario().replace({
        "store.plan": {
            "aisles": int(random.integers(6, 30)),
            "aisle_length_m": random.uniform(20, 60),
            "cross_aisles": int(random.integers(0, 3)),
        },
        "week": {"source": "typed", "typed_orders": orders, "opens": 9, "closes": 17, "promise_hours": promise},
        "picking": {"wave_minutes": minutes, "seconds_per_item": item_s},
        "shoppers": {"participation": participation, "per_hour": random.uniform(100, 400)},
        "fleet": {"cobots": cobots, "pickers": pickers},
        "simulation.seed": seed,
    })  # fmt: skip


def working_store(seed):
    """A sampled store with work at the drop-off, stock-outs, a short day and a closed one. Most have totes."""
    random = np.random.default_rng([seed, 6])
    short, closed = random.choice(["mon", "wed", "sat", "sun"], 2, replace=False)
    return sampled_store(seed).replace({
        "picking.totes": [None, 1, 4, 6][seed // 2 % 4],
        "picking.batching": str(random.choice(["oldest", "alike"])),
        "picking.route": str(random.choice(["aisle_by_aisle", "shortest"])),
        "picking.pack_minutes": random.choice([0, 3, 10]),
        "picking.sort_seconds": random.choice([3, 9]),
        "picking.missing_share": random.uniform(0.02, 0.1),
        "fleet.unload_seconds": random.choice([30, 120]),
        "shoppers.failure_share": random.choice([0, 0.1]),
        "week.break_minutes": 30,
        "week.source": "shape",
        "week.orders": random.uniform(200, 600),
        f"week.days.{short}": {"opens": int(random.choice([7, 11])), "closes": 14},
        f"week.days.{closed}": {"closed": True},
    })  # fmt: skip


RUNS = [["dairy eggs", "meat seafood", "deli"], ["frozen"]]


def grocers_day(seed):
    """A small store with all the inputs of a grocer's day, at any values that can be met."""
    random = np.random.default_rng([seed, 31])
    opens, closes = int(random.integers(7, 10)), int(random.choice([16, 19, 25]))
    starts = opens - int(random.integers(1, 4))
    fixed = [{"day": day, "start_h": starts + 0.25 * (seed % 3), "end_h": starts + 7} for day in range(5)]
    return Scenario().replace({
        "store.plan": {"aisles": int(random.integers(8, 20)), "aisle_length_m": random.uniform(20, 40)},
        "orders.items_per_order": int(random.integers(10, 22)),
        "picking": {
            "totes": int(random.choice([4, 8])),
            "batching": ["oldest", "oldest", "alike"][seed % 3],
            "runs": RUNS[: 1 + seed % 2],
            "join_seconds": random.choice([10, 30]),
            "trolleys": int(random.integers(3, 6)),
            "pack_minutes": random.choice([0, 3]),
            "missing_share": random.choice([0, 0.05]),
        },
        "week": {
            "orders": random.uniform(250, 450),
            "opens": opens,
            "closes": closes % 24,
            "picking_starts": starts,
            "first_slot": opens + random.choice([0, 0.5, 1]),
            "last_slot": (closes - 2) % 24,
            "promise_hours": 3,
            "booked_share": random.choice([0.6, 1]),
            "next_day_share": random.choice([0, 0.5, 1]),
            "pick_ahead_hours": random.choice([4, 20]),
            "pick_on_the_day": True,
            "handover_minutes": random.choice([2, 5]),
            "least_on_duty": int(random.integers(1, 3)),
            "fixed_shifts": fixed,
            "break_minutes": 30,
            "days": {"sun": [{}, {"opens": 10, "closes": 16, "picking_starts": 8}, {"closed": True}][seed % 3]},
        },
        "decision.effort": "quick",
        "simulation.seed": seed,
    })  # fmt: skip


# The seeds of some awkward stores in which pickers can meet the target.
ANSWERED_AWKWARD = (1, 4, 9, 10, 11, 13)


def awkward_store(seed):
    """One-way distances, shelves out of reach or without shoppers, odd trips, and any hours."""
    random = np.random.default_rng([seed, 24])
    count = int(random.integers(1, 12))
    metres = random.uniform(1, 90, (count + 2, count + 2)).round(random.integers(0, 3))
    metres[0] += random.choice([0, 5000], p=[0.8, 0.2])
    minutes = float(random.choice([5, 12.5, 30, 45]))
    opens, closes = [(8, 14), (18, 3), (0, 24), (22, 1)][random.integers(4)]
    return small(
        [1] * count,
        distances=metres,
        shares=[0.5, *random.choice([0, 0.05, 0.5, 1], count - 1)],
        dwell_s=random.choice([0, 10, 60], count),
        fleet__cobot_speed_m_s=random.uniform(0.3, 1.5),
        picking__wave_minutes=minutes,
        picking__seconds_per_item=random.choice([0, 7.3, 25]),
        picking__variability=random.choice([0, 0, 0.8]),
        shoppers__participation=random.choice([0, 0.3, 1]),
        shoppers__max_items=[None, None, 1, 3][random.integers(4)],
        shoppers__seconds_per_item=[None, 40][random.integers(2)],
        decision__fewest_pickers=int(random.integers(0, 3)),
        economics__published_baseline=bool(random.random() < 0.15),
        simulation__seed=seed,
        week={
            "source": "typed",
            "typed_orders": random.uniform(0, random.choice([1, 6, 25]), (7, 24)),
            "typed_shoppers": random.uniform(0, 300, (7, 24)),
            "opens": opens,
            "closes": closes,
            "promise_hours": random.choice([1.5, 4, 24]),
            "dispatch": str(random.choice(["continuous", "continuous", "waves"])),
        },
    )
