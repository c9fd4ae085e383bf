"""The cheapest fleet for a scenario taken as given, in words."""

from storefill.demand.week import baskets_of
from storefill.economics.appraisal import Appraisal, FleetCost
from storefill.economics.cashflow import PURCHASE
from storefill.economics.recommendation import Recommendation
from storefill.scenario import Scenario
from storefill.scenario.costs import Economics
from storefill.study.pricing import WaveFleet
from storefill.text import words
from storefill.week.pricing import WeekFleet


def financing(name: str | None) -> str:
    return "bought" if name == PURCHASE else "on subscription"


def worth(npv: float, prices: Economics, is_estimate: bool) -> str:
    """Without its sign. At constant load it follows from whole pickers, exactly."""
    size, currency = abs(npv), prices.currency
    amount = f"about {words.rounded(size, currency)}" if is_estimate else words.money(size, currency)
    return f"{amount} over {words.count(prices.years, 'year')}"


def is_too_close(appraisal: Appraisal | None) -> bool:
    return bool(appraisal and appraisal.is_week and not appraisal.npv_of(appraisal.best).is_clear)


def either_way(appraisal: Appraisal) -> str:
    npv, prices = appraisal.npv_of(appraisal.best), appraisal.best.prices
    loss, saving = (words.rounded(end, prices.currency) for end in (npv.low, npv.high))
    return f"could lose {loss.removeprefix('−')} or save {saving} over {words.count(prices.years, 'year')}"


def staffing(option: FleetCost) -> str:
    if not isinstance(option, WeekFleet):
        return words.fleet(option.cobots, option.pickers)
    cobots = f"{words.count(option.cobots, 'cobot')} and " if option.cobots else ""
    return f"{cobots}{option.staffing.hours:,g} picker hours a week"


def target(scenario: Scenario, is_week: bool) -> str:
    if is_week:
        hours = scenario.week.promise_hours
        within = f"within {hours:g} hour{'' if hours == 1 else 's'}"
        when = f"by their slot, or else {within}" if baskets_of(scenario).booked_share else within
        return f"{100 * scenario.week.target:g}% of orders ready {when}"
    counted = "items picked" if scenario.decision.measure == "items" else "orders completed"
    return f"{100 * scenario.decision.target:g}% of {counted} in the average wave"


def _none_will_do(found: Recommendation, goal: str) -> str:
    scenario, best = found.scenario, found.best
    cobots, pickers = scenario.decision.most_cobots, scenario.decision.most_pickers
    if not found.is_week:
        if best:
            return f"It takes {staffing(best)} to get {goal}; {pickers} pickers alone cannot."
        return f"No fleet of up to {cobots} cobots and {pickers} pickers gets {goal}."
    limit = (
        f" with up to {words.count(pickers, 'picker')} at once"
        if scenario.is_set("decision.most_pickers")
        else ""
    )
    if best:
        return f"It takes {staffing(best)} to get {goal}; no roster{limit} does so without cobots."
    return f"No roster{limit} gets {goal}, with or without cobots."


def verdict(found: Recommendation) -> str:
    best, alone, ours, prices = found.best, found.pickers_only, found.with_cobots, found.scenario.economics
    goal, appraisal = target(found.scenario, found.is_week), found.appraisal
    if best is None or alone is None:
        return _none_will_do(found, goal)
    if ours and appraisal and is_too_close(appraisal):
        return f"Too close to call: {staffing(ours)} {either_way(appraisal)} against {staffing(alone)}."
    if len(found.options) == 1 and found.is_week:
        return f"Without cobots it takes {staffing(alone)} to get {goal}."
    if not (best.cobots and appraisal):
        return f"Cobots don't pay here: {staffing(alone)} is the cheapest way to get {goal}."
    return (
        f"Cobots pay here: {staffing(best)}, {financing(best.financing)}, save "
        f"{worth(appraisal.best.npv, prices, appraisal.is_week)} against {staffing(alone)}."
    )


def _load(found: Recommendation) -> str:
    scenario, first = found.scenario, found.options[0]
    if not isinstance(first, WeekFleet):
        return f"the study's constant load, {scenario.economics.hours_per_day:g} busy hours a day"
    staffed, way = first.staffing, "picked continuously"
    if staffed.side.shop.in_waves:
        way = f"picked in {scenario.picking.wave_minutes:g}-minute waves"
        way += ", oldest first as in the study" if staffed.side.shop.oldest_first else ""
    start = "cautious guesses" if scenario.guessed else "the study's assumptions"
    orders = f"{staffed.side.orders:,.0f} orders of {words.mean(staffed.side.baskets.mean)} items"
    return f"your week of {orders}, {way}, with {start} for what is not entered"


