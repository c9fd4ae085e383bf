"""Seeded walks over the pages' own fields and buttons. After each step, nothing else may have changed."""

import random
import re

import pytest

from storefill import Scenario, advise
from storefill.scenario.experiment import ONLY_FOR_WAVES
from storefill.scenario.ranges import range_path
from tests.advice.stores import TINY
from tests.pages.exports import export, uploaded
from tests.pages.session import Tab

OF_THE_STORE = ["My store", "Options", "Week", "Fleet mix", "Economics", "Pilot", "Orders", "Floor plan"]
OF_THE_STUDY = ["Simulate", "Compare policies", "Findings", "Constant load"]
ON_COSTS = {"economics.hourly_benefits", "economics.benefits_share"}
# What an input means beside itself.
ALSO_NAMES = {"week.orders": {"week.source"}, "orders.source": {"week.baskets", "orders.use"}}
EXPORTS = [export(1, a_week=60), export(2, weeks=2, a_week=20)]


def inputs(scenario):
    """Each input with its value, and whether it counts as entered."""

    def flat(table, prefix=""):
        for key, value in table.items():
            is_table = isinstance(value, dict) and not prefix.startswith("risk")
            yield from flat(value, f"{prefix}{key}.") if is_table else [(prefix + key, value)]

    tables = scenario.model_dump(exclude={"confirmed": True, "derived": True, "orders": {"history"}})
    settings = set(Scenario.settings())
    return {path: (value, path in settings and scenario.is_set(path)) for path, value in flat(tables)}


def changed(before, after):
    old, new = inputs(before), inputs(after)
    return {path for path in old.keys() | new.keys() if old.get(path) != new.get(path)}


def path_of(field):
    found = re.match(r"(?:my |knowable |usual |limit )?([a-z_]+(?:\.[a-z_]+)+)", field.key or "")
    return {"ways on offer": "economics.offered", "basis": "economics.basis"}.get(field.key) or (
        found and found[1]
    )


def nudge(field, chance):
    if field.type == "checkbox":
        field.set_value(not field.value)
    elif field.type in ("selectbox", "radio"):
        known = {"ways on offer": ["both", "purchase", "subscription"], "basis": ["fleet", "recommended"]}
        field.set_value(chance.choice(known.get(field.key) or choices_of(path_of(field))))
    elif field.type == "number_input":
        field.set_value((field.value or 2) + chance.choice([1, 2]))
    else:
        field.set_value(chance.choice(["", "3", "8", "20", "150"]))


def choices_of(path):
    offered = {
        "orders.source": ["published", "sampled"],
        "week.source": ["shape"],
        "simulation.policy": ["RAS", "TNZ"],
    }
    return offered.get(path) or list(Scenario.field(path).annotation.__args__)


class Walk:
    def __init__(self, seed):
        self.chance, self.tab = random.Random(seed), Tab()
        self.states = [self.tab.store]  # that Undo has yet to go back through

    def note(self):
        if self.tab.store != self.states[-1]:
            self.states.append(self.tab.store)

    def touch_a_field(self, pages):
        tab = self.tab.go(self.chance.choice(pages))
        field = self.chance.choice([one for one in tab.fields if path_of(one)])
        before, path = tab.store, path_of(field)
        nudge(field, self.chance)
        tab.run()
        if tab.page == "My store":
            tab.press("Update the answer")
            if tab.app.error:  # the form keeps what it refused
                tab.reload()
        self.note()
        return before, path

    def type_on_a_page_of_the_store(self):
        before, path = self.touch_a_field(OF_THE_STORE)
        after = self.tab.store
        others = changed(before, after) - {path, *ALSO_NAMES.get(path, ())}
        if path in ("economics.hourly_wage", *ON_COSTS):
            others -= ON_COSTS
        if path == "economics.hourly_wage":
            assert after.economics.on_costs == pytest.approx(before.economics.on_costs)
        for other in others:
            sources = {before.source_of(other), after.source_of(other)}
            follows_the_count = path.startswith("pilot.") and "count" in sources
            assert follows_the_count or (other == range_path(path) and sources != {None}), (path, other)

    def type_on_a_page_of_the_study(self):
        before, _ = self.touch_a_field(OF_THE_STUDY)
        assert all(
            path.startswith((*ONLY_FOR_WAVES, "experiment.")) for path in changed(before, self.tab.store)
        )

    def count(self):
        self.tab.go("My store").fill_in(
            {"Shoppers counted": 200, "Of them, helped": self.chance.randint(0, 99)}
        )
        self.note()

    def upload(self):
        uploaded(self.tab, self.chance.choice(EXPORTS), *(self.chance.random() < 0.7 for _ in range(2)))
        assert self.tab.store.uses_history
        self.note()

    def upload_and_remove(self):
        if self.tab.go("Orders").buttons("Remove my upload"):
            self.tab.press("Remove my upload")
            self.note()
        before = self.tab.store
        self.upload()
        for button in ["Go back to typical orders", "Use my upload again"][: self.chance.randint(0, 2)]:
            self.tab.press(button)
            self.note()
        assert self.tab.reload().press("Remove my upload").store == before
        self.note()

    def look_at_an_example(self):
        own, link = self.tab.store, self.tab.link
        assert self.tab.go("My store").press("Small grocer").reload().store.name == "Small grocer"
        assert (self.tab.load(None).store, self.tab.link) == (own, link)

    def reload(self):
        link = self.tab.link
        assert (self.tab.reload().store, self.tab.link) == (self.states[-1], link)

    def undo(self):
        if len(self.states) == 1:
            assert not self.tab.buttons("Undo")
            return
        self.states.pop()
        assert self.tab.press("Undo").store == self.states[-1]


@pytest.mark.parametrize("seed", range(3))
def test_only_what_an_action_names_changes_and_undoing_everything_gives_back_the_start(seed):
    walk = Walk(seed)
    steps = 24 * [walk.type_on_a_page_of_the_store] + 10 * [walk.type_on_a_page_of_the_study]
    steps += [walk.count, walk.upload, walk.upload_and_remove, walk.look_at_an_example]
    steps += 3 * [walk.reload, walk.undo]
    walk.chance.shuffle(steps)
    for step in steps:
        step()
    assert len(walk.states) > 20
    while len(walk.states) > 1:
        if walk.chance.random() < 0.2:
            walk.tab.go(walk.chance.choice(OF_THE_STORE + OF_THE_STUDY)).reload()
        walk.undo()
    assert walk.tab.store == Scenario() and not walk.tab.buttons("Undo")


def test_the_advice_reads_nothing_that_the_studys_pages_write(shared_home, monkeypatch):
    monkeypatch.setenv("STOREFILL_HOME", str(shared_home))
    for_waves = {
        "fleet.cobots": 1, "fleet.pickers": 4, "decision.target": 0.5, "decision.measure": "orders",
        "economics.hours_per_day": 3, "economics.baseline_pickers": 7, "economics.basis": "recommended",
        "simulation.policy": "TNZ", "simulation.effort": "quick", "simulation.replications": 7,
        "simulation.precision": 0.2, "orders.source": "sampled", "orders.sample": {"waves": 2}, "orders.cut": "count",
        "orders.orders_per_wave": 3, "orders.items_per_wave": 9, "orders.most_waves": 2, "orders.use": ["1"],
    }  # fmt: skip
    assert tuple(for_waves) == ONLY_FOR_WAVES
    tried = {"experiment": {"shoppers.participation": 0.7, "economics.hourly_wage": 40}}
    assert advise(TINY.replace(for_waves | tried)) == advise(TINY)
