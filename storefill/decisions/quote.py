"""The vendor's quote against the most that the store could pay, whatever the number of cobots."""

from dataclasses import dataclass, replace

from storefill.decisions.recommendation import Option, Recommendation, week_option
from storefill.decisions.week_search import counts_to_try
from storefill.economics.cashflow import PRICE_KEYS, Offer
from storefill.running.runner import Runner
from storefill.statistics import Estimate
from storefill.week.calibration import calibrated
from storefill.week.staffing import staff
from storefill.week.tuning import Precision, Tuning

_NO_GAIN = 0.01  # of the pickers' present cost: a further cobot that adds less cannot be told from luck
_AT_A_TIME = 2  # further counts


@dataclass(frozen=True)
class Quote:
    """One way to pay."""

    financing: str
    price: float  # for one cobot: a month's subscription, or its purchase
    limit: Estimate | None  # the highest price at which some fleet breaks even; None if not even free ones do
    free: Offer  # that fleet, or the one that loses least, with its cobots given away
    limit_without_set_up: float | None  # what a vendor could ask who waives it


def _at_price(found: Recommendation, option: Option, financing: str, price: float) -> Offer:
    assert found.pickers_only
    prices = found.scenario.economics.model_copy(update={PRICE_KEYS[financing]: price})
    return Offer(financing, option.workload, found.pickers_only.workload, prices)


def _loss_per_unit(free: Offer) -> float:
    """The NPV is a straight line in the price. A cobot that is sold for all that it cost, at once, costs nothing."""
    priced = replace(free, prices=free.prices.model_copy(update={PRICE_KEYS[free.financing]: 1.0}))
    return max(free.npv - priced.npv, 1e-9)


def _bears(free: Offer) -> float:
    """The price that a fleet can bear; or, below zero, what it loses even for free."""
    return free.npv / _loss_per_unit(free) if free.npv > 0 else free.npv


def _free_fleets(found: Recommendation, options: list[Option], financing: str) -> list[Offer]:
    meeting = (option for option in options if option.cobots and option.meets)
    return [
        _at_price(found, option, financing, 0.0) for option in sorted(meeting, key=lambda one: one.cobots)
    ]


def _further_counts(found: Recommendation, options: list[Option], financing: str) -> list[int]:
    """At a lower price more cobots are best, and at a higher one fewer, so the search may have stopped short."""
    assert found.pickers_only
    fleets, tried = _free_fleets(found, options, financing), [one.cobots for one in options if one.cobots]
    best, counts = max(fleets, key=_bears), counts_to_try(found.scenario)
    if best.workload.cobots == max(tried):
        gain = best.npv - fleets[-2].npv if len(fleets) > 1 else float("inf")
        if gain > _NO_GAIN * found.pickers_only.present_cost:
            return [count for count in counts if count > max(tried)][:_AT_A_TIME]
    if best.workload.cobots == min(tried):
        return [count for count in counts if count < min(tried)][-_AT_A_TIME:]
    return []


def quotes(found: Recommendation, runner: Runner) -> tuple[Quote, ...]:
    """For each way to pay that is on offer, the verdict's first. None where there is nothing to compare."""
    if (appraisal := found.appraisal) is None:
        return ()
    scenario, options, answers = found.scenario, list(found.options), []
    for offer in appraisal.on_offer:
        while counts := _further_counts(found, options, offer.financing):
            store, other_hours = calibrated(scenario, runner)
            runner.progress.stage, runner.progress.unit = "Looking for the price that would pay", " steps"
            staffings = staff(
                [Tuning.of(store, count) for count in counts], Precision.ROUGH, runner, other_hours
            )
            options += [week_option(scenario, staffing) for staffing in staffings]
        free = max(_free_fleets(found, options, offer.financing), key=_bears)
        limit, error = None, appraisal.npv_error
        if free.npv > 0:
            limit = Estimate(
                *(max(0.0, free.npv + end) / _loss_per_unit(free) for end in (0, error.low, error.high))
            )
        price = getattr(scenario.economics, PRICE_KEYS[offer.financing])
        waived = scenario.economics.model_copy(update={"deployment_cost": 0, "integration_cost": 0})
        fleets = _free_fleets(
            replace(found, scenario=scenario.replace({"economics": waived})), options, offer.financing
        )
        most = max(map(_bears, fleets))
        answers.append(Quote(offer.financing, price, limit, free, most if most > 0 else None))
    return tuple(answers)
