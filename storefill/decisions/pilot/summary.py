"""The advice as plain data, for the command line and the Python API."""

from collections.abc import Sequence
from typing import TypedDict

from storefill.decisions.pilot.advice import Advice, Step


class StoreSummary(TypedDict):
    name: str
    equip: bool  # if it had to be decided now
    cobots: int
    financing: str
    expected_npv: float  # without the integration
    break_even_participation: float | None


class PilotSummary(TypedDict):
    advice: Step
    chance_pays: float
    expected_npv: float  # of signing now, for all stores together
    participation: float  # that lasts
    participation_ci: list[float]
    break_even_participation: float | None
    break_even_over_ranges: float | None
    value_of_knowing: float  # the participation, exactly
    value_of_knowing_others: dict[str, float]
    shoppers_to_ask: int  # 0 unless the advice is a pilot, and likewise the next three
    pilot_days: int
    pilot_cost: float
    pilot_value: float
    pilot_store: str
    stop_up_to: int | None  # helpers among those asked
    go_from: int | None
    stores: list[StoreSummary]  # the best first
    errors: list[str]  # rows of a chain that were left out


def ranked_stores(advice: Advice) -> list[StoreSummary]:
    stores = [
        StoreSummary(
            name=store.scenario.name,
            equip=plan.is_equipped,
            cobots=plan.choice.cobots,
            financing=plan.choice.financing,
            expected_npv=round(plan.expected_npv, 2),
            break_even_participation=plan.break_even,
        )
        for store, plan in zip(advice.stores, advice.plans, strict=True)
    ]
    return sorted(stores, key=lambda store: -store["expected_npv"])


def summary(advice: Advice, errors: Sequence[str] = ()) -> PilotSummary:
    count, (stop_up_to, go_from) = advice.count, advice.thresholds or (None, None)
    return PilotSummary(
        advice=advice.step,
        chance_pays=advice.chance_pays,
        expected_npv=round(advice.expected_npv, 2),
        participation=advice.pilot.lasting_share,
        participation_ci=list(advice.pilot.lasting_interval),
        break_even_participation=advice.break_even,
        break_even_over_ranges=advice.break_even_over_ranges,
        value_of_knowing=round(advice.value_of_knowing, 2),
        value_of_knowing_others={key: round(worth, 2) for key, worth in advice.others_worth.items()},
        shoppers_to_ask=count.shoppers if count else 0,
        pilot_days=advice.trial.days(count.shoppers) if count else 0,
        pilot_cost=round(count.cost, 2) if count else 0.0,
        pilot_value=round(count.worth, 2) if count else 0.0,
        pilot_store=advice.stores[advice.place].scenario.name,
        stop_up_to=stop_up_to,
        go_from=go_from,
        stores=ranked_stores(advice),
        errors=list(errors),
    )
