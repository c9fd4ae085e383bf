"""Every input of a scenario, in words."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from storefill.advice.unknowns import likely
from storefill.demand import waves_of
from storefill.demand.week import baskets_of, orders_by_hour
from storefill.economics.cashflow import PURCHASE, SUBSCRIPTION, ways_to_pay
from storefill.floorplan import layout_of
from storefill.memo import digest
from storefill.policies.catalogue import describe
from storefill.scenario import Scenario
from storefill.scenario.base import is_share
from storefill.scenario.experiment import ONLY_FOR_WAVES
from storefill.scenario.provenance import Source
from storefill.scenario.ranges import ORDERS
from storefill.scenario.real_store import ASSUMPTIONS, GOODS, IN_A_WAVE_TOO
from storefill.scenario.store import example_points
from storefill.scenario.usual import ways_on_offer
from storefill.text import day, floor, hours, rota, sentences, words
from storefill.week.baseline import is_fitted

_GROUPS = {
    "store": "Store",
    "orders": "Orders",
    "shoppers": "Shoppers",
    "fleet": "Cobots and pickers",
    "picking": "Picking",
    "back_room": "Back room",
    "decision": "Search",
    "week": "Week",
    "economics": "Money",
    "pilot": "Count of helpers",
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
    "picking.batching": {
        "oldest": "The oldest, by when they are due",
        "alike": "Those with items near each other",
    },
    "picking.route": {"aisle_by_aisle": "Aisle by aisle", "shortest": "The shortest for each trip"},
    "economics.offered": {
        "both": "Subscription or purchase",
        "subscription": "Subscription only",
        "purchase": "Purchase only",
    },
    "economics.basis": {
        "fleet": "The fleet that I enter",
        "recommended": "The cheapest fleet",
        "week": "The cheapest fleet for my week",
    },
}


_ONLY_IF_SET = (
    "week.picking_starts", "week.first_slot", "week.last_slot", "week.handover_minutes", "week.least_on_duty",
    "picking.runs", "picking.join_seconds", "picking.trolleys", "picking.walking_share", "economics.quoted_cobots",
)  # fmt: skip
_OF_BUYING = ("cobot_price", "maintenance_share", "cobot_life_years", "resale_share")
_ONLY_FOR_ADVICE = ("pilot.", "economics.volume_growth", "economics.peak_", "economics.quoted_cobots")
ENTERED, DEFAULT, GUESS, UNKNOWN = "entered", "example", "guess", "unknown"
_SOURCES: dict[Source | None, str] = {
    "export": "from your export",
    "count": "from your count",
    "pick log": "from your log",
    "routine": "usual",
    "empty": "",
    "example": "",
    None: "",
}


class Assumption(NamedTuple):
    group: str
    label: str
    value: str
    source: str  # ENTERED, DEFAULT, GUESS or UNKNOWN, or the upload or count that it came from


def assumptions(scenario: Scenario, ranges: Mapping[str, str] | None = None) -> list[Assumption]:
    """The inputs that a figure uses, and no others: for the advice, with its `ranges`, or else for constant load.

    Large inputs get a summary.
    """
    in_use = scenario
    if ranges is not None:
        scenario = scenario.replace({"economics.basis": "week"})
        in_use = likely(scenario)
    rows = [row for row, _ in _summaries(scenario)]
    unused = tuple(_unused(in_use))
    for path in Scenario.settings():
        table, label = path.split(".")[0], Scenario.field(path).title or path
        if ranges and path in ranges:
            rows.append(Assumption(_GROUPS[table], label, ranges[path], UNKNOWN))
        elif table in _GROUPS and not path.startswith(unused):
            is_guess = path in scenario.guessed or in_use.get(path) != scenario.get(path)
            is_entered = scenario.is_set(path) and scenario.source_of(path) != "example"
            source = ENTERED if is_entered else GUESS if is_guess else DEFAULT
            rows.append(
                Assumption(_GROUPS[table], label, shown(in_use, path), source_shown(scenario, path) or source)
            )
    return sorted(rows, key=lambda row: list(_GROUPS.values()).index(row.group))


def fingerprints(scenario: Scenario) -> dict[tuple[str, str], str]:
    """A digest of each large input, such as the floor, by the group and label of its row among the assumptions."""
    return {
        (row.group, row.label): digest(data)
        for row, data in _summaries(scenario.replace({"economics.basis": "week"}))
    }


def _summaries(scenario: Scenario) -> list[tuple[Assumption, Any]]:
    """Each with the data that it stands for."""
    store, week, layout = scenario.store, scenario.week, layout_of(scenario.store)

    def row(group: str, label: str, value: str, is_entered: bool, data: Any) -> tuple[Assumption, Any]:
        return Assumption(group, label, value, ENTERED if is_entered else DEFAULT), data

    visits = tuple(
        (point.name, point.visit_share, point.dwell_s, point.online_share) for point in store.points
    )
    plan = store.plan
    is_own_layout = bool(
        store.kind != "plan" or plan.moves or plan.closed or plan.start_at or plan.dropoff_at
    )
    rows = [
        row(
            "Store",
            "Shelves with their traffic",
            f"{len(visits):,}",
            store.points != example_points(),
            visits,
        ),
    ]
    if is_own_layout:
        metres = layout.distances_m, layout.cobot_distances_m
        rows.append(row("Store", "Your own layout", floor.walks(layout, False), True, metres))
    if scenario.economics.basis != "week":
        waves = waves_of(scenario)
        items = tuple((wave.points, wave.items) for wave in waves)
        return [
            *rows,
            row("Orders", "Waves", sentences.waves(waves), scenario.is_set("orders.source"), items),
        ]
    baskets = baskets_of(scenario)
    is_uploaded = bool(baskets.points.size)
    kind = f"{len(baskets.sizes):,} uploaded orders" if is_uploaded else "Typical baskets"
    value = f"{kind} of {words.mean(baskets.mean)} items"
    rows.append(row("Orders", "What is ordered", value, is_uploaded, baskets.key))
    if others := hours.other_days(week):
        rows.append(row("Week", "Days with other hours", others, True, others))
    if week.fixed_shifts:
        rows.append(
            row(
                "Week",
                "Fixed shifts",
                rota.counted(week.fixed_shifts),
                True,
                week.model_dump()["fixed_shifts"],
            )
        )
    if week.source != "shape":
        by_hour = orders_by_hour(scenario)
        label = Scenario.field("week.orders").title or ""
        rows.append(row("Week", label, f"{by_hour.sum():,.0f}", True, (by_hour, week.typed_shoppers)))
    return rows


def _unused(scenario: Scenario) -> list[str]:
    """Paths, or how they begin."""
    prices, orders = scenario.economics, scenario.orders
    unused = _unused_by_the_week(scenario) if prices.basis == "week" else _unused_by_waves(scenario)
    if scenario.store.kind == "plan":
        unused += ["store.start", "store.dropoff"]
    else:
        unused.append("store.plan")
    if orders.source != "sampled":
        unused.append("orders.sample")
    if orders.source != "history":
        unused += ["orders.cut", "orders.orders_per_wave", "orders.items_per_wave", "orders.most_waves"]
    ways = ways_on_offer(scenario) if prices.basis == "week" else ways_to_pay(prices)
    if PURCHASE not in ways:
        unused += [f"economics.{key}" for key in _OF_BUYING]
    if SUBSCRIPTION not in ways:
        unused.append("economics.subscription_per_month")
    unused.append(
        "economics.benefits_share" if prices.benefits_share is None else "economics.hourly_benefits"
    )
    if not prices.tax_rate:
        unused.append("economics.depreciation_years")
    return unused


def _unused_by_the_week(scenario: Scenario) -> list[str]:
    week, baskets = scenario.week, baskets_of(scenario.replace({"week.booked_share": 0}))
    idle = {
        "week.orders": week.source != "shape",
        "shoppers.per_hour": week.source == "typed" and week.typed_shoppers is not None,
        "orders.items_per_order": baskets.points.size > 0,
        "week.booked_share": baskets.booked_share > 0,
        "week.pick_ahead_hours": baskets.booked_share > 0 or not week.booked_share,
        "week.next_day_share": not (baskets.booked_share or week.booked_share),
        "week.other_hours": not week.other_hours,
        **{path: scenario.get(path) == Scenario.field(path).default for path in _ONLY_IF_SET},
        "back_room.": not scenario.back_room.products,
        "fleet.charge_hours": scenario.fleet.run_hours is None,
        "picking.missing_seconds": not scenario.picking.missing_share,
        **dict.fromkeys(
            ("picking.tote_items", "picking.batching", "picking.route", "picking.zones"),
            scenario.picking.totes is None,
        ),
    }
    return [*ONLY_FOR_WAVES, *(path for path, is_idle in idle.items() if is_idle)]


def _unused_by_waves(scenario: Scenario) -> list[str]:
    unused = [
        "week.",
        *_ONLY_FOR_ADVICE,
        *(path for name, paths in ASSUMPTIONS.items() if name not in IN_A_WAVE_TOO for path in paths),
    ]
    if scenario.economics.basis == "recommended":
        unused += ["fleet.cobots", "fleet.pickers", "economics.baseline_pickers", "simulation.policy"]
    return unused


def with_labels(message: str) -> str:
    """An error for a page, where inputs go by their labels and not by their keys."""
    labels = {path: Scenario.field(path).title for path in Scenario.settings()}
    labels["week.fixed_shifts"] = "Fixed shifts"
    message = re.sub(rf"^({'|'.join(_GROUPS)}|risk): (.)", lambda start: start[2].upper(), message)
    message = re.sub(
        r"less than or equal to 1, but is \S+ \((\S+)\)\. It is a share, where 1 means 100%",
        r"at most 100%, but is \1",
        message,
    )
    return re.sub(
        r"\b[a-z]+(\.[a-z_]+)+", lambda key: f"“{labels[key[0]]}”" if key[0] in labels else key[0], message
    )


def source_shown(scenario: Scenario, path: str) -> str:
    """Where the value in a field came from, or nothing where it was typed or is a default."""
    if path == ORDERS and scenario.week.source != "shape":
        is_uploaded = scenario.week.source == "history"
        return _SOURCES["export" if is_uploaded else scenario.source_of("week.typed_orders")]
    if path == "orders.items_per_order" and baskets_of(scenario).points.size:
        return _SOURCES[scenario.source_of("orders.history") or "export"]
    return (
        "" if path == "pilot.guess" else _SOURCES[scenario.source_of(path)]
    )  # which a count only starts from


def shown(scenario: Scenario, path: str) -> str:
    if is_fitted(scenario, path):
        return "fitted to the paid hours"
    if path in _WIDENING and not scenario.is_set(path) and scenario.economics.basis == "week":
        return "no limit"
    return written_out(path, scenario.get(path))


def written_out(path: str, value: Any) -> str:
    if path in CHOICES:
        return CHOICES[path][value]
    if path == "picking.runs":
        return day.runs(value)
    if path == "simulation.policy":
        return describe(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return f"{100 * value if is_share(Scenario.field(path)) else value:,.10g}"
    if isinstance(value, tuple):
        return ", ".join(value) or ("none" if path in GOODS else "all")
    return "not set" if value is None else str(value)
