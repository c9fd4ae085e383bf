"""The opening assignment of points to resources: the paper's min-max program (5)–(13)."""

import numpy as np

from storefill.engine.wave import COBOT, Wave, within_reach
from storefill.solver import solve

GAP = 0.01
_NODE_WORK = 100_000  # nodes × variables
_MOST_VARIABLES = 4_000  # beyond this the root node alone takes minutes, and the greedy start stands
UNASSIGNED = -1


def planning_wait_s(wave: Wave) -> np.ndarray:
    """[kind, point]: max(0, 1/λ − dwell) for a cobot (42), and none for a picker."""
    waits = np.zeros((2, len(wave.points)))
    rates = np.maximum(wave.points["rate_per_s"], 1e-9)
    waits[COBOT] = np.maximum(0, 1 / rates - wave.points["dwell_s"])
    return waits


def workload_s(wave: Wave) -> np.ndarray:
    """[resource, point]: waiting, picking and the mean leg from there; infinite where it cannot serve."""
    reach = within_reach(wave)
    places = [*np.flatnonzero(reach.any(axis=0)), wave.start, wave.dropoff]
    mean_leg_s = wave.travel_s[:, : len(wave.points)][:, :, places].sum(axis=2) / (len(places) - 1)
    picking_s = np.outer(wave.item_s, wave.points["items"])
    return np.where(reach, planning_wait_s(wave) + picking_s + mean_leg_s, np.inf)[wave.kind]


def assign(wave: Wave) -> np.ndarray:
    """Each point's resource, or UNASSIGNED where none can serve it."""
    work_s = workload_s(wave)
    owner, latest_s = _greedy(work_s)
    # A pair that alone outlasts the greedy solution is in no optimum, and would only harm the numerics.
    pairs = [(int(k), int(point)) for k, point in np.argwhere(work_s <= latest_s)]
    points = sorted({point for _, point in pairs})
    if len(pairs) == len(points) or len(pairs) > _MOST_VARIABLES:
        return owner

    import pyomo.environ as pyo  # slow to import, and cached answers never need it

    model = pyo.ConcreteModel()
    model.visits = pyo.Var(pairs, domain=pyo.Binary, initialize=lambda _, k, point: int(owner[point] == k))
    model.latest = pyo.Var(domain=pyo.NonNegativeReals, initialize=latest_s)
    model.rules = pyo.ConstraintList()
    for point in points:
        model.rules.add(
            sum(model.visits[k, point] for k in np.flatnonzero(work_s[:, point] <= latest_s)) == 1
        )
    for k, row in enumerate(work_s):
        model.rules.add(
            sum(row[p] * model.visits[k, p] for p in np.flatnonzero(row <= latest_s)) <= model.latest
        )
    model.objective = pyo.Objective(expr=model.latest)
    if solve(model, GAP, max(1, _NODE_WORK // len(pairs)), warm=True):
        for k, point in pairs:
            if model.visits[k, point].value:
                owner[point] = k
    return owner


def _greedy(work_s: np.ndarray) -> tuple[np.ndarray, float]:
    """Longest job first, each to the resource that would finish it soonest."""
    owner, busy_s = np.full(work_s.shape[1], UNASSIGNED), np.zeros(len(work_s))
    for point in np.argsort(-work_s.min(axis=0, initial=np.inf), kind="stable"):
        if np.isfinite(work_s[:, point]).any():
            owner[point] = np.argmin(busy_s + work_s[:, point])
            busy_s[owner[point]] += work_s[owner[point], point]
    return owner, float(busy_s.max(initial=0))
