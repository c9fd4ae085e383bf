"""A chain's stores in words."""

from collections.abc import Sequence

import pandas as pd

from storefill.advice.chain import Standing
from storefill.advice.options.steps import named
from storefill.advice.pilot_summary import ranked_stores
from storefill.advice.rule import Advice
from storefill.text import advice as text
from storefill.text import plan as plan_text
from storefill.text import words

VERDICTS = {"go": "Sign", "pilot": "Find out first", "stop": "Don't sign"}


def headline(rows: Sequence[Standing]) -> str:
    first, stores = rows[0], words.count(len(rows), "store")
    if first.gain <= 0:
        return f"Neither cobots nor another option clearly pays in your {stores}."
    is_by_cobots = first.gain == first.advice.expected_npv
    means = "cobots" if is_by_cobots else named(first.plan.steps[:1])
    return f"Of your {stores}, {first.advice.scenario.name} has most to gain, from {means}."


def together(chain: Advice) -> str:
    names = [store.scenario.name for store in chain.signing]
    which = f" That is {', '.join(names)}." if chain.step != "stop" and len(names) <= 5 else ""
    return f"{text.headline(chain)}{which} The IT link is then paid for once."


def table(rows: Sequence[Standing]) -> pd.DataFrame:
    def row(rank: int, advice: Advice, step: str, worth: str) -> dict[str, object]:
        return {
            "Rank": rank,
            "Store": advice.scenario.name,
            "Advice on cobots": VERDICTS[advice.step],
            "Best fleet": advice.stores[0].best.cobots,
            "Cobots' average": text.amount(advice, advice.expected_npv),
            "Best other step": step,
            "That step's worth": worth,
        }

    return pd.DataFrame(
        row(rank, one.advice, *plan_text.first_step(one.plan)) for rank, one in enumerate(rows, start=1)
    )


def note(rows: Sequence[Standing]) -> str:
    return (
        f"Each row is that store entered alone, with the whole IT link to pay. Amounts are over "
        f"{text.years(rows[0].advice)}, and “up to” is before any price. The same share of shoppers helps everywhere."
    )


def to_equip(chain: Advice) -> pd.DataFrame:
    """Which stores one contract would give cobots."""
    rows = []
    for rank, store in enumerate(ranked_stores(chain), start=1):
        share = store["break_even_participation"]
        yes, no = ("Find out first", "Not yet") if chain.step == "pilot" else ("Yes", "No")
        rows.append(
            {
                "Rank": rank,
                "Store": store["name"],
                "Equip": yes if store["equip"] else no,
                "Best fleet": store["cobots"],
                "Average saving": text.amount(chain, store["expected_npv"]),
                "Helpers needed": "no share is enough"
                if share is None
                else f"at least {max(share, 0.01):.0%}",
            }
        )
    return pd.DataFrame(rows)


def to_equip_note(chain: Advice) -> str:
    return (
        f"Each store's saving is over {text.years(chain)}, before the integration, which the chain pays once. "
        "The same share is taken to help everywhere."
    )
