"""The advice in words. Every page, command and download says it with these."""

import numpy as np

from storefill.advice.decision import Decision
from storefill.advice.inquiry import Inquiry
from storefill.advice.options.steps import named
from storefill.advice.options.worth import Saving
from storefill.advice.questions import OPTIONS
from storefill.advice.risk import RiskAnalysis
from storefill.advice.rule import Advice
from storefill.advice.unknowns import Goods, Unknown, unknowns_of
from storefill.economics.cashflow import PRICE_KEYS, SUBSCRIPTION, cost_lines
from storefill.scenario import Scenario
from storefill.scenario.base import is_share
from storefill.scenario.ranges import GROWTH, PARTICIPATION, PICK_RATE
from storefill.text import hours, pricing, words
from storefill.text.figures import Figure, in_a_line

# Above the report's line to sign on, where “Don't sign” would seem to mean that line.
DECISIONS = {"go": "take it", "pilot": "hold it until we know more", "stop": "turn it down"}
COUNTER_OFFER = "Counter-offer:"
GUESSES = "The built-in ranges are rough guesses from trade reports, not measurements."
RETURNS = (
    "The NPV is all savings less all costs, in today's money. The IRR is the yearly return on the outlay."
)
CASES = f"One time in ten the result is worse than the low case, and one in ten better than the high case. {RETURNS}"
_LEAST_CHANCE = 0.05  # the ranges are too rough to tell smaller ones apart
# How the keys of amounts of money end.
_AMOUNTS = ("cost", "price", "per_month", "wage", "benefits", "per_item", "margin_per_year")
_UP_FRONT = ("economics.deployment_cost", "economics.integration_cost")
_RUNNING_COSTS = {
    "Training": "training",
    "Shopper credit": "the credit that you give shoppers",
    "Lost margin": "sales lost to put-off shoppers",
    "Subscription": "the subscription",
    "Maintenance": "maintenance",
}


def amount(advice: Decision, value: float) -> str:
    return words.rounded(value, advice.scenario.economics.currency)


def years(advice: Decision) -> str:
    return words.count(advice.scenario.economics.years, "year")


def result(advice: Decision, npv: float) -> str:
    return f"{'save' if npv > 0 else 'lose'} about {amount(advice, abs(npv))}"


def _deal(advice: Advice) -> str:
    if len(advice.stores) > 1:
        return f"cobots in {len(advice.signing):,} of the {len(advice.stores):,} stores"
    best, each = advice.stores[0].best, f" in each of {advice.copies:,} stores" if advice.copies > 1 else ""
    quoted = "the quoted " if advice.stores[0].quoted else ""
    return f"{quoted}{words.count(best.cobots, 'cobot')} {pricing.financing(best.financing)}{each}"


def headline(advice: Advice) -> str:
    about = f"about {amount(advice, abs(advice.expected_npv))} over {years(advice)}"
    if advice.step == "go":
        risk = ", at some risk of a loss" if advice.npv_range[0] < 0 else ""
        return f"Sign: {_deal(advice)} should save {about}{risk}."
    if advice.step == "pilot":
        return f"Find out first, before signing for {_deal(advice)}."
    on_top = f"{beside_the_plan(advice)}, " if advice.is_on_top else ""
    deal = _deal(advice) if advice.stores[0].quoted else f"even the best choice, {_deal(advice)},"
    return f"Don't sign: {on_top}{deal} would lose {about}."


def counter_offer(advice: Advice) -> str:
    """What to ask for in place of the quoted fleet. Nothing where there is no quote, or nothing better."""
    if (free := advice.unquoted) is advice:
        return ""
    if free.step != "stop" and free.expected_npv > 0:
        if amount(free, free.expected_npv) == amount(advice, advice.expected_npv):
            return "No other number of cobots does clearly better."
        condition = ", but find out more first" if free.step == "pilot" else ""
        return f"{COUNTER_OFFER} {_deal(free)}, to {result(free, free.expected_npv)}{condition}."
    if free.best_offer is None or free.is_on_top:
        return "No other number of cobots pays either."
    choice, price = free.best_offer
    if choice.cobots in advice.stores[0].quoted:
        return "No other number of cobots could bear a higher price."
    limit = f"{words.price_limit(price, advice.scenario.economics.currency)} {per_cobot(choice.financing)}"
    return f"{COUNTER_OFFER} {words.count(choice.cobots, 'cobot')}, which would pay at a price below {limit}."


def _options(advice: Advice) -> str:
    return named(advice.plans[0].steps, most=2) if len(advice.stores) == 1 else "each store's best options"


