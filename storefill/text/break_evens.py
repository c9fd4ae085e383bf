"""Where the NPV of a scenario taken as given turns, in words."""

from storefill.economics.appraisal import Appraisal
from storefill.economics.breakeven import Bracket, BreakEvens
from storefill.text import words


def _rounded(amount: float, currency: str) -> str:
    """A tenth of a cent an item is thousands a year."""
    return f"{currency}{amount:.3f}" if amount < 1 else words.money(amount, currency, cents=amount < 100)


def _step(step: Bracket, of: str) -> str:
    if step.pays is None:
        return f"This fleet doesn't pay at any value tried, up to {step.fails:.0%} {of}"
    if step.fails is None:
        return f"This fleet pays at every value tried, down to {step.pays:.0%} {of}"
    return f"This fleet pays at {step.pays:.0%} {of}, and not at {step.fails:.0%}"


def _turning_price(found: BreakEvens, key: str, text: str, currency: str) -> str:
    amount = found.prices[key]
    if amount is None:
        return "No value of this alone changes the answer"
    if key == "tax_rate":
        return text.format(f"{amount:.0%}")
    if key not in found.price_intervals:
        return text.format(_rounded(amount, currency))
    low, high = found.price_intervals[key]
    about = words.rounded(amount, currency)
    return f"{text.format(f'about {about}')} (likely {words.money_range(low, high, currency)})"


def rows(found: BreakEvens, appraisal: Appraisal) -> list[tuple[str, str]]:
    prices = appraisal.best.prices
    turning = {
        "subscription_per_month": ("Subscription", "Subscribing pays up to {} a cobot a month"),
        "cobot_price": ("Price of a cobot", "Buying pays up to {} a cobot"),
        "deployment_cost": ("Deployment", "This fleet pays up to {}, once"),
        "hourly_wage": ("Wage", "The answer turns at {} an hour"),
        "credit_per_item": ("Shopper credit", "Cobots pay up to {} an item"),
        "lost_margin_per_year": ("Lost margin", "Cobots pay up to {} a year"),
        "tax_rate": ("Tax rate", "The answer turns at about {}"),
    }
    not_offered = {"subscription": "cobot_price", "purchase": "subscription_per_month"}.get(prices.offered)
    lines = [
        (label, _turning_price(found, key, text, prices.currency))
        for key, (label, text) in turning.items()
        if key in found.prices and key != not_offered
    ]
    lines.append(("Shoppers who help", _step(found.participation, "of shoppers")))
    lines.append(("Order volume", _step(found.volume, "of today's")))
    if not_offered is None:
        year = found.buying_overtakes_year
        lead = f"Buying overtakes subscribing in year {year}" if year else "Buying stays behind for 20 years"
        lines.append(("Buy or subscribe", lead))
    return lines
