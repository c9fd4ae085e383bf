"""The compiled decisions against the solvers': how often they agree, and how much faster they are."""

import numpy as np

from benchmarks.measuring import study, timed
from storefill.demand import waves_of
from storefill.study.case import Case
from tests.policies.epochs import record

scenario = study().replace({"simulation.policy": "RAS"})


def seconds_a_wave(reference: bool, replications: int) -> float:
    cases = [Case(scenario, picks, reference=reference) for picks in waves_of(scenario)]
    for case in cases:
        case.run(0, 1)  # both share the opening plan, which is left out
    return timed(lambda: [case.run(0, replications) for case in cases])[1] / (len(cases) * replications)


compiled_s, reference_s = seconds_a_wave(False, 500), seconds_a_wave(True, 2)
print(
    f"A RAS wave: {1e3 * compiled_s:.3f} ms; reference {reference_s:.2f} s; {reference_s / compiled_s:,.0f} times"
)

for letter in "SM":
    moves, splits = record(scenario, [f"RA{letter}", f"TA{letter}"], range(10))
    missed = moves[np.abs(moves).max(axis=1) > 1e-3]
    print(
        f"{letter}: {len(moves) - len(missed)} of {len(moves)} epochs optimal ({1 - len(missed) / len(moves):.1%})"
    )
    if len(missed):
        print(
            f"   the rest finish {missed[:, 0].mean():.1f} s later on average, {missed[:, 0].max():.1f} s at most"
        )
    print(
        f"   {len(splits)} time splits: closed form less SLSQP from {splits.min():.1e} to {splits.max():.1e} items"
    )
