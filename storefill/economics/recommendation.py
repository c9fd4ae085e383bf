"""The fleets that were tried, each with its cost, and which of them to take."""

from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from storefill.economics.appraisal import Appraisal, FleetCost
from storefill.errors import InputError
from storefill.scenario import Scenario
from storefill.statistics import Estimate

F = TypeVar("F", bound=FleetCost, covariant=True)


@dataclass(frozen=True, eq=False)
class Recommendation(Generic[F]):
    scenario: Scenario
    options: list[F]

    def _cheapest(self, with_cobots: bool) -> F | None:
        meeting = [option for option in self.options if option.meets and bool(option.cobots) == with_cobots]
        return min(meeting, key=lambda option: option.present_cost, default=None)

    @property
    def is_week(self) -> bool:
        return self.options[0].is_week

    @property
    def pickers_only(self) -> F | None:
        return self._cheapest(with_cobots=False)

    @property
    def with_cobots(self) -> F | None:
        return self._cheapest(with_cobots=True)

    @property
    def best(self) -> F | None:
        """None when no fleet meets the target. A tie goes to the pickers."""
        sides = filter(None, (self.pickers_only, self.with_cobots))
        return min(sides, key=lambda one: one.present_cost, default=None)

    @property
    def cobots_for_a_picker(self) -> int | None:
        """The fewest that meet the target with one picker less than pickers alone need."""
        fewer = self.pickers_only.pickers - 1 if self.pickers_only else -1
        return min((one.cobots for one in self.options if one.meets and one.pickers == fewer), default=None)

    @property
    def appraisal(self) -> Appraisal | None:
        """The best fleet with cobots against pickers alone, whichever of them wins."""
        ours, alone = self.with_cobots, self.pickers_only
        return Appraisal(ours, alone) if ours and alone else None

    def checked_appraisal(self) -> Appraisal:
        if appraisal := self.appraisal:
            return appraisal
        raise InputError(
            "There is nothing to compare: pickers alone, or every fleet with cobots, miss the target. "
            "Lower the target, or allow more pickers."
        )

    def npv(self, option: FleetCost) -> Estimate | None:
        """Against pickers alone. The mean is that of the fleets as they stand, so that it can be audited."""
        if (alone := self.pickers_only) is None:
            return None
        npv = alone.present_cost - option.present_cost
        margin = 0.0 if option is alone else Appraisal(option, alone).margin
        return Estimate(npv, npv - margin, npv + margin)

    def summary(self) -> dict[str, Any]:
        summary = {
            "target": self.scenario.week.target if self.is_week else self.scenario.decision.target,
            "best": self.best and self._summary(self.best),
            "pickers_only": self.pickers_only and self._summary(self.pickers_only),
            "options": [self._summary(option) for option in self.options],
        }
        if self.is_week:
            return summary | {"with_cobots": self.with_cobots and self._summary(self.with_cobots)}
        return summary | {"cobots_for_a_picker": self.cobots_for_a_picker}

    def _summary(self, option: FleetCost) -> dict[str, Any]:
        npv = self.npv(option)
        return {
            "cobots": option.cobots,
            "pickers": option.pickers,
            "financing": option.financing,
            "npv": npv and round(npv.mean, 2),
            "yearly_cost": round(option.yearly_cost, 2),
            "meets_target": option.meets,
            **option.details(npv),
        }
