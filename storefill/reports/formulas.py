"""The workbook's accounts: for each line its spreadsheet formula, and the values that the formula gives."""

from typing import Any, NamedTuple

import numpy as np

from storefill.economics.cashflow import (
    PURCHASE,
    SUBSCRIPTION,
    Investment,
    Offer,
    cost_lines,
    pay_by_year,
    written_off,
)
from storefill.economics.returns import discounted
from storefill.scenario.costs import Economics

_PAY = "{Cost of an hour}"
_AGE = "(MOD({Year}-1,cobot_life)+1)"
# What is simulated, and its name on Inputs. Where it differs from year to year, it is typed into its line instead.
QUANTITIES = {
    "Picker hours": "picker_hours",
    "Picker hours without cobots": "baseline_hours",
    "Items that shoppers pick": "shopper_items",
    "Orders late": "late_orders",
    "Orders late without cobots": "baseline_late_orders",
}
# A formula names the other lines of its year in braces; `before` is its own line's cell for the year before.
_SHARED = {
    **{name: f"{key}*{{Counts}}" for name, key in QUANTITIES.items()},
    "Pickers": f"{{Picker hours}}*{_PAY}",
    "Deployment and integration": "IF(AND({Year}=0,cobots>0),deployment_cost+integration_cost,0)",
    "Training": f"IF(cobots>0,trained_staff*training_hours,0)*{_PAY}",
    "Shopper credit": "{Items that shoppers pick}*credit_per_item*{Counts}",
    "Late orders": "{Orders late}*late_order_cost*{Counts}",
    "Lost margin": "IF(cobots>0,lost_margin_per_year,0)*{Counts}",
}
_OWN = {
    SUBSCRIPTION: {"Subscription": "cobots*12*subscription_per_month*{Counts}"},
    PURCHASE: {
        "Cobots bought": "IF(AND(MOD({Year},cobot_life)=0,{Year}<years),cobots*cobot_price,0)",
        "Maintenance": "cobots*cobot_price*maintenance_share*{Counts}",
        "Cobots sold": f"-IF(OR({_AGE}=cobot_life,{{Year}}=years),1-(1-resale_share)*{_AGE}/cobot_life,0)"
        "*cobots*cobot_price*{Counts}",
    },
}
# What is not yet written off goes when the thing is sold, or in the last year.
_SHARE_WRITTEN_OFF = "MIN(MAX(0,1-({Year}-1)/write_off_years),IF({Year}=years,1,1/write_off_years))"
_SET_UP_WRITTEN_OFF = f"IF(cobots>0,deployment_cost+integration_cost,0)*{_SHARE_WRITTEN_OFF}"
_COBOTS_WRITTEN_OFF = (
    f"cobots*cobot_price*MIN(MAX(0,1-({_AGE}-1)/write_off_years),"
    f"IF(OR({_AGE}=cobot_life,{{Year}}=years),1,1/write_off_years))"
)
_TAX = {
    SUBSCRIPTION: {
        "Written off": f"{_SET_UP_WRITTEN_OFF}*{{Counts}}",
        "Tax relief": "-tax_rate*({Cost before tax}-{Deployment and integration}+{Written off})",
    },
    PURCHASE: {
        "Written off": f"({_SET_UP_WRITTEN_OFF}+{_COBOTS_WRITTEN_OFF})*{{Counts}}",
        "Tax relief": "-tax_rate*({Cost before tax}-{Deployment and integration}-{Cobots bought}+{Written off})",
    },
}
_RESULTS = {
    "Total cost": "{Cost before tax}+{Tax relief}",
    "Cost with pickers only": f"({{Picker hours without cobots}}*{_PAY}+{{Orders late without cobots}}*late_order_cost)"
    "*(1-tax_rate)*{Counts}",
    "Saving": "{Cost with pickers only}-{Total cost}",
    "Discounted saving": "{Saving}/(1+discount_rate)^{Year}",
    "Running total": "N({before})+{Saving}",
    "Discounted total": "N({before})+{Discounted saving}",
    "Pays back at": "IF(AND({Running total}>=0,{Running total}<{Saving}),{Year}-{Running total}/{Saving},0)",
    "Discounted pays back at": "IF(AND({Discounted total}>=0,{Discounted total}<{Discounted saving}),"
    "{Year}-{Discounted total}/{Discounted saving},0)",
}


