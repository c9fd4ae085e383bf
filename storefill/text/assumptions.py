"""Every input of a scenario, in words."""

from collections.abc import Iterator
from typing import Any

from storefill.demand import waves_of
from storefill.floorplan import layout_of
from storefill.memo import digest
from storefill.policies.catalogue import describe
from storefill.scenario import Scenario
from storefill.scenario.base import Part, is_share
from storefill.scenario.real_store import GOODS
from storefill.text import sentences, words

_GROUPS = {
    "store": "Store",
    "orders": "Orders",
    "shoppers": "Shoppers",
    "fleet": "Fleet as entered",
    "picking": "Picking",
    "decision": "Target",
    "week": "Week",
    "economics": "Money",
    "risk": "Ranges",
    "simulation": "Simulation",
}
_WIDENING = ("decision.most_cobots", "decision.most_pickers")
CHOICES: dict[str, dict[Any, str]] = {
    "orders.source": {
        "published": "The study's ten waves",
        "sampled": "Typical baskets at my volume",
        "history": "My uploaded orders",
        "waves": "My own waves",
    },
    "orders.cut": {"time": "By their times", "count": "By a number of orders"},
    "decision.measure": {"items": "Items", "orders": "Complete orders"},
    "week.source": {"shape": "A typical grocer's", "history": "My uploaded orders", "typed": "Typed in"},
    "week.dispatch": {"continuous": "Continuously", "waves": "In waves"},
    "economics.offered": {
        "both": "Subscription or purchase",
        "subscription": "Subscription only",
        "purchase": "Purchase only",
    },
    "economics.basis": {
        "fleet": "My fleet, constant load",
        "recommended": "Best fleet, constant load",
        "week": "Best fleet, my week",
    },
}


def assumptions(scenario: Scenario, fingerprints: bool = False) -> list[tuple[str, str, str]]:
    """Group, label and value. Large inputs get a summary; with a fingerprint, any change in them shows."""
    store, orders, week, waves = scenario.store, scenario.orders, scenario.week, waves_of(scenario)
    layout = layout_of(store)
    visits = tuple(
        (point.name, point.visit_share, point.dwell_s, point.online_share) for point in store.points
    )
    items = tuple((wave.points, wave.items) for wave in waves)
    large: list[tuple[str, str, str, Any]] = [
        ("Store", "Walks", sentences.walks(layout, False), layout.distances_m),
        ("Store", "Shelves and their traffic", words.count(len(visits), "point"), visits),
        ("Orders", "Waves", sentences.waves(waves), items),
    ]
    if week.source == "typed" and week.typed_orders:
        typed = (week.typed_orders, week.typed_shoppers)
        large.append(("Week", "Typed hours", f"{week.typed_orders.values.sum():,.0f} orders", typed))
    rows = [
        (group, label, text + f" [{digest(data)[:4]}]" * fingerprints) for group, label, text, data in large
    ]
    unused = ["store.plan"] * (store.kind != "plan") + ["orders.sample"] * (orders.source != "sampled")
    unused += ["orders.cut", "orders.orders_per", "orders.items_per", "orders.most"] * (
        orders.source != "history"
    )
    unused += ["week.orders"] * (week.source != "shape")
    for table, group in _GROUPS.items():
        for path in _settings(getattr(scenario, table), table):
            if not path.startswith(tuple(unused)) and not (table == "risk" and scenario.get(path) is None):
                of = f"{words.capital(path.split('.')[1].replace('_', ' '))}: " if table == "risk" else ""
                guess = (
                    " (a cautious guess)" if path in scenario.guessed and not scenario.is_set(path) else ""
                )
                rows.append((group, f"{of}{Scenario.field(path).title}", shown(scenario, path) + guess))
    return sorted(rows, key=lambda row: list(_GROUPS.values()).index(row[0]))


def _settings(part: Part, path: str) -> Iterator[str]:
    for key, field in type(part).model_fields.items():
        if field.title:
            yield f"{path}.{key}"
        elif isinstance(inner := getattr(part, key), Part):
            yield from _settings(inner, f"{path}.{key}")


def shown(scenario: Scenario, path: str) -> str:
    value = scenario.get(path)
    if path in CHOICES:
        return CHOICES[path][value]
    if path == "simulation.policy":
        return describe(value)
    if path in _WIDENING and not scenario.is_set(path):
        return f"{value}; no limit for the week"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return f"{100 * value if is_share(Scenario.field(path)) else value:,.10g}"
    if isinstance(value, tuple):
        return ", ".join(value) or ("none" if path in GOODS else "all")
    return "not set" if value is None else str(value)
