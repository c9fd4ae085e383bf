"""Figures as people read them."""

from storefill.study.statistics import Estimate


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
    digits = f"{abs(amount):,.{2 if cents else 0}f}"
    return f"{'−' if amount < 0 and digits.strip('0.') else ''}{currency}{digits}"


def count(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'' if number == 1 else 's'}"


def fleet(cobots: int, pickers: int) -> str:
    parts = [count(number, thing) for number, thing in ((cobots, "cobot"), (pickers, "picker")) if number]
    return " and ".join(parts) or "no cobots and no pickers"


def payback(years: float | None, horizon: int) -> str:
    return f"never pays back in {count(horizon, 'year')}" if years is None else f"{years:.2f} years"


def irr(rate: float | None) -> str:
    return "no IRR" if rate is None else f"{rate:.1%}"


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def length(metres: float, feet: bool) -> str:
    return f"{metres / 0.3048:,.0f} ft" if feet else f"{metres:,.1f} m"
