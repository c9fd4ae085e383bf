"""The copy of the store on which the study's pages experiment, so that nothing there changes the advice."""

from storefill.scenario.differences import changed_inputs
from storefill.scenario.editing import entered
from storefill.scenario.whole import Scenario

# Paths, or how they begin, of the inputs that only the single wave reads. They need no copy.
ONLY_FOR_WAVES = (
    "fleet.cobots", "fleet.pickers", "decision.target", "decision.measure", "economics.hours_per_day",
    "economics.baseline_pickers", "economics.basis", "simulation.policy", "simulation.effort",
    "simulation.replications", "simulation.precision", "orders.source", "orders.sample", "orders.cut",
    "orders.orders_per_wave", "orders.items_per_wave", "orders.most_waves", "orders.use",
)  # fmt: skip


def as_tried(scenario: Scenario) -> Scenario:
    """The copy: the store with the values that are being tried."""
    return entered(scenario, scenario.experiment) if scenario.experiment else scenario


def trying(scenario: Scenario, copy: Scenario) -> Scenario:
    """The store, with a changed copy to experiment on."""
    changes = {path: copy.get(path) for path in changed_inputs(scenario, copy) if not copy.source_of(path)}
    for_waves = {path: to for path, to in changes.items() if path.startswith(ONLY_FOR_WAVES)}
    tried = {path: to for path, to in changes.items() if path not in for_waves}
    return scenario.replace(for_waves | {"experiment": tried})


def not_trying(scenario: Scenario, path: str) -> Scenario:
    others = {other: to for other, to in scenario.experiment.items() if other != path}
    return scenario.replace({"experiment": others})


def taken_over(scenario: Scenario, path: str) -> Scenario:
    """The store with one of the tried values, as if it had been typed in."""
    return not_trying(entered(scenario, {path: scenario.experiment[path]}), path)
