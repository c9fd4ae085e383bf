"""The week's hours for any values of the unknowns, any fleet and any volume, fitted to a survey.

It is a response surface in two steps. The shoppers' share of the items is fitted to the inputs. The work saved lies
on a line in that share, which the inputs tilt a little. Packing, sorting, unloading and the pick rate are arithmetic,
and the store's curve turns work into paid hours.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np
from scipy.special import expit, logit

from storefill.advice.ridge import Polynomial, Terms, Values, fitted
from storefill.advice.survey import COBOTS, DESIGN, OF_PICKERS, VOLUME, Survey
from storefill.advice.unknowns import Goods
from storefill.demand.week import baskets_of
from storefill.scenario.ranges import MAX_ITEMS, PARTICIPATION, PICK_RATE, WONT_PICK
from storefill.statistics import STANDARD_ERRORS
from storefill.week.baseline import PACKING, is_fitted
from storefill.week.outcome import WeekTotals

# These bend the share, and act on each other.
_STRONG = (PARTICIPATION, MAX_ITEMS, WONT_PICK, VOLUME, COBOTS)
_UNLOAD = "fleet.unload_seconds"


class Priors(NamedTuple):
    """How large a term of the ridge regression is expected to be, in units of the survey's noise."""

    free: float = 1000.0
    main: float = 1.5
    minor: float = 0.5


PRIORS = Priors()


class Sides(NamedTuple):
    """A mean week without cobots and with them. The figures are arrays."""

    without: WeekTotals
    ours: WeekTotals
    error_hours: np.ndarray  # the standard error of the hours saved

    @property
    def hours_saved(self) -> np.ndarray:
        return np.asarray(self.without.hours - self.ours.hours)


