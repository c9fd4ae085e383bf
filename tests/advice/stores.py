"""Stores for the advice, for tests and benchmarks alike."""

import numpy as np

from storefill import Scenario
from storefill.importers.scenario_file import examples
from storefill.scenario.editing import with_pilot
from tests.week.stores import BRITISH

QUICK = {"decision.effort": "quick"}
SURE, CLOSE, HOPELESS, NEXT_DAY = (store.replace(QUICK) for store in examples().values())
BRITISH_COUNTED = with_pilot(BRITISH.replace(QUICK), {"asked": 240, "helped": 58})
TINY = Scenario().replace(
    {"week": {"orders": 60, "opens": 9, "closes": 13}, "decision": {"most_cobots": 2, "effort": "quick"}}
)


def untuned_store(seed):
    """What a manager might enter. No constant was chosen on these. Some know their pick rate, and some have counted."""
    random = np.random.default_rng([seed, 30])
    store = Scenario().replace({
        "name": f"Store {seed}",
        "store.plan": {"aisles": int(random.integers(12, 28)), "aisle_length_m": int(random.integers(25, 50))},
        "orders.items_per_order": int(random.integers(14, 30)),
        "shoppers.per_hour": int(random.integers(150, 500)),
        "week": {
            "orders": int(random.integers(600, 1300)),
            "opens": int(random.integers(8, 10)),
            "closes": int(random.integers(18, 21)),
            "promise_hours": int(random.integers(2, 5)),
            "booked_share": float(random.choice([0, 0.4, 0.8])),
        },
        **[{}, {"picking.items_per_hour": int(random.integers(65, 100))}][seed % 2],
        "economics": {
            "hourly_wage": int(random.integers(16, 26)),
            "subscription_per_month": int(random.integers(300, 700)),
            "deployment_cost": 20_000,
            "integration_cost": 0,
        },
    })  # fmt: skip
    return with_pilot(store, {"asked": 300, "helped": int(random.integers(90, 190))}) if seed % 3 else store
