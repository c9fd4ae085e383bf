import numpy as np
import pytest
from scipy import stats

from storefill.advice.information import SHARES, Gamble, belief

SLOPE, BREAK_EVEN = 500_000.0, 0.3
LINEAR = Gamble([SLOPE * (SHARES[None] - BREAK_EVEN)])


@pytest.mark.parametrize(("helpers", "others"), [(1.05, 1.95), (3, 9), (47, 156), (0.5, 0.5)])
def test_with_a_linear_npv_both_values_agree_with_their_closed_forms(helpers, others):
    mean, chances = helpers / (helpers + others), belief(helpers, others)
    now = max(0, SLOPE * (mean - BREAK_EVEN))
    above = mean * stats.beta.sf(BREAK_EVEN, helpers + 1, others) - BREAK_EVEN * stats.beta.sf(
        BREAK_EVEN, helpers, others
    )
    assert LINEAR.value_of_knowing(chances) == pytest.approx(SLOPE * above - now, rel=0.002, abs=1)
    for shoppers in (1, 20, 300):
        helped = np.arange(shoppers + 1)
        means = (helpers + helped) / (helpers + others + shoppers)
        after = stats.betabinom.pmf(helped, shoppers, helpers, others) @ np.maximum(
            0, SLOPE * (means - BREAK_EVEN)
        )
        assert LINEAR.value_of_counting(chances, shoppers) == pytest.approx(after - now, rel=0.003, abs=1)


def npvs(shares, size):
    """[fleet, share]: with diminishing returns to both."""
    cobots = np.arange(1, 5)[:, None]
    return size * 400_000 * (1 - np.exp(-cobots * np.sqrt(shares) / size)) - 45_000 * cobots - 75_000


def test_for_a_chain_with_curved_npvs_both_agree_with_brute_force():
    sizes, shared, shoppers, draws = (0.7, 1.2), 50_000, 30, 40_000
    gamble, random = Gamble([npvs(SHARES, size) for size in sizes], 1, shared), np.random.default_rng(1)

    def plan(shares):
        """The fleets that do best on average over these shares, as a function of the true one."""
        means = [npvs(shares, size).mean(axis=1) for size in sizes]
        signed = [(size, mean.argmax()) for size, mean in zip(sizes, means, strict=True) if mean.max() > 0]
        if sum(max(0, mean.max()) for mean in means) <= shared:
            return np.zeros_like
        return lambda true: sum(npvs(true, size)[fleet] for size, fleet in signed) - shared

    true = random.beta(1, 3, draws)
    helped, now = random.binomial(shoppers, true), plan(random.beta(1, 3, draws))(true)
    counted = np.zeros(draws)
    for count in range(shoppers + 1):
        counted[helped == count] = plan(random.beta(1 + count, 3 + shoppers - count, draws))(
            true[helped == count]
        )
    knowing = np.maximum(0, sum(np.maximum(0, npvs(true, size).max(axis=0)) for size in sizes) - shared)
    for exact, gains in (
        (gamble.value_of_knowing(belief(1, 3)), knowing - now),
        (gamble.value_of_counting(belief(1, 3), shoppers), counted - now),
    ):
        assert exact == pytest.approx(gains.mean(), abs=4 * stats.sem(gains))
        assert exact > 20 * stats.sem(gains)


@pytest.mark.parametrize("seed", range(10))
def test_sample_information_rises_with_the_sample_and_never_passes_perfect_information(seed):
    random = np.random.default_rng(seed)
    stores = [npvs(SHARES, size) for size in random.uniform(0.4, 1.5, random.integers(1, 4))]
    gamble, chances = (
        Gamble(stores, random.integers(1, 9), random.uniform(0, 1e5)),
        belief(*random.uniform(0.5, 20, 2)),
    )
    values = [gamble.value_of_counting(chances, shoppers) for shoppers in (0, 1, 5, 50, 500, 2000)]
    assert values[0] == pytest.approx(0, abs=0.01)
    assert (np.diff([*values, gamble.value_of_knowing(chances)]) > -0.01).all()
