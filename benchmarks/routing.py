"""Pickers only: against the team-orienteering references, and beside PyVRP at equal time."""

import importlib.util
import sys

import numpy as np

from benchmarks.measuring import print_table, study, timed
from storefill import simulate
from storefill.engine.wave import PICKER, Wave
from tests.policies.sampled import orienteering
from tests.support import inputs

scenario = study().replace({"fleet.cobots": 0, "simulation.replications": 1})
simulate(scenario.replace({"orders.use": ["1"], "simulation.effort": "quick"}), cache=False)
rows = []
for name, instance, reference in orienteering():
    result, seconds = timed(lambda instance=instance: simulate(instance, cache=False))
    score = round(result.pick_rate.mean * result.items)
    rows.append([name, score, reference, 100 * (1 - score / reference), seconds])
print_table(["Instance", "thorough", "Reference", "Gap, %", "Seconds"], rows)

if not importlib.util.find_spec("pyvrp"):
    print("For the comparison with PyVRP: .venv/bin/pip install pyvrp==0.14.1")
    sys.exit()


def pyvrp_items(wave: Wave, seconds: float) -> int:
    """Each item is an optional client. Times are in hundredths of a second."""
    import pyvrp

    legs = np.ceil(100 * wave.travel_s[PICKER] - 1e-6).astype(np.int64)
    places = np.repeat(np.arange(len(wave.points)), wave.points["items"])
    end, item = round(100 * wave.length_s), round(100 * wave.item_s[PICKER])
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in legs],
        clients=[pyvrp.Client(int(p), service_duration=item, prize=20_000, required=False) for p in places],
        depots=[pyvrp.Depot(wave.start), pyvrp.Depot(wave.dropoff)],
        vehicle_types=[pyvrp.VehicleType(len(wave.kind), start_depot=0, end_depot=1, tw_late=end)],
        distance_matrices=[legs],
        duration_matrices=[legs],
    )
    best = pyvrp.solve(data, pyvrp.stop.MaxRuntime(seconds), seed=1, display=False).best
    return best.num_clients() if best.is_feasible() else 0


rows = []
for pickers in (1, 2):
    for effort in ("normal", "thorough"):
        fleet = scenario.replace({"fleet.pickers": pickers, "simulation.effort": effort})
        ours, theirs, spent = [], [], []
        for index in range(10):
            one = fleet.replace({"orders.use": [index + 1]})
            result, seconds = timed(lambda one=one: simulate(one, cache=False))
            ours.append(result.pick_rate.mean)
            theirs.append(pyvrp_items(inputs(one)[0], seconds) / result.items)
            spent.append(seconds)
        rows.append([pickers, effort, np.mean(spent), 100 * np.mean(ours), 100 * np.mean(theirs)])
print_table(["Pickers", "Effort", "Seconds a wave", "lookahead, %", "PyVRP, %"], rows)
