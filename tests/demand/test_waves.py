import numpy as np
import pytest

from storefill import InputError, Scenario
from storefill.demand import waves_of


def sampled(**sample):
    return waves_of(Scenario().replace({"orders": {"sample": sample}}))


def test_the_published_waves():
    assert [wave.total_items for wave in waves_of(Scenario())] == [
        60,
        72,
        81,
        85,
        89,
        100,
        106,
        117,
        125,
        133,
    ]


def test_sampled_baskets_follow_the_published_figures():
    [wave] = sampled(orders_per_wave=2000, waves=1)
    assert wave.orders == 2000
    assert wave.total_items / 2000 == pytest.approx(10.1, abs=0.5)
    fruit = wave.items[wave.points == Scenario().store.ids.index("24")]
    assert fruit / wave.total_items == pytest.approx(0.112, abs=0.008)


def test_more_sampled_waves_begin_with_the_same_ones():
    assert np.array_equal(sampled(waves=2)[1].items, sampled(waves=5)[1].items)
    assert not np.array_equal(sampled(seed=2)[1].items, sampled()[1].items)


def test_an_unknown_wave_is_named():
    with pytest.raises(InputError, match=r"no wave '11'.*1, 2"):
        waves_of(Scenario().replace({"orders.use": [11]}))
