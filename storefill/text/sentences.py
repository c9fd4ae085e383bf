"""The answers that pages and commands open with."""

from collections.abc import Mapping, Sequence

from storefill.demand import PickList
from storefill.floorplan import Layout
from storefill.policies.catalogue import describe
from storefill.scenario.store import example_points
from storefill.study.result import Result
from storefill.text import words
from storefill.units import FOOT_M


def pick_rate(result: Result) -> str:
    fleet, minutes = result.scenario.fleet, result.scenario.picking.wave_minutes
    if not result.items:
        return "There are no items to pick. Add some on the Orders page."
    verb = "picks" if fleet.cobots + fleet.pickers == 1 else "pick"
    return (
        f"{words.capital(words.fleet(fleet.cobots, fleet.pickers))} {verb} "
        f"{words.percent(result.pick_rate.mean)} of a wave's items within {minutes:g} minutes."
    )


def best_policy(results: Mapping[str, Result]) -> str:
    best, *others = results.values()
    tied = [other.policy for other in others if not best.versus(other).is_clear]
    if len(tied) == len(others):
        return f"There is no clear difference: every policy picks about {words.percent(best.pick_rate.mean)}."
    tie = f", with no clear difference from {', '.join(tied)}" if tied else ""
    return (
        f"The best policy is “{describe(best.policy)}”: it picks {words.percent(best.pick_rate.mean)}{tie}."
    )


def waves(waves: Sequence[PickList]) -> str:
    items = [wave.total_items for wave in waves]
    if not any(items):
        return "There are no items to pick yet."
    if len(waves) == 1:
        return f"One wave to pick, with {words.count(items[0], 'item')}."
    mean = sum(items) / len(items)
    return f"{len(waves):,} waves to pick, with {mean:,.0f} items on average and {max(items):,} at most."


def walks(layout: Layout, feet: bool) -> str:
    between, home = (
        words.length(metres, feet) for metres in (layout.mean_distance_m, layout.mean_to_dropoff_m)
    )
    return f"An average walk is {between} between shelves, and {home} to the drop-off."


def cut_off(layout: Layout) -> str:
    names = [point.label for point in layout.cut_off]
    listed = ", ".join(names[:12]) + (f" and {len(names) - 12} more" if len(names) > 12 else "")
    return f"Closed passages cut off {listed}. Nobody can pick there until you open a way."


def map_note(layout: Layout) -> str:
    if layout.floor:
        width, depth = layout.floor.size_m
        note = f"Drawn to scale: {width * depth:,.0f} m² ({width * depth / FOOT_M**2:,.0f} sq ft)."
    elif layout.known_xy is None:
        note = (
            "A schematic map, worked out from your distances: near points lie near, but it is no floor plan."
        )
    else:
        note = "Drawn from your coordinates."
        note += " Walks are measured along a grid, as in aisles." * (layout.store.kind == "coordinates")
    example = {(point.point, point.visit_share) for point in example_points()}
    if sum((point.point, point.visit_share) in example for point in layout.points) > len(layout.points) / 2:
        note += " Shopper traffic is a stand-in for your own counts: the share of online orders with each category."
    return note