class Line(NamedTuple):
    formula: str  # empty where the values are typed in
    values: np.ndarray  # now, and for each year


def quantities(offer: Offer) -> dict[str, Any]:
    """Each a number, or one for each year."""
    ours, alone = offer.workload, offer.baseline
    amounts = (ours.picker_hours, alone.picker_hours, ours.shopper_items, ours.late_orders, alone.late_orders)
    return dict(zip(QUANTITIES, amounts, strict=True))


def accounts(offer: Offer) -> dict[str, Line]:
    own = _OWN[offer.financing]
    total = {"Cost before tax": f"SUM({{Pickers}}:{{{list(own)[-1]}}})"}
    formulas, values = _SHARED | own | total | _TAX[offer.financing] | _RESULTS, _values(offer)
    formulas |= {name: "" for name, amounts in quantities(offer).items() if np.ndim(amounts)}
    nothing = np.zeros(offer.prices.years + 1)
    lines = {name: Line(formula, values.get(name, nothing)) for name, formula in formulas.items()}
    return _years_and_pay(offer.prices) | lines


def _years_and_pay(prices: Economics) -> dict[str, Line]:
    """Which years count, and what a picker's hour costs in each."""
    pay = (
        "(hourly_wage+hourly_benefits)" if prices.benefits_share is None else "hourly_wage*(1+benefits_share)"
    )
    return {
        "Counts": Line("IF(AND({Year}>0,{Year}<=years),1,0)", np.minimum(np.arange(prices.years + 1), 1)),
        "Cost of an hour": Line(f"{pay}*(1+wage_growth)^({{Year}}-1)*{{Counts}}", pay_by_year(prices)),
    }


def step_accounts(step: Investment) -> dict[str, Line]:
    """The lines of an option's accounts. In their formulas, `{once}` and `{monthly}` stand for its price's cells."""
    counts = np.minimum(np.arange(step.prices.years + 1), 1)
    written_off = f"N({{once}})*{_SHARE_WRITTEN_OFF}"
    return _years_and_pay(step.prices) | {
        "Paid hours spared": Line("", step.hours_saved * counts),
        "Pay saved": Line(f"{{Paid hours spared}}*{_PAY}", step.lines["Pay saved"]),
        "Price": Line("-IF({Year}=0,N({once}),12*N({monthly})*{Counts})", step.lines["Price"]),
        "Tax": Line(f"-tax_rate*({{Pay saved}}+{{Price}}-{written_off})*{{Counts}}", step.lines["Tax"]),
        "After its price": Line("SUM({Pay saved}:{Tax})", step.savings),
        "Before its price": Line("{Pay saved}*(1-tax_rate)", step.if_free.savings),
    }


def _values(offer: Offer) -> dict[str, np.ndarray]:
    """From the program's own accounts. A cost that does not arise is left out."""
    lines = cost_lines(offer.workload, offer.financing, offer.prices)
    savings, present = offer.savings, discounted(offer.savings, offer.prices.discount_rate)
    counts = np.minimum(np.arange(len(savings)), 1)
    return lines | {
        **{name: amounts * counts for name, amounts in quantities(offer).items()},
        "Cost before tax": offer.costs - lines.get("Tax relief", 0),
        "Written off": written_off(lines, offer.prices),
        "Total cost": offer.costs,
        "Cost with pickers only": offer.costs + savings,
        "Saving": savings,
        "Discounted saving": present,
        "Running total": savings.cumsum(),
        "Discounted total": present.cumsum(),
        "Pays back at": _crossings(savings),
        "Discounted pays back at": _crossings(present),
    }


def _crossings(flows: np.ndarray) -> np.ndarray:
    """In a year in which the running total turns positive, the moment at which it does; otherwise 0."""
    total = flows.cumsum()
    turns = (total >= 0) & (total < flows)
    return np.where(turns, np.arange(len(flows)) - total / np.where(turns, flows, 1), 0)