def beside_the_plan(advice: Advice) -> str:
    if len(advice.stores) > 1:
        return f"on top of {_options(advice)}"
    steps, given_up = advice.plans[0].steps, advice.deciding.stores[0].forgone
    kept = [step for step in steps if step not in given_up]
    return f"on top of {named(kept, most=2)}" if kept else f"in place of {named(steps, most=2)}"


def if_on_top(advice: Advice) -> str:
    """A clause such as “, on top of picking software”, where the figures are beside the plan. Otherwise nothing."""
    return f", {beside_the_plan(advice)}" if advice.is_on_top else ""


def _against_today(advice: Advice) -> str:
    today = advice.against_today
    gain = result(today, today.expected_npv)
    plan = words.capital(_options(advice))
    return f"Against today's picking cobots would {gain}. {plan} would leave them less to do."


def beside_options(advice: Advice, saving: Saving) -> str:
    """The cobots' row among the options."""
    if advice.is_on_top:
        return _against_today(advice)
    saves = f"That fleet saves about {words.count(max(0, round(saving.hours.mean)), 'hour')} a week."
    if advice.on_top is None:
        return saves
    return f"{saves} The average {beside_the_plan(advice)} is {amount(advice, advice.npv_on_top)}."


def _in_ten(share: float) -> str:
    if share < 0.095:
        return f"1 item in {1 / share:.0f}" if share > 0.005 else "hardly any items"
    return f"{words.count(round(10 * share), 'item')} in 10"


def reason(advice: Advice) -> str:
    """What the saving asks of shoppers; and where the answer is no, what decides that."""
    store = advice.signing[0]
    asks = f"Shoppers would load {_in_ten(store.shopper_share)} onto these robot carts."
    if advice.is_on_top:
        return _against_today(advice)
    if advice.step != "stop" or len(advice.stores) > 1:
        return asks
    return f"{asks} {_why_not(advice)} {_what_next(advice)}".strip()


def _why_not(advice: Advice) -> str:
    offer = advice.cases()["Likely"]
    is_guessed = not advice.stores[0].unknowns.keys().isdisjoint(_UP_FRONT)
    price = (
        f"a guessed {amount(advice, offer.upfront)}"
        if is_guessed
        else words.money(offer.upfront, offer.prices.currency)
    )
    up_front = f"{price} up front"
    if offer.savings[1:].sum() > 0:
        return f"That saves too little to pay back {up_front}."
    lines = cost_lines(offer.workload, offer.financing, offer.prices)
    largest = max(_RUNNING_COSTS.keys() & lines.keys(), key=lambda name: (lines[name].sum(), name))
    rest = f", let alone {up_front}" if offer.upfront else ""
    return f"That won't cover running costs, led by {_RUNNING_COSTS[largest]}{rest}."


def _what_next(advice: Advice) -> str:
    if advice.to_pursue.step != "stop":
        return ""
    if (wait := advice.years_to_wait) is None:
        return "Knowing more would hardly change that." if advice.chance_pays >= _LEAST_CHANCE else ""
    store = advice.stores[0]
    orders = store.metamodel.orders * np.mean((1 + store.draws[GROWTH]) ** wait)
    return f"Look again at {words.roughly(orders)} orders a week, perhaps in {words.count(wait, 'year')}."


def chance(share: float) -> str:
    if not _LEAST_CHANCE <= share <= 1 - _LEAST_CHANCE:
        return f"under {_LEAST_CHANCE:.0%}" if share < 0.5 else f"over {1 - _LEAST_CHANCE:.0%}"
    return f"{round(20 * share) / 20:.0%}"


def figures(advice: Advice) -> list[Figure]:
    low, high = (amount(advice, end) for end in advice.npv_range)
    shown = [
        (f"Average over {years(advice)}", amount(advice, advice.expected_npv), f"probably {low} to {high}"),
        ("Chance of saving", chance(advice.chance_pays), ""),
    ]
    on_top = amount(advice, advice.deciding.expected_npv)
    if advice.without_leads:
        return [*shown, ("Compared with your other options", on_top, "if those were free")]
    if not advice.is_on_top and advice.is_changed_by_the_plan:
        return [*shown, (words.capital(beside_the_plan(advice)), on_top, "")]
    return shown if len(advice.stores) > 1 else [*shown, _break_even(advice)]


def per_cobot(financing: str) -> str:
    return "a cobot a month" if financing == SUBSCRIPTION else "a cobot"


def _break_even(advice: Advice) -> Figure:
    quoted = advice.stores[0].quoted
    if (price := advice.break_even_price) is None:
        fleet = "".join(f" for {words.count(count, 'cobot')}" for count in quoted)
        return "Break-even price", f"None{fleet}", "as free ones would lose too"
    shown = words.price_limit(price, advice.scenario.economics.currency)
    fleet = "".join(f", for {count:,}" for count in quoted)
    return "Break-even price", shown, per_cobot(advice.stores[0].best.financing) + fleet


