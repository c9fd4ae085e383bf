"""What four ways of deciding earn in stores whose true share is known. For tests and benchmarks alike."""

from dataclasses import replace

import numpy as np

from storefill.decisions import risk
from storefill.decisions.pilot.stakes import OTHERS, triangular

STUDYS_SHARE = 0.65


def earnings(advices, true_shares, random):
    """For each store, one of the advices' by turn. `true_shares` are those that a count would show."""
    earned = {
        name: [] for name in ("Following the advice", "Always signing", "Never signing", "Signing on 65%")
    }
    for number, share in enumerate(true_shares):
        advice = advices[number % len(advices)]
        [store] = advice.stores
        inputs = {key: triangular(risk.span(store.scenario, key), random.random(1)) for key in OTHERS}
        true = store.npv(np.array([(1 - advice.pilot.novelty) * share]), inputs)[:, 0] - store.integration
        cost, after = 0.0, advice
        if count := advice.count:
            counted = {"asked": count.shoppers, "helped": int(random.binomial(count.shoppers, share))}
            cost, after = count.cost, replace(advice, pilot=advice.pilot.replace(counted))
        [plan] = after.plans
        on_the_study = store.npv(np.array([STUDYS_SHARE]))[:, 0] - store.integration
        earned["Following the advice"].append(
            (true[store.choices.index(plan.choice)] if plan.is_equipped else 0) - cost
        )
        earned["Always signing"].append(true[store.choices.index(advice.plans[0].choice)])
        earned["Never signing"].append(0.0)
        earned["Signing on 65%"].append(true[on_the_study.argmax()] if on_the_study.max() > 0 else 0.0)
    return {name: np.array(values) for name, values in earned.items()}
