"""The week's hours for any values of the unknowns, any fleet and any volume, learnt from a survey.

It is a response surface in two steps. The shoppers' share of the items is fitted to the inputs. The hours saved lie
on a line in that share, which the inputs tilt a little. Packing, sorting, unloading and the pick rate are arithmetic.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np
from scipy.special import expit, logit

from storefill.advice.ridge import Polynomial, Terms, Values, fitted
from storefill.advice.survey import COBOTS, FEWEST_HELPERS, OF_PICKERS, VOLUME, VOLUMES, Survey
from storefill.advice.unknowns import Goods
from storefill.demand.week import baskets_of, orders_by_hour
from storefill.scenario import Scenario
from storefill.scenario.ranges import MAX_ITEMS, PARTICIPATION, PICK_RATE, WONT_PICK
from storefill.week.calibration import ITEMS_AN_HOUR, hours_beside_shifts, is_fitted
from storefill.week.outcome import Load

# These bend the share, and act on each other.
_STRONG = (PARTICIPATION, MAX_ITEMS, WONT_PICK, VOLUME, COBOTS)
# Ridge regression: how large a term is expected to be beforehand, in units of the survey's noise.
_FREE, _MAIN, _BEND, _TILT = 1000.0, 1.5, 0.5, 0.5
_UNLOAD = "fleet.unload_seconds"
_LEAST_ITEM_H = 1 / 3600
# How far a tuned roster's saving lies from the learnt one: a part of all hours, and a part of the saving.
ERROR_OF_HOURS, _ERROR_OF_SAVING = 0.01, 0.12
# How far a new survey of the changed store lies from the arithmetic for a plan, as a part of what that takes off.
ERROR_OF_PLAN = 0.45


class Loads(NamedTuple):
    """Of a mean week. The figures are arrays."""

    without: Load
    ours: Load

    @property
    def hours_saved(self) -> np.ndarray:
        return np.asarray(self.without.hours - self.ours.hours)


class Planned(NamedTuple):
    """What a plan of options leaves for cobots to save. It is applied by arithmetic, as the pick rate is."""

    picking: float = 1.0  # of a picker's time for an item
    on_shelves: float = 1.0  # of the items that were, as a back room takes some
    sorts_all: bool = False  # as with zones, so that what cobots bring is no more work
    in_place_of: tuple[str, ...] = ()  # the plan's steps that only pickers alone get
    forgone_hours: float = 0.0  # that those save them in a week today


AS_TODAY = Planned()


@dataclass(frozen=True, eq=False)
class Response:
    survey: Survey

    @property
    def fleets(self) -> list[int]:
        return self.survey.fleets

    @cached_property
    def orders(self) -> float:
        """In today's week."""
        return float(orders_by_hour(self.survey.store).sum())

    @cached_property
    def items(self) -> float:
        return self.orders * baskets_of(self.survey.store).mean

    @cached_property
    def usual_rate(self) -> float:
        """Items an hour, without cobots and at the likely values."""
        return 1 / float(self._picking_h(self._scaled(self._today({}))))

    def loads(self, scenario: Scenario, values: Values, planned: Planned = AS_TODAY) -> Loads:
        """`values` hold the cobots, the volume and the participation. Any other input is likely unless given."""
        store, volume = self.survey.store, values[VOLUME]
        # Beyond the survey's largest volume, cobots do no more than they did there.
        surveyed = np.minimum(volume, VOLUMES.high)
        values = self._likely | dict(values) | {VOLUME: surveyed}
        at, share = self._scaled(values), planned.on_shelves * self._share(values)
        sorted_alone = 1.0 if planned.sorts_all else self._sorted_alone
        pack_h = values.get("picking.pack_minutes", store.picking.pack_minutes) / 60
        sort_h = values.get("picking.sort_seconds", store.picking.sort_seconds) / 3600
        pace, other_hours = self._matched_to_today(scenario, values, pack_h)

        items, orders = volume * self.items, volume * self.orders
        picking_h = pace * planned.picking * self._picking_h(at)
        idle_hours = items * np.maximum(self._idle(at), 0)
        hours = items * (picking_h + sorted_alone * sort_h) + idle_hours + orders * pack_h
        hours = np.maximum(hours, self.survey.fewest_hours)
        late_orders = orders * np.clip(self._late(at), 0, 1)

        shopper_items, by_share = surveyed * self.items * share, at | {"share": share}
        unloading_h = values.get(_UNLOAD, store.fleet.unload_seconds) / 3600 * self._returns(by_share)
        handling_h = (1 - sorted_alone) * sort_h + np.maximum(unloading_h, 0)
        saved = shopper_items * (picking_h * self._saved(by_share) - handling_h)
        ours = Load(
            hours=np.maximum(hours - saved, self.survey.fewest_hours) + other_hours,
            idle_hours=np.maximum(idle_hours + shopper_items * self._more_idle(by_share), 0),
            shopper_items=shopper_items,
            late_orders=np.maximum(late_orders + orders * share * self._more_late(by_share), 0),
        )
        alone_hours = hours - volume * planned.forgone_hours + other_hours
        return Loads(Load(alone_hours, idle_hours, 0.0, late_orders), ours)

    def error_hours(self, loads: Loads) -> np.ndarray:
        """The standard error of the hours saved."""
        return np.asarray(
            np.hypot(ERROR_OF_HOURS * loads.without.hours, _ERROR_OF_SAVING * loads.hours_saved)
        )

    def _matched_to_today(
        self, scenario: Scenario, values: Values, pack_h: np.ndarray | float
    ) -> tuple[np.ndarray, np.ndarray]:
        """The factor on the picking time, and the hours of other work, that give the store's rate and paid hours."""
        today, paid_hours = self._scaled(self._today(values)), scenario.week.paid_hours
        picking_h, rate = self._picking_h(today), values.get(PICK_RATE, scenario.picking.items_per_hour)
        pace = np.ones(()) if rate is None else 1 / (rate * picking_h)
        if paid_hours is None:
            return pace, np.array(self._beside_shifts)
        sorting_h = self._sorted_alone * self.survey.store.picking.sort_seconds / 3600
        rest = self.items * (np.maximum(self._idle(today), 0) + sorting_h) + self.orders * pack_h
        if is_fitted(scenario, PICK_RATE):
            slowest, fastest = (1 / (plausible * picking_h) for plausible in ITEMS_AN_HOUR)
            wanted = (paid_hours - self._beside_shifts - rest) / (self.items * picking_h)
            pace = np.clip(wanted, np.minimum(fastest, 1), np.maximum(slowest, 1))
        return pace, paid_hours - np.maximum(rest + self.items * pace * picking_h, self.survey.fewest_hours)

    @cached_property
    def _beside_shifts(self) -> float:
        return hours_beside_shifts(self.survey.store)

    @cached_property
    def _likely(self) -> dict[str, np.ndarray]:
        store, likely = self.survey.store, {}
        for path, one in self.survey.varied.items():
            likely[path] = np.array(
                one.lists.index(one.likely) if isinstance(one, Goods) else store.get(path)
            )
        return likely

    def _today(self, values: Values) -> Values:
        """Of pickers alone, at today's volume."""
        own = {path: values.get(path, likely) for path, likely in self._likely.items() if path in OF_PICKERS}
        return own | {VOLUME: np.ones(())}

    @property
    def _sorted_alone(self) -> float:
        """The share of the items that are sorted without cobots."""
        return 0.0 if self.survey.store.picking.totes else 1.0

    # The inputs, on the scales on which they are fitted.

    def _allowed_share(self, values: Values) -> np.ndarray:
        """Of the items: those that shoppers may pick."""
        store, goods = self.survey.store, self.survey.varied.get(WONT_PICK)
        lists = goods.lists if isinstance(goods, Goods) else [store.shoppers.wont_pick]
        shares = np.array([baskets_of(store).item_shares[~store.store.named(one)].sum() for one in lists])
        return np.asarray(shares[np.asarray(values.get(WONT_PICK, 0), int)])

    def _straightened(self, name: str, values: Values) -> np.ndarray:
        if name == WONT_PICK:
            return np.log(self._allowed_share(values))
        if name == COBOTS:
            return np.log(values[COBOTS] / values[VOLUME])
        return np.log(np.maximum(values[name], FEWEST_HELPERS)) if name in _STRONG else values[name]

    @cached_property
    def _ends(self) -> dict[str, tuple[float, float]]:
        inputs = self.survey.inputs
        straightened = {name: self._straightened(name, inputs) for name in inputs}
        return {name: (one.min(), one.max()) for name, one in straightened.items()}

    def _scaled(self, values: Values) -> dict[str, np.ndarray]:
        """From -1 to 1 over the survey, and held there beyond it."""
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

    # The shoppers' share.

    def _share(self, values: Values) -> np.ndarray:
        """With fewer helpers or cobots than any in the survey, it falls in proportion."""
        helpers = np.minimum(values[PARTICIPATION] / FEWEST_HELPERS, 1)
        cobots = np.minimum(values[COBOTS] / values[VOLUME] / np.exp(self._ends[COBOTS][0]), 1)
        learnt = expit(self._log_odds(self._scaled(values))) if self.survey.ours.shopper_items.any() else 0.0
        return np.asarray(self._allowed_share(values) * helpers * cobots * learnt)

    @cached_property
    def _log_odds(self) -> Polynomial:
        """That a shopper picks an item that shoppers may."""
        names, ours = list(self.survey.inputs), self.survey.ours
        pairs = combinations_with_replacement([name for name in _STRONG if name in names], 2)
        lines: Terms = {(name,): _FREE if name in _STRONG else _MAIN for name in names}
        terms: Terms = {(): _FREE, **lines, **dict.fromkeys(pairs, _BEND)}
        allowed = ours.items * self._allowed_share(self.survey.inputs)
        share = np.clip((ours.shopper_items + 0.5) / (allowed + 1), 0, 0.98)
        return fitted(terms, self._surveyed, logit(share), np.ones(()))

    # Without cobots: for each item, or for each order.

    def _fit_alone(self, observed: np.ndarray, whole: np.ndarray) -> Polynomial:
        names = [name for name in OF_PICKERS if name in self.survey.inputs]
        terms: Terms = {
            (): _FREE,
            (VOLUME,): _FREE,
            (VOLUME, VOLUME): _BEND,
            **{(name,): _MAIN for name in names},
        }
        at = {name: self._surveyed[name][:, :1] for name in (*names, VOLUME)}
        return fitted(terms, at, observed, whole)

    def _picking_h(self, at: Values) -> np.ndarray:
        """Never zero, though a tiny store's survey may have met no order."""
        return np.asarray(np.maximum(self._picking(at), _LEAST_ITEM_H))

    @cached_property
    def _picking(self) -> Polynomial:
        return self._fit_alone(self.survey.alone.picking_hours, self.survey.alone.items)

    @cached_property
    def _idle(self) -> Polynomial:
        """With the breaks."""
        alone = self.survey.alone
        spare = alone.hours - alone.picking_hours - alone.sorting_hours - alone.packing_hours
        return self._fit_alone(spare, alone.items)

    @cached_property
    def _late(self) -> Polynomial:
        return self._fit_alone(self.survey.alone.late_orders, self.survey.alone.orders)

    # With cobots: the change, for each item that shoppers pick.

    def _fit_change(self, change: np.ndarray, unit: np.ndarray) -> Polynomial:
        terms: Terms = {(): _FREE, ("share",): _MAIN, **{(name,): _TILT for name in self.survey.inputs}}
        return fitted(
            terms, self._surveyed, change / np.maximum(unit, 1e-9), self._surveyed["share"], is_change=True
        )

    @cached_property
    def _saved(self) -> Polynomial:
        """Before sorting and unloading, as a share of a picker's time for an item."""
        alone, ours = self.survey.alone, self.survey.ours
        saved = alone.hours - ours.hours + ours.sorting_hours - alone.sorting_hours
        return self._fit_change(saved + ours.unloading_hours, alone.picking_hours)

    @cached_property
    def _returns(self) -> Polynomial:
        """Of loaded cobots."""
        unload_s = self.survey.inputs.get(_UNLOAD, self.survey.store.fleet.unload_seconds)
        return self._fit_change(
            3600 * self.survey.ours.unloading_hours / np.maximum(unload_s, 1), self.survey.alone.items
        )

    @cached_property
    def _more_idle(self) -> Polynomial:
        alone, ours = self.survey.alone, self.survey.ours
        return self._fit_change(ours.idle_hours - alone.idle_hours, alone.items)

    @cached_property
    def _more_late(self) -> Polynomial:
        """It is zero wherever both sides can be sized to the target."""
        alone, ours = self.survey.alone, self.survey.ours
        return self._fit_change(ours.late_orders - alone.late_orders, alone.orders)
