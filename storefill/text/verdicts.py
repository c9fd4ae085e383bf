"""The decision in words. Pages, the report and the command line all say it with these."""

from storefill.decisions.appraisal import Appraisal
from storefill.decisions.breakeven import BreakEvens, Step
from storefill.decisions.decision import Option, Recommendation
from storefill.decisions.risk import INPUTS, Outlook, Swing
from storefill.economics.cashflow import PURCHASE
from storefill.scenario import Scenario
from storefill.scenario.costs import Economics
from storefill.text import words


def financing(name: str | None) -> str:
    return "bought" if name == PURCHASE else "on subscription"


def _worth(npv: float, prices: Economics) -> str:
    return f"{words.money(abs(npv), prices.currency)} over {words.count(prices.years, 'year')}"


def staffing(option: Option) -> str:
    if option.roster is None:
        return words.fleet(option.cobots, option.pickers)
    cobots = f"{words.count(option.cobots, 'cobot')} and " if option.cobots else ""
    return f"{cobots}{option.roster.hours:,.0f} picker hours a week"


def target(scenario: Scenario, is_week: bool) -> str:
    if is_week:
        return f"{100 * scenario.week.target:g}% of orders ready within {scenario.week.promise_hours:g} hours"
    counted = "items picked" if scenario.decision.measure == "items" else "orders completed"
    return f"{100 * scenario.decision.target:g}% of {counted} in each wave"


def verdict(found: Recommendation) -> str:
    best, alone, prices = found.best, found.pickers_only, found.scenario.economics
    goal, limits = target(found.scenario, found.is_week), found.scenario.decision
    if best is None:
        return f"No fleet of up to {limits.most_cobots} cobots and {limits.most_pickers} pickers gets {goal}."
    if alone is None:
        return f"It takes {staffing(best)} to get {goal}; {limits.most_pickers} pickers alone cannot."
    if not best.cobots:
        return f"Cobots don't pay here: {staffing(alone)} is the cheapest way to get {goal}."
    return (
        f"Cobots pay here: {staffing(best)}, {financing(best.financing)}, save "
        f"{_worth(found.npv(best) or 0, prices)} against {staffing(alone)}."
    )


def basis(found: Recommendation) -> str:
    """What the verdict was worked out for, and what the best cobots would have cost if they lost."""
    scenario, ours = found.scenario, found.with_cobots
    if found.is_week and (roster := found.options[0].roster):
        load = f"your week of {roster.table.orders.sum():,.0f} orders, with pickers rostered by the hour"
    else:
        load = f"the study's constant load, {scenario.economics.hours_per_day:g} busy hours a day"
    helping = f"{100 * scenario.shoppers.participation:g}% of shoppers helping"
    text = f"For {load}; {helping}; {target(scenario, found.is_week)}."
    if found.best is None:
        return (
            f"{text} Lower the target, allow more pickers, or look for shelves that are cut off or too far."
        )
    if ours and (npv := found.npv(ours)) is not None and npv <= 0:
        text += (
            f" The best fleet with cobots ({staffing(ours)}) would lose {_worth(npv, scenario.economics)}."
        )
    if any(option.trial and option.trial.is_close for option in (found.best, found.pickers_only) if option):
        text += " One of these fleets is so near the target that it could fall on either side."
    return f"{text} Money is in today's terms (NPV)."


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
    worth, cobots = (
        f"{_worth(best.npv, best.prices)}, in today's money",
        words.count(best.workload.cobots, "cobot"),
    )
    if best.npv > 0:
        return f"With {cobots} {financing(best.financing)} you save {worth}."
    return f"Cobots don't pay here: even {financing(best.financing)}, {cobots} would lose {worth}."


def service(appraisal: Appraisal) -> str:
    ours, theirs = words.with_margin(appraisal.service), words.with_margin(appraisal.baseline_service)
    if appraisal.rosters:
        with_, without = (f"{roster.hours:,.0f}" for roster in appraisal.rosters)
        return f"Your week: {with_} picker hours ({ours} of orders on time) instead of {without} ({theirs})."
    fleet, alone = (
        words.fleet(appraisal.best.workload.cobots, appraisal.crews[0]),
        words.fleet(0, appraisal.crews[1]),
    )
    margin = words.money(appraisal.npv_margin, appraisal.best.prices.currency)
    luck = f" Shoppers' luck moves the NPV by up to {margin}." if appraisal.npv_margin >= 0.5 else ""
    return f"The study's constant load: {fleet} ({ours} of items picked) instead of {alone} ({theirs}).{luck}"


def unfair(appraisal: Appraisal) -> str:
    """A warning when the saving is bought with worse service, or nothing."""
    if (
        appraisal.scenario.economics.basis != "fleet"
        or appraisal.service.high >= appraisal.baseline_service.low - 0.01
    ):
        return ""
    return "This fleet picks clearly less than the pickers that it replaces, so any saving costs you service."


def value(key: str, amount: float, currency: str) -> str:
    if key in ("participation", "volume"):
        return f"{amount:.0%}"
    return words.money(amount, currency, cents=amount < 100)


def hinge(appraisal: Appraisal, swings: list[Swing]) -> str:
    if not swings:
        return "None of the uncertain inputs moves the result."
    swing, currency = swings[0], appraisal.best.prices.currency
    ends = [
        f"at {value(swing.key, end, currency)}{' of today' * (swing.key == 'volume')} "
        f"cobots {'save' if npv > 0 else 'lose'} {words.money(abs(npv), currency)}"
        for end, npv in ((swing.low, swing.npv_low), (swing.high, swing.npv_high))
    ]
    return f"It hangs most on “{INPUTS[swing.key].label.lower()}”: {ends[0]}, and {ends[1]}."


def odds(outlook: Outlook, currency: str) -> str:
    low, _, high = (
        f"a {'saving' if npv > 0 else 'loss'} of {words.money(abs(npv), currency)}"
        for npv in outlook.quantiles
    )
    return (
        f"Within your ranges, the chance that cobots pay is {words.percent(outlook.chance, 0)}. "
        f"Eight times in ten the result lies between {low} and {high}."
    )


def _rounded(amount: float, currency: str) -> str:
    """A tenth of a cent an item is thousands a year."""
    return f"{currency}{amount:.3f}" if amount < 1 else words.money(amount, currency, cents=amount < 100)


def _step(step: Step, of: str) -> str:
    if step.pays is None:
        return f"Cobots don't pay at any value tried, up to {step.fails:.0%} {of}"
    if step.fails is None:
        return f"Cobots pay at every value tried, down to {step.pays:.0%} {of}"
    return f"Cobots pay at {step.pays:.0%} {of}, and not at {step.fails:.0%}"


def break_evens(found: BreakEvens, currency: str) -> list[tuple[str, str]]:
    def price(key: str, text: str) -> str:
        amount = found.prices[key]
        return (
            "None: no such price turns the answer"
            if amount is None
            else text.format(_rounded(amount, currency))
        )

    year = found.buying_overtakes_year
    return [
        ("Subscription", price("subscription_per_month", "Subscribing pays up to {} a cobot a month")),
        ("Price of a cobot", price("cobot_price", "Buying pays up to {} a cobot")),
        ("Wage", price("hourly_wage", "The answer turns at {} an hour")),
        ("Shopper credit", price("credit_per_item", "Cobots pay up to {} an item")),
        ("Shoppers who help", _step(found.participation, "of shoppers")),
        ("Order volume", _step(found.volume, "of today's")),
        (
            "Buy or subscribe",
            f"Buying overtakes subscribing in year {year}" if year else "Buying stays behind for 20 years",
        ),
    ]
