"""The waves that a scenario describes."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from storefill.demand.baskets import sample_baskets
from storefill.demand.cutting import cut_waves
from storefill.demand.picklist import PickList
from storefill.errors import InputError
from storefill.scenario import Scenario
from storefill.scenario.orders import Orders, WaveList, gather_waves
from storefill.scenario.store import Store
from storefill.scenario.uploads import keeping_its_baskets


def all_waves(scenario: Scenario) -> tuple[PickList, ...]:
    """Never none: a scenario without orders has one empty wave."""
    return _all_waves(scenario.store, scenario.orders, scenario.picking.wave_minutes * 60)


def waves_of(scenario: Scenario) -> tuple[PickList, ...]:
    """The waves in use."""
    waves = {wave.name: wave for wave in all_waves(scenario)}
    for name in scenario.orders.use:
        if name not in waves:
            known = ", ".join(list(waves)[:12]) + (", …" if len(waves) > 12 else "")
            raise InputError(f"There is no wave '{name}'. Choose among {known}.")
    return tuple(waves[name] for name in dict.fromkeys(scenario.orders.use or waves))


@lru_cache(maxsize=16)
def _all_waves(store: Store, orders: Orders, wave_s: float) -> tuple[PickList, ...]:
    if orders.source == "history" and (waves := tuple(cut_waves(store, orders, wave_s))):
        return waves
    if orders.source == "sampled":
        sample = orders.sample
        return tuple(
            PickList.of_items(
                str(wave),
                *sample_baskets(store, sample.orders_per_wave, np.random.default_rng([sample.seed, wave])),
            )
            for wave in range(1, sample.waves + 1)
        )
    index = {point: place for place, point in enumerate(store.ids)}
    return tuple(
        PickList.of_counts(
            wave.wave,
            np.array([index[point] for point in wave.points], np.int64),
            np.array(wave.items, np.int64),
        )
        for wave in orders.listed or [WaveList(wave="1")]
    )


def with_wave_edited(scenario: Scenario, name: str, items: Sequence[tuple[str, int]]) -> Scenario:
    """All the present waves become the scenario's own, with one of them changed."""
    ids = scenario.store.ids
    waves: list[WaveList] = []
    for wave in all_waves(scenario):
        old = zip((ids[point] for point in wave.points), wave.items.tolist(), strict=True)
        lines = [(wave.name, point, count) for point, count in (items if wave.name == name else old)]
        waves += gather_waves(lines) or [WaveList(wave=wave.name)]
    return keeping_its_baskets(scenario).replace({"orders.source": "waves", "orders.waves": waves})
