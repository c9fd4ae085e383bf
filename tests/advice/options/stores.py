"""Stores with room for options, for tests and benchmarks alike."""

import numpy as np

from storefill import Scenario
from storefill.advice.options.kinds import built_in
from storefill.scenario.differences import with_terms

# Pickers fetch one order at a time, on a short day.
ONE_AT_A_TIME = Scenario().replace({
    "week": {"opens": 9, "closes": 15, "orders": 500},
    "picking": {"totes": 1, "batching": "oldest", "route": "aisle_by_aisle"},
    "decision.effort": "quick",
})  # fmt: skip


def store_with_room(seed):
    """Of any size and way of picking. Some know their pick rate, and some their paid hours."""
    random = np.random.default_rng([seed, 21])
    orders, items = int(random.integers(400, 2000)), int(random.integers(10, 26))
    knows = [
        {},
        {"picking.items_per_hour": 70},
        {"week.paid_hours": round(60 + orders * (items / 55 + 0.07))},
    ]
    return Scenario().replace({
        "store.plan": {"aisles": int(random.integers(8, 28)), "aisle_length_m": int(random.integers(20, 55))},
        "orders.items_per_order": items,
        "week": {
            "orders": orders,
            "opens": int(random.integers(6, 10)),
            "closes": int(random.integers(18, 23)),
            "promise_hours": int(random.integers(2, 5)),
            "booked_share": float(random.choice([0, 0.3, 0.7])),
        },
        "picking": {
            "totes": [6, 1, 4, 2, 8][seed % 5],
            "batching": "oldest",
            "route": str(random.choice(["aisle_by_aisle", "aisle_by_aisle", "shortest"])),
            "pack_minutes": int(random.integers(2, 6)),
        },
        "simulation.seed": seed,
        **knows[seed % 3],
    })  # fmt: skip


def priced(store, **upfront):
    for key, price in upfront.items():
        store = with_terms(store, key, {"upfront": price})
    return store


def only(store, *keys):
    for option in built_in():
        store = with_terms(store, option.key, {"allowed": option.key in keys})
    return store


CHEAP_COBOTS = ONE_AT_A_TIME.replace({
    "economics": {"offered": "subscription", "deployment_cost": 0, "integration_cost": 0, "hourly_wage": 30},
    "picking.sort_seconds": 4,
    "decision.most_cobots": 4,
})  # fmt: skip
WITH_TOTES = only(CHEAP_COBOTS, "totes")
