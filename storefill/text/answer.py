"""The verdict in words: the answer to the quote, its figures, and what it rests on."""

from storefill.decisions.defaults import Weighed
from storefill.decisions.quote import Quote
from storefill.decisions.verdict import OtherStart, Verdict
from storefill.economics import returns
from storefill.economics.cashflow import PRICE_KEYS, SUBSCRIPTION
from storefill.scenario import Scenario
from storefill.scenario.base import is_share
from storefill.scenario.starting import is_optimistic
from storefill.text import hours, real_store, verdicts, words
from storefill.text.headlines import Figure

_AMOUNTS = ("cost", "price", "per_month", "wage", "benefits", "per_item", "per_year")  # how their keys end


def _each(quote: Quote) -> str:
    return "a month" if quote.financing == SUBSCRIPTION else "a cobot"


def _price(quote: Quote) -> str:
    return f"{words.money(quote.price, quote.free.prices.currency)} {_each(quote)}"


def _limit(quote: Quote) -> str:
    assert quote.limit
    margin = (quote.limit.high - quote.limit.low) / 2
    return words.money_within(quote.limit.mean, margin, quote.free.prices.currency)


def _refusal(quote: Quote) -> str:
    verb = "sign" if quote.financing == SUBSCRIPTION else "buy"
    why = f"it pays below about {_limit(quote)}" if quote.limit else "no price would do"
    return f"Don't {verb} at {_price(quote)}: {why}."


def _is_entered(quote: Quote, scenario: Scenario) -> bool:
    return scenario.is_set(f"economics.{PRICE_KEYS[quote.financing]}")


def _is_refused(quote: Quote) -> bool:
    return quote.limit is None or quote.limit.high < quote.price


def headline(verdict: Verdict) -> str:
    """It speaks of every price that the user has entered, even where the other way to pay is better."""
    if (appraisal := verdict.appraisal) is None:
        return verdicts.verdict(verdict.found)
    (quote, *others), best = verdict.quotes, appraisal.best
    refusals = [_refusal(one) for one in others if _is_entered(one, verdict.scenario) and _is_refused(one)]
    cobots = words.count(best.workload.cobots, "cobot")
    if verdicts.is_too_close(appraisal):
        answer = f"Too close to call at {_price(quote)}: {cobots} {verdicts.either_way(appraisal)}."
    elif best.npv > 0:
        way = "Subscribing" if quote.financing == SUBSCRIPTION else "Buying"
        worth = verdicts.worth(best.npv, best.prices, appraisal.rounding)
        hedge = ", on optimistic assumptions" if is_optimistic(verdict.scenario) else ""
        answer = f"{way} pays at {_price(quote)}{hedge}: {cobots} would save {worth}."
    else:
        answer = _refusal(quote)
    return " ".join([*refusals, answer] if not _is_entered(quote, verdict.scenario) else [answer, *refusals])


def _why_no_price(quote: Quote, margin: float) -> str:
    free, prices = quote.free, quote.free.prices
    hours = max(0.0, free.baseline.picker_hours - free.workload.picker_hours) * 7 / prices.days_per_year
    saved = free.baseline_cost - free.pickers_cost
    others = returns.npv(free.costs, prices.discount_rate) - free.pickers_cost
    gain = "they save no picker hours"
    if hours >= 0.5:
        amount = verdicts.unsigned(saved, prices.currency, margin)
        gain = f"they save about {hours:,.0f} picker hours a week at best, worth {amount}"
    text = (
        f"Even free cobots would not pay over {words.count(prices.years, 'year')}: {gain}, while the set-up, "
        "training, shoppers' store credit and other costs come to "
        f"{verdicts.unsigned(others, prices.currency, margin)}."
    )
    if waived := quote.limit_without_set_up:
        limit = words.money_within(waived, waived / 10, prices.currency)
        text += f" With no set-up costs, it would pay below about {limit} {_each(quote)}."
    return text


def reason(verdict: Verdict) -> str:
    """The sentence under the headline."""
    found, appraisal = verdict.found, verdict.appraisal
    if not (appraisal and found.with_cobots and found.pickers_only):
        return "" if found.best else verdicts.mend(found)
    quote, ours, alone = verdict.quotes[0], found.with_cobots, found.pickers_only
    fleets = (
        f"At {_price(quote)} the best fleet is {verdicts.staffing(ours)}, "
        f"against {verdicts.staffing(alone)} without."
    )
    return fleets if quote.limit else f"{_why_no_price(quote, appraisal.rounding)} {fleets}"


