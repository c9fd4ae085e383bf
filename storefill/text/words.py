"""Figures as people read them."""

import math

from storefill.statistics import Estimate
from storefill.units import FOOT_M


def percent(share: float, decimals: int = 1) -> str:
    """Never 100% unless it is."""
    text = f"{share:.{decimals}%}"
    return (
        f"{1 - 10.0 ** (-2 - decimals):.{decimals}%}"
        if text.startswith("100") and share < 1 - 1e-12
        else text
    )


def interval(estimate: Estimate) -> str:
    return f"{percent(estimate.low)} to {percent(estimate.high)}"


def with_margin(estimate: Estimate) -> str:
    margin = f" ± {max(0.1, 100 * estimate.margin):.1f}" if estimate.margin > 1e-12 else ""
    return percent(estimate.mean) + margin


def difference(estimate: Estimate) -> str:
    if not estimate.is_clear:
        return "no clear difference"
    decimals = 1 if abs(estimate.mean) >= 0.001 else 2
    margin = (
        f" ± {max(10.0**-decimals, 100 * estimate.margin):.{decimals}f}" if estimate.margin > 1e-12 else ""
    )
    return (
        f"{abs(100 * estimate.mean):.{decimals}f}{margin} points {'better' if estimate.mean > 0 else 'worse'}"
    )


def money(amount: float, currency: str = "$", cents: bool = False) -> str:
    return _with_decimals(amount, 2 if cents else 0, currency)


def _with_decimals(amount: float, decimals: int, currency: str) -> str:
    digits = f"{abs(amount):,.{decimals}f}"
    return f"{'−' if amount < 0 and digits.strip('0.') else ''}{currency}{digits}"


def rounded(amount: float, currency: str = "$", digits: int = 2) -> str:
    """An estimate, to two significant digits: 148,257 is $150,000."""
    amount = float(f"{amount:.{digits}g}")
    if abs(amount) < 0.001:
        return money(0, currency)
    decimals = digits - 1 - math.floor(math.log10(abs(amount)))
    return _with_decimals(amount, max(decimals, 2) if decimals > 0 else 0, currency)


def money_range(low: float, high: float, currency: str = "$") -> str:
    return " to ".join(dict.fromkeys(rounded(end, currency) for end in (low, high)))


def price_limit(price: float, currency: str = "$") -> str:
    """A price to be typed in, so it keeps its digits. Every whole price below it pays."""
    return money(math.ceil(round(price, 6)), currency)


def roughly(number: float) -> str:
    """To two digits."""
    return f"{float(f'{number:.2g}'):,.0f}"


def mean(number: float) -> str:
    """Of items in an order."""
    return f"{number:,.{0 if number >= 20 else 1}f}".removesuffix(".0")


def count(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'' if number == 1 else 's'}"


def fleet(cobots: int, pickers: int) -> str:
    parts = [count(number, thing) for number, thing in ((cobots, "cobot"), (pickers, "picker")) if number]
    return " and ".join(parts) or "no cobots and no pickers"


def payback(years: float | None, horizon: int, decimals: int = 2) -> str:
    if years == 0:
        return "at once"
    return f"never pays back in {count(horizon, 'year')}" if years is None else f"{years:.{decimals}f} years"


def irr(rate: float | None, decimals: int = 1) -> str:
    return "no IRR" if rate is None else f"{rate:.{decimals}%}".replace("-", "−")


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def length(metres: float, feet: bool) -> str:
    return f"{metres / FOOT_M:,.0f} ft" if feet else f"{metres:,.1f} m"