@dataclass(frozen=True, eq=False)
class Metamodel:
    survey: Survey

    @property
    def fleets(self) -> list[int]:
        return self.survey.fleets

    @property
    def orders(self) -> float:
        """The orders in today's week."""
        return self.survey.variant.outcome.side.orders

    @property
    def items(self) -> float:
        return self.survey.variant.outcome.side.items

    @property
    def usual_rate(self) -> float:
        """Items an hour today, at the likely values."""
        return self.survey.variant.baseline.rate

    def sides(self, values: Values) -> Sides:
        """`values` hold the cobots, the volume and the participation. Any other input is likely unless given.

        The hours without cobots are those at the likely values, so that today is the same in every draw.
        """
        variant, volume = self.survey.variant, values[VOLUME]
        # Beyond the survey's largest volume, cobots do no more than they did there.
        surveyed = np.minimum(volume, DESIGN.volumes.high)
        values = self._likely | dict(values) | {VOLUME: surveyed}
        share, picking = self._share(values), variant.store.picking
        at = self._scaled(values) | {"share": share}

        pack_h, picking_h = values.get(PACKING, picking.pack_minutes) / 60, self._picking_h(values)
        sort_h = values.get("picking.sort_seconds", picking.sort_seconds) / 3600
        unloading_h = values.get(_UNLOAD, variant.store.fleet.unload_seconds) / 3600 * self._returns(at)
        handling_h = (0 if picking.sorts_all else sort_h) + np.maximum(unloading_h, 0)
        finishing_h = self.orders * pack_h + variant.outcome.side.further_hours
        work = volume * (self.items * (picking_h + picking.sorts_all * sort_h) + finishing_h)
        shopper_items = surveyed * self.items * share
        saved_work = shopper_items * (picking_h * self._saved(at) - handling_h)
        saved = variant.curve(work) - variant.curve(work - saved_work)
        work_freed = shopper_items * (picking_h * self._freed(at) - handling_h)

        without = variant.week(volume)
        idle_hours = np.maximum(without.idle_hours + work_freed - saved, 0)
        ours = WeekTotals(without.hours - saved, idle_hours, shopper_items, without.late_orders)
        # Beside the fit's error, each side's roster comes in whole shifts, and so lands a little off the curve.
        roster_error = variant.baseline.staffing.hours_margin / STANDARD_ERRORS
        fit_error = self._saved.error * shopper_items * picking_h
        return Sides(without, ours, np.sqrt(fit_error**2 + 2 * roster_error**2))

    def _picking_h(self, values: Values) -> np.ndarray:
        """A picker's hours for an item, without cobots."""
        variant = self.survey.variant
        given = variant.baseline.fit.given
        # A store that has told its pick rate or its hours has them whatever its totes and stock-outs turn out to be.
        is_told = given.picking.items_per_hour or given.week.paid_hours
        today = self._scaled({**(values if is_told else self._likely), VOLUME: np.ones(())})
        relative = np.exp(self._log_picking(self._scaled(values)) - self._log_picking(today))
        hours = relative / variant.rate * self.usual_rate / values.get(PICK_RATE, self.usual_rate)
        if is_fitted(given, PICK_RATE):  # the paid hours that do not go to packing go to picking
            more_packing_h = (
                values.get(PACKING, given.picking.pack_minutes) - given.picking.pack_minutes
            ) / 60
            hours = np.maximum(hours - more_packing_h * self.orders / self.items, hours / 2)
        return np.asarray(hours)

    @cached_property
    def _likely(self) -> dict[str, np.ndarray]:
        store, likely = self.survey.variant.store, {}
        for path, one in self.survey.varied.items():
            likely[path] = np.array(
                one.lists.index(one.likely) if isinstance(one, Goods) else store.get(path)
            )
        return likely

    # The inputs, on the scales on which they are fitted.

    def _allowed_share(self, values: Values) -> np.ndarray:
        """The share of the items that shoppers may pick."""
        store, goods = self.survey.variant.store, self.survey.varied.get(WONT_PICK)
        lists = goods.lists if isinstance(goods, Goods) else [store.shoppers.wont_pick]
        shares = np.array([baskets_of(store).item_shares[~store.store.named(one)].sum() for one in lists])
        return np.asarray(shares[np.asarray(values.get(WONT_PICK, 0), int)])

    def _straightened(self, name: str, values: Values) -> np.ndarray:
        if name == WONT_PICK:
            return np.log(self._allowed_share(values))
        if name == COBOTS:
            return np.log(values[COBOTS] / values[VOLUME])
        return np.log(np.maximum(values[name], DESIGN.fewest_helpers)) if name in _STRONG else values[name]

    @cached_property
    def _ends(self) -> dict[str, tuple[float, float]]:
        inputs = self.survey.inputs
        straightened = {name: self._straightened(name, inputs) for name in inputs}
        return {name: (one.min(), one.max()) for name, one in straightened.items()}

    def _scaled(self, values: Values) -> dict[str, np.ndarray]:
        """Each input from -1 to 1 over the survey, and held there beyond it."""
        scaled = {}
        for name in (name for name in self._ends if name in values):
            low, high = self._ends[name]
            scaled[name] = np.clip(
                (2 * self._straightened(name, values) - low - high) / (high - low or 1), -1, 1
            )
        return scaled

    @cached_property
    def _surveyed(self) -> dict[str, np.ndarray]:
        ours = self.survey.ours
        return self._scaled(self.survey.inputs) | {"share": ours.shopper_items / np.maximum(ours.items, 1)}

    # The fits.

    def _share(self, values: Values) -> np.ndarray:
        """The shoppers' share of the items. With fewer helpers or cobots than the survey had, it falls in step."""
        helpers = np.minimum(values[PARTICIPATION] / DESIGN.fewest_helpers, 1)
        cobots = np.minimum(values[COBOTS] / values[VOLUME] / np.exp(self._ends[COBOTS][0]), 1)
        learnt = expit(self._log_odds(self._scaled(values))) if self.survey.ours.shopper_items.any() else 0.0
        return np.asarray(self._allowed_share(values) * helpers * cobots * learnt)

    @cached_property
    def _log_odds(self) -> Polynomial:
        """The log odds that a shopper picks an item that shoppers may."""
        names, ours = list(self.survey.inputs), self.survey.ours
        pairs = combinations_with_replacement([name for name in _STRONG if name in names], 2)
        lines: Terms = {(name,): PRIORS.free if name in _STRONG else PRIORS.main for name in names}
        terms: Terms = {(): PRIORS.free, **lines, **dict.fromkeys(pairs, PRIORS.minor)}
        allowed = ours.items * self._allowed_share(self.survey.inputs)
        share = np.clip((ours.shopper_items + 0.5) / (allowed + 1), 0, 0.98)
        return fitted(terms, self._surveyed, logit(share), np.ones(()))

    @cached_property
    def _log_picking(self) -> Polynomial:
        """The logarithm of a picker's time for an item, without cobots."""
        names, alone = (
            [name for name in (*OF_PICKERS, VOLUME) if name in self.survey.inputs],
            self.survey.alone,
        )
        terms: Terms = {(): PRIORS.free, **{(name,): PRIORS.free for name in names}}
        at = {name: self._surveyed[name][:, :1] for name in names}
        return fitted(terms, at, np.log((alone.picking_hours + 0.01) / (alone.items + 1)), np.ones(()))

    def _fit_change(self, change: np.ndarray, unit: np.ndarray) -> Polynomial:
        """A change that cobots make, for each item that shoppers pick."""
        tilts: Terms = {(name,): PRIORS.minor for name in self.survey.inputs}
        terms: Terms = {(): PRIORS.free, ("share",): PRIORS.main, **tilts}
        return fitted(
            terms, self._surveyed, change / np.maximum(unit, 1e-9), self._surveyed["share"], is_change=True
        )

    def _fit_picking(self, hours: np.ndarray) -> Polynomial:
        """Hours that cobots spare, before sorting and unloading, as a share of a picker's time for an item."""
        alone, ours = self.survey.alone, self.survey.ours
        handling = ours.sorting_hours - alone.sorting_hours + ours.unloading_hours
        return self._fit_change(hours + handling, alone.picking_hours)

    @cached_property
    def _saved(self) -> Polynomial:
        """The work whose going would shrink the crew as much as the cobots do."""
        alone, ours = self.survey.alone, self.survey.ours
        return self._fit_picking(alone.busy_hours * (1 - ours.hours / alone.hours))

    @cached_property
    def _freed(self) -> Polynomial:
        """The fall in the pickers' busy hours."""
        return self._fit_picking(self.survey.alone.busy_hours - self.survey.ours.busy_hours)

    @cached_property
    def _returns(self) -> Polynomial:
        """The returns of loaded cobots."""
        unload_s = self.survey.inputs.get(_UNLOAD, self.survey.variant.store.fleet.unload_seconds)
        returns = 3600 * self.survey.ours.unloading_hours / np.maximum(unload_s, 1)
        return self._fit_change(returns, self.survey.alone.items)