def price_limit(quote: Quote) -> Figure:
    way = "Subscribing" if quote.financing == SUBSCRIPTION else "Buying"
    if quote.limit is None:
        return "Highest price that pays", "None", f"not even free, {verdicts.financing(quote.financing)}"
    likely = words.money_range(quote.limit.low, quote.limit.high, quote.free.prices.currency)
    each = "each a month" if quote.financing == SUBSCRIPTION else "each"
    fleet = words.count(quote.free.workload.cobots, "cobot")
    return f"{way} pays below", _limit(quote), f"{each}, if you then take {fleet}; likely {likely}"


def other_figure(scenario: Scenario, other: OtherStart | None) -> Figure:
    """None while it is being worked out."""
    label = "Optimistic case" if scenario.guessed else "Cautious case"
    if other is None:
        return label, "…", "being worked out"
    if isinstance(other, str) or (appraisal := other.appraisal) is None:
        return label, "No figure", "it cannot be worked out"
    best = appraisal.best
    about = f"with {words.count(best.workload.cobots, 'cobot')} {verdicts.financing(best.financing)}"
    if verdicts.is_too_close(appraisal):
        return label, "Too close", f"to call, {about}"
    amount = words.money_within(abs(best.npv), appraisal.rounding, best.prices.currency)
    return f"{'Saving' if best.npv > 0 else 'Loss'}, {label.lower()}", amount, about


def figures(verdict: Verdict, other: OtherStart | None) -> list[Figure]:
    if (appraisal := verdict.appraisal) is None:
        return []
    best, prices = appraisal.best, appraisal.best.prices
    payback = words.payback(best.payback_years, prices.years, 1)
    back = payback if best.payback_years is None else f"paid back in {payback}, without interest"
    if not any(verdict.scenario.is_set(f"economics.{part}_cost") for part in ("deployment", "integration")):
        back = f"with default set-up costs; {back}"
    return [
        verdicts.saving(appraisal),
        other_figure(verdict.scenario, other),
        price_limit(verdict.quotes[0]),
        ("To pay up front", words.money(best.upfront, prices.currency), back),
    ]


def basis(verdict: Verdict) -> str:
    scenario, side = verdict.scenario, verdict.found.outcomes[-1].side
    week = scenario.week
    kind = "like those that you uploaded" if side.baskets.points.size else "with typical contents"
    text = (
        f"For a week of {side.orders:,.0f} orders of {words.mean(side.baskets.mean)} items, {kind}, "
        f"open {hours.opening(week)}; "
        f"{100 * scenario.shoppers.participation:g}% of shoppers helping; {verdicts.target(scenario, is_week=True)}."
    )
    if week.paid_hours:
        text += f" {real_store.fitted_note(verdict.found)}"
    if (pilot := scenario.pilot).asked:
        text += (
            f" You counted {pilot.helped:,} helpers in {pilot.asked:,}. The advice on Pilot also allows for cost "
            "overruns, so it can be stricter than this."
        )
    if side.shop.in_waves:
        text += f" Orders are picked in batches, one every {scenario.picking.wave_minutes:g} minutes."
    if scenario.is_set("decision.most_cobots"):
        text += f" You allow at most {words.count(scenario.decision.most_cobots, 'cobot')}."
    return (
        f"{text} Savings are in today's money (NPV){', after tax' if scenario.economics.tax_rate else ''}. "
        "“Likely” allows for chance, not for errors in the inputs."
    )


def _value(scenario: Scenario, paths: list[str], values: list[float | None]) -> str:
    """Several inputs of one doubt are amounts, and are added up."""
    if None in values:
        return "not entered"
    total = sum(value or 0 for value in values)
    if is_share(Scenario.field(paths[0])):
        return f"{100 * total:g}%"
    if paths[0].startswith("economics.") and paths[0].endswith(_AMOUNTS):
        return words.money(total, scenario.economics.currency, cents=0 < total < 100)
    return f"{total:,g}"


def default(scenario: Scenario, one: Weighed) -> tuple[str, str]:
    """What is assumed, and what another value would do."""
    paths = list(one.instead)
    now, instead = _value(scenario, paths, list(map(scenario.get, paths))), list(one.instead.values())
    change = words.money_within(abs(one.change), 2 * one.margin, scenario.economics.currency)
    direction = "better" if one.change > 0 else "worse"
    return (
        f"{one.name}: {now}",
        f"At {_value(scenario, paths, [*instead])}, cobots do about {change} {direction}.",
    )
