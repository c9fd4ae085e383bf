"""Order batching and picker routing, from a table of walks alone."""

from storefill.week.simulation.batching.batches import batch
from storefill.week.simulation.batching.routing import shortest_route
from storefill.week.simulation.batching.ways import Ways, build_ways
from storefill.week.simulation.batching.workspace import Pool, Workspace, new_workspace

# Iterations grow in proportion to the effort. This much is quick enough for every trip of a simulated week.
WEEK_EFFORT = 15

__all__ = [
    "WEEK_EFFORT",
    "Pool",
    "Ways",
    "Workspace",
    "batch",
    "build_ways",
    "new_workspace",
    "shortest_route",
]
