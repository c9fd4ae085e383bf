"""How many cobots, in words."""

import numpy as np
import pandas as pd

from storefill.advice.risk import Choice
from storefill.advice.rule import Advice
from storefill.text import advice as text
from storefill.text import words

PICTURE = (
    "A dot is the average for so many cobots, and its line covers 8 cases in 10. The large dot is the best."
)
_NEARLY = 0.9  # of the best fleet's saving


def _averages(advice: Advice) -> dict[int, float]:
    """The mean NPV for each number of cobots, under the best way to pay."""
    store = advice.stores[0]
    both = zip(store.choices, advice.npvs_by_choice.mean(axis=0).tolist(), strict=True)
    return {choice.cobots: npv for choice, npv in both if choice.financing == store.best.financing}


def headline(quoted: Advice) -> str:
    advice = quoted.unquoted
    best = advice.stores[0].best.cobots
    if advice.expected_npv <= 0:
        return f"On average no number of cobots pays, and {best:,} loses least."
    near = [count for count, npv in _averages(advice).items() if npv >= _NEARLY * advice.expected_npv]
    others = f", and {min(near):,} to {max(near):,} do nearly as well" if len(near) > 1 else ""
    return f"The best number of cobots is {best:,}{others}."


def after_the_headline(quoted: Advice) -> str:
    advice = quoted.unquoted
    best, averages = advice.stores[0].best.cobots, _averages(advice)
    beside = text.if_on_top(advice)
    lines = [
        f"Over {text.years(advice)}{beside}, that fleet would {text.result(advice, advice.expected_npv)}."
    ]
    for count in (count for count in quoted.stores[0].quoted if count != best):
        lines.append(f"The quoted {count:,} would {text.result(advice, averages[count])}.")
    if advice.expected_npv <= 0 and advice.best_offer and (larger := advice.best_offer[0].cobots) > best:
        lines.append(f"If the price fell, a fleet of {larger:,} would be the first to pay.")
    return " ".join(lines)


def table(quoted: Advice) -> pd.DataFrame:
    advice = quoted.unquoted
    store = advice.stores[0]

    def row(choice: Choice, npvs: np.ndarray) -> dict[str, str]:
        low, high = (text.amount(advice, end) for end in np.quantile(npvs, [0.1, 0.9]))
        price = store.price_limit(choice, advice.integration_each)
        return {
            "Cobots": f"{choice.cobots:,}"
            + (" (quoted)" if choice.cobots in quoted.stores[0].quoted else ""),
            "Way to pay": choice.financing.capitalize(),
            "Average": text.amount(advice, npvs.mean()),
            "Probably": f"{low} to {high}",
            "Chance of saving": text.chance(float((npvs > 0).mean())),
            "Break-even price": words.price_limit(price, advice.scenario.economics.currency)
            if price
            else "None",
        }

    return pd.DataFrame(map(row, store.choices, advice.npvs_by_choice.T))
