"""The answers that pages and commands open with."""

from collections.abc import Mapping, Sequence

from storefill.demand import PickList
from storefill.policies.catalogue import describe
from storefill.study.result import Result
from storefill.text import words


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