def worth_of(advice: Advice, one: Inquiry) -> str:
    if OPTIONS in one.paths:
        return "Enter each price under Options."
    return f"Worth {amount(advice, one.worth)} to know."


def findings(advice: Advice) -> list[tuple[str, str]]:
    """Each question; and how to find it out, with its worth."""
    return [(one.question.title, f"{one.how} {worth_of(advice, one)}") for one in advice.to_pursue.findings]


def in_full(advice: Advice) -> list[str]:
    """The advice as lines of plain text."""
    lines = [headline(advice), reason(advice), ""]
    lines += map(in_a_line, figures(advice))
    lines += filter(None, [counter_offer(advice)])
    if to_find := findings(advice):
        lines += ["", "Find out:", *(f"- {title} {how}" for title, how in to_find)]
    return lines


def basis(advice: Advice) -> str:
    store, scenario = advice.stores[0], advice.scenario
    prices, metamodel = scenario.economics, store.metamodel
    size = words.mean(metamodel.items / metamodel.orders)
    alone = f"pickers with {_options(advice)}" if advice.is_on_top else "pickers alone"
    text = (
        f"For {metamodel.orders:,.0f} orders a week of {size} items, open {hours.opening(scenario.week)}, with "
        f"{pricing.target(scenario, is_week=True)}. Amounts are savings against {alone}, in today's money"
        f"{', after tax' if prices.tax_rate else ''}; a minus sign is a loss."
    )
    if store.unknowns:
        text += f" “Probably” means 8 times in 10, over {words.count(len(store.unknowns), 'unknown input')}."
    keys = [*map(PRICE_KEYS.get, store.ways), "deployment_cost", "integration_cost"]
    keys += ["hourly_wage", "credit_per_item", "volume_growth"]
    for path in (f"economics.{key}" for key in keys):
        own = value(path, scenario.get(path), prices.currency)
        own += "" if scenario.is_set(path) else ", the example's"
        text += f" {label(path)}: {f'{span(store, path)}, a guess' if path in store.unknowns else own}."
    if store.unknowns and not store.quoted and store.best.cobots == metamodel.fleets[-1]:
        text += " No larger fleet was tried."
    if (pilot := scenario.pilot).asked:
        text += f" You counted {pilot.helped:,} helpers among {pilot.asked:,} shoppers."
        if pilot.novelty:
            text += f" It is assumed that {pilot.novelty:.0%} of helpers stop once it is no longer new."
    return text


def label(path: str) -> str:
    return (Scenario.field(path).title or path).split(" (%")[0]


def is_money(path: str) -> bool:
    return path.startswith("economics.") and path.endswith(_AMOUNTS)


def value(path: str, number: float, currency: str) -> str:
    if is_share(Scenario.field(path)):
        return f"{number:.0%}"
    if is_money(path):
        return words.money(number, currency, cents=0 < number < 100)
    return f"{number:,.0f}" if number >= 20 else f"{number:.2g}"


def span(store: RiskAnalysis, path: str) -> str:
    return _span(path, store.unknowns[path], store.scenario.economics.currency)


def stand_in(scenario: Scenario, path: str) -> str:
    """What is taken for an input that the user has just emptied, or nothing where that goes without saying."""
    if path.startswith("pilot.") or path in (PICK_RATE, PARTICIPATION):
        return ""
    if unknown := unknowns_of(scenario).get(path):
        return f"“{label(path)}” is now guessed at {_span(path, unknown, scenario.economics.currency)}."
    if (own := scenario.get(path)) is None:
        return ""
    return f"“{label(path)}” is now the example's, {value(path, own, scenario.economics.currency)}."


def _span(path: str, unknown: Unknown, currency: str) -> str:
    if isinstance(unknown, Goods):
        more = " and ".join(name for name in unknown.high if name not in unknown.low)
        return "; ".join([*unknown.low, f"perhaps {more}"])
    return f"{value(path, unknown.low, currency)} to {value(path, unknown.high, currency)}"


def spans(store: RiskAnalysis) -> dict[str, str]:
    return {path: span(store, path) for path in store.unknowns}


def hinge(advice: Advice) -> str:
    if not advice.swings:
        return "You have entered everything that has a range."
    swing = advice.swings[0]
    low, high = (
        f"a {'saving' if end > 0 else 'loss'} of {amount(advice, abs(end))}" for end in sorted(swing[1:])
    )
    return f"Of what is unknown, “{label(swing.path)}” matters most: it alone moves the result from {low} to {high}."
