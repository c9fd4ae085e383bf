"""Whether the range holds 80 in 100 stores drawn from the unknowns, each with tuned rosters of its own."""

import sys
from functools import partial

import numpy as np

from benchmarks.measuring import print_table
from storefill.advice.decision import Decision
from storefill.advice.rule import analysis_of
from storefill.running.runner import Runner
from storefill.week.rostering.tuning import Precision
from tests.advice.stores import untuned_store
from tests.advice.truth import true_npv

runner, rows = Runner.local(), []
for seed in map(int, sys.argv[1:] or (0, 1, 2, 3)):
    analysis = analysis_of(untuned_store(seed), runner)
    decision = Decision([analysis])
    npvs = np.array(list(runner.each("Stores", range(100), partial(true_npv, analysis, Precision.FULL))))
    low, high = decision.npv_range
    amounts = (f"{one:,.0f}" for one in (decision.expected_npv, npvs.mean(), low, high))
    rows.append([seed, analysis.best.cobots, *amounts, (npvs < low).sum(), (npvs > high).sum()])
print_table(["Store", "Cobots", "Average", "True average", "From", "To", "Below", "Above"], rows)
