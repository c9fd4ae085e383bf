"""Whether to sign, against one alternative: for a store, for many like it, or for a chain of different ones."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Literal, NamedTuple

import numpy as np

from storefill.advice.futures import INTEGRATION
from storefill.advice.inquiry import Inquiry, ValueOfInformation
from storefill.advice.risk import Choice, RiskAnalysis
from storefill.advice.unknowns import DRAWS
from storefill.economics.cashflow import Offer
from storefill.scenario import Scenario
from storefill.scenario.ranges import PARTICIPATION

Verdict = Literal["go", "pilot", "stop"]

_LATEST_YEAR = 8  # from now, in which signing is tried
SHARES = np.linspace(0, 1, 21) ** 2  # of helpers, between which a break-even is interpolated


class Swing(NamedTuple):
    """The mean NPV with one unknown at either end of eight draws in ten."""

    path: str
    at_low: float
    at_high: float


@dataclass(frozen=True, eq=False)
class Decision:
    """Every store meets the same draws, as prices move together and one count speaks for all."""

    stores: Sequence[RiskAnalysis]
    copies: int = 1  # of each store

    @property
    def scenario(self) -> Scenario:
        return self.stores[0].scenario

    @property
    def deciding(self) -> "Decision":
        """The decision that a store must pay in too. Cobots get no credit for what it could have without them."""
        return self

    @property
    def step(self) -> Verdict:
        if self.findings:
            return "pilot"
        return "go" if self.expected_npv > 0 else "stop"

    # What signing now may bring.

    @cached_property
    def signing(self) -> list[RiskAnalysis]:
        """The stores that would get cobots, or else the one that comes nearest."""
        both = zip(self.stores, self.deciding.stores, strict=True)
        paying = [store for store, deciding in both if min(store.means.max(), deciding.means.max()) > 0]
        return paying or [max(self.stores, key=lambda store: store.means.max())]

    @cached_property
    def npvs(self) -> np.ndarray:
        """The NPV of signing, in each draw."""
        return self._signed(lambda store: store.npvs) - self.stores[0].integration

    @property
    def npvs_by_choice(self) -> np.ndarray:
        """[draw, choice], for one store and those like it."""
        return np.asarray(self.copies * self.stores[0].npvs - self.stores[0].integration[:, None])

    def _signed(self, by_choice: Callable[[RiskAnalysis], np.ndarray]) -> np.ndarray:
        each = (by_choice(store)[:, store.best_at] for store in self.signing)
        return np.asarray(self.copies * sum(each))

    @property
    def expected_npv(self) -> float:
        return float(self.npvs.mean())

    @cached_property
    def npv_range(self) -> tuple[float, float]:
        """Eight draws in ten lie within it."""
        low, high = np.quantile(self.npvs, [0.1, 0.9])
        return float(low), float(high)

    @property
    def chance_pays(self) -> float:
        return float((self.npvs > 0).mean())

    @property
    def pays_below(self) -> float | None:
        """The price for one cobot of the first store's fleet at which the mean NPV is zero."""
        return self.stores[0].price_limit(self.stores[0].best, self.integration_each)

    @property
    def integration_each(self) -> float:
        """The mean present cost of the integration, shared among like stores."""
        return float(self.stores[0].integration.mean()) / self.copies

    @cached_property
    def best_offer(self) -> tuple[Choice, float] | None:
        """The fleet that could bear the highest price under the advised way to pay, and that price."""
        return self.stores[0].best_offer(self.stores[0].best.financing, self.integration_each)

    @property
    def break_even_price(self) -> float | None:
        """The price for one cobot at which the best fleet, chosen anew, averages zero. None if free ones lose."""
        return self.best_offer and self.best_offer[1]

    def paying(self, way: str) -> "Decision":
        """The decision if only this way to pay were on offer."""
        return Decision(
            [replace(store, ways=(way,), most_cobots=np.inf) for store in self.stores], self.copies
        )

    def cases(self) -> dict[str, Offer]:
        """One store's cases. The likely one is the mean of all draws, and the others of a tenth around an end."""
        order, tenth = np.argsort(self.npvs), DRAWS // 10
        means = np.convolve(self.npvs[order], np.full(tenth, 1 / tenth), "valid")
        low, high = (int(np.abs(means - end).argmin()) for end in self.npv_range)
        among = {"Low": order[low:][:tenth], "Likely": order, "High": order[high:][:tenth]}
        return {name: self.stores[0].case(draws, self.copies) for name, draws in among.items()}

    @cached_property
    def offers(self) -> dict[str, Offer]:
        """One store's likely case for each way to pay that is on offer, the cheaper first."""
        store = self.stores[0]
        likely = store.case(np.arange(DRAWS), self.copies)
        offers = sorted((replace(likely, financing=way) for way in store.ways), key=lambda offer: -offer.npv)
        return {offer.financing: offer for offer in offers}

    @cached_property
    def swings(self) -> list[Swing]:
        """The swing of each unknown, the widest first."""
        swings, first = [], self.stores[0]
        for path in first.unknowns:
            effect = self._signed(partial(RiskAnalysis.effect, paths=[path]))
            if path == INTEGRATION:
                effect = first.integration.mean() - first.integration
            by_value = np.argsort(first.draws[path])
            ends = self.expected_npv + effect[by_value[[DRAWS // 10, -DRAWS // 10]]]
            swings.append(Swing(path, *ends.tolist()))
        return sorted(swings, key=lambda swing: -abs(swing.at_high - swing.at_low))

    # What would change it.

    def npv_if(self, changes: Mapping[str, float], years_later: float = 0) -> float:
        """The mean NPV of the best fleets, with these inputs taken as certain."""
        best = np.array([store.means_if(changes, years_later).max() for store in self.stores])
        stores = best[best > 0].sum() if best.max() > 0 else best.max()
        return float(self.copies * stores - self.stores[0].integration.mean())

    @cached_property
    def break_even_share(self) -> float | None:
        """The least share of shoppers who must go on helping."""
        return first_paying(SHARES, lambda share: self.npv_if({PARTICIPATION: share}))

    @cached_property
    def years_to_wait(self) -> int | None:
        """Where signing now loses: after how many years of growth it would not."""
        if self.expected_npv > 0:
            return None
        return next((years for years in range(1, _LATEST_YEAR + 1) if self.npv_if({}, years) > 0), None)

    # What is worth finding out.

    @cached_property
    def information(self) -> ValueOfInformation:
        return ValueOfInformation(self.stores, self.copies, self.expected_npv)

    @cached_property
    def findings(self) -> list[Inquiry]:
        return self.information.findings


def first_paying(values: np.ndarray, npv_at: Callable[[float], float]) -> float | None:
    """Where the NPV first rises above zero, going up through the values."""
    before = None
    for value in values.tolist():
        if (npv := npv_at(value)) > 0:
            return value if before is None else float(np.interp(0, [before[1], npv], [before[0], value]))
        before = value, npv
    return None