def mend(found: Recommendation) -> str:
    """What to change where no fleet meets the target."""
    if not isinstance(first := found.options[0], WeekFleet):
        return "Lower the target, allow more pickers, or look for shelves that are cut off or too far."
    if first.staffing.tuning.is_hopeless:
        share = words.percent(first.staffing.side.out_of_reach)
        return (
            f"{share} of orders want an item from a shelf that is cut off, or too "
            "far for one trip. Open the way on Floor plan, or allow longer trips."
        )
    more = (
        ", or allow more pickers"
        if found.scenario.is_set("decision.most_pickers")
        else ", or loosen the shift rules"
    )
    return f"Lower the target, lengthen the promise{more}."


def basis(found: Recommendation) -> str:
    """What the verdict was worked out for, and what the best cobots would have cost if they lost."""
    scenario, ours, appraisal = found.scenario, found.with_cobots, found.appraisal
    helping = f"{100 * scenario.shoppers.participation:g}% of shoppers helping"
    text = f"For {_load(found)}; {helping}; {target(scenario, found.is_week)}."
    if found.is_week and scenario.is_set("decision.most_cobots"):
        text += f" You allow at most {words.count(scenario.decision.most_cobots, 'cobot')}."
    if found.best is None:
        return f"{text} {mend(found)}"
    if ours and appraisal and appraisal.best.npv <= 0 and not is_too_close(appraisal):
        loss = worth(appraisal.best.npv, scenario.economics, appraisal.is_week)
        text += f" The best fleet with cobots ({staffing(ours)}) would lose {loss}."
    if any(isinstance(one, WaveFleet) and one.trial.is_close for one in (found.best, found.pickers_only)):
        text += " One of these fleets is so near the target that it could fall on either side."
    text += f" Money is in today's terms (NPV){', after tax' if scenario.economics.tax_rate else ''}."
    return f"{text} “Likely” allows for chance, not for errors in your inputs." if found.is_week else text


def lowest_participation(level: float | None) -> tuple[str, str, str]:
    label = "Helpers needed"
    if level is None:
        return label, "not enough", "even if every shopper helps"
    return (
        label,
        f"{level:.0%}" + (" or less" if level <= 0.05 else ""),
        "of shoppers, at the least",
    )


def money(appraisal: Appraisal) -> str:
    best = appraisal.best
    if not best.workload.cobots:
        return "This fleet has no cobots, so there is nothing to buy or subscribe to."
    amount = f"{worth(best.npv, best.prices, appraisal.is_week)}, in today's money"
    amount += " after tax" if best.prices.tax_rate else ""
    cobots = words.count(best.workload.cobots, "cobot")
    if is_too_close(appraisal):
        return f"Too close to call: {cobots} {financing(best.financing)} {either_way(appraisal)}."
    if best.npv > 0:
        return f"With {cobots} {financing(best.financing)} you save {amount}."
    even = "even " if len(appraisal.on_offer) > 1 else ""
    return f"Cobots don't pay here: {even}{financing(best.financing)}, {cobots} would lose {amount}."


def service(appraisal: Appraisal) -> str:
    ours, theirs = words.with_margin(appraisal.ours.service), words.with_margin(appraisal.alone.service)
    currency = appraisal.best.prices.currency
    if isinstance(appraisal.ours, WeekFleet) and isinstance(appraisal.alone, WeekFleet):
        with_, without = (f"{side.staffing.hours:,g}" for side in (appraisal.ours, appraisal.alone))
        npv = appraisal.npv_of(appraisal.best)
        return (
            f"Your week: {with_} picker hours ({ours} of orders on time) instead of {without} ({theirs}). "
            f"The NPV is likely {words.money_range(npv.low, npv.high, currency)}."
        )
    fleet, alone = (
        words.fleet(appraisal.best.workload.cobots, appraisal.ours.pickers),
        words.fleet(0, appraisal.alone.pickers),
    )
    margin = words.money(appraisal.margin, currency)
    luck = f" Shoppers' luck moves the NPV by up to {margin}." if appraisal.margin >= 0.5 else ""
    return f"The study's constant load: {fleet} ({ours} of items picked) instead of {alone} ({theirs}).{luck}"


def unfair(appraisal: Appraisal) -> str:
    """A warning when the saving is bought with worse service, or nothing."""
    if (
        appraisal.scenario.economics.basis != "fleet"
        or appraisal.ours.service.high >= appraisal.alone.service.low - 0.01
    ):
        return ""
    return "This fleet picks clearly less than the pickers that it replaces, so any saving costs you service."
