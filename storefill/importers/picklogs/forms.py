"""The rows of each form of log. No message repeats a cell, which might be a name."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from storefill.errors import InputError
from storefill.importers.orders import statuses
from storefill.importers.orders.contents import contact_share
from storefill.importers.orders.order_times import Calendar, line_times
from storefill.importers.orders.sieve import Sieve
from storefill.importers.picklogs.columns import Form, says
from storefill.importers.picklogs.log import PickLog
from storefill.importers.picklogs.places import ranked_parts
from storefill.importers.tables.coded import Coded
from storefill.importers.tables.numbers import Numbers
from storefill.importers.tables.sheet import Sheet
from storefill.scenario.history import DAY_S
from storefill.spelling import as_id, fold

_MOST_PIECES = 100  # on one line. More are grams
_FARTHEST_S = 730 * DAY_S  # from the middle of the log, beyond which a date stands for "never"
_DURATION = re.compile(r"(\d+):([0-5]\d)(?::([0-5]\d))?")


@dataclass(frozen=True)
class RowReader:
    sheet: Sheet
    coded: Mapping[str, Coded]
    sieve: Sieve
    calendar: Calendar

    def scans(self) -> PickLog:
        coded, time_s = self.coded, self._moments_s("time")
        rows = self._table(time_s, ("picker", "trip", "order", "zone"))
        other_tasks = rows[self._skip_other_tasks() & np.isfinite(time_s)] if "picker" in rows else None
        self._skip_without_a_time(time_s)
        quantity = self._numbers("quantity") if "quantity" in coded else np.ones(len(rows))
        self.sieve.skip("put back", quantity < 0)
        is_pieces = (quantity % 1 == 0) & (quantity <= _MOST_PIECES)
        rows["items"] = np.where(is_pieces, quantity, 1).astype(int)
        notes = []
        if (odd := ~is_pieces & self.sieve.kept).any():
            named = self.sheet.named(self.sieve.lines[odd])
            notes.append(f"A weight or an unreadable quantity counts as one item ({named}).")
        if coded.keys() & {"outcome", "missing"} or (quantity[self.sieve.kept] == 0).any():
            rows["is_missing"] = (is_missing := self._is_missing()) | (quantity == 0)
            if outcomes := coded.get("outcome"):
                self.sieve.skip("cancelled", outcomes.map(statuses.is_a_fate, bool) & ~is_missing)
        a_place, products = self._add_places(rows), self._add_products(rows)
        return PickLog("scans", rows, products, a_place, other_tasks, notes=notes)

    def _add_places(self, rows: pd.DataFrame) -> str:
        """Return the commonest."""
        if (places := self._places()) is None:
            return ""
        for part, ranks in enumerate(ranked_parts(places).T):
            rows[f"part{part}"] = ranks
        return places.texts[np.bincount(places.codes[self.sieve.kept], minlength=1).argmax()]

    def _add_products(self, rows: pd.DataFrame) -> list[str]:
        """Return their names, which may be stored. What stays the same for a picker or a trip is no product."""
        if (products := self.coded.get("product")) is None or contact_share(products.texts[:1000]) > 0.05:
            return []
        products = products.merged(_same_id)
        if (
            pd.Series(products.codes).groupby(rows["trip" if "trip" in rows else "picker"]).nunique().median()
            < 2
        ):
            return []
        rows["product"] = products.codes
        return [as_id(text)[:500] for text in products.texts]

    def trips(self) -> PickLog:
        start_s = self._moments_s("start")
        rows = self._with_counts(self._table(start_s, ("picker",)))
        if "end" in self.coded:
            seconds = self._moments_s("end", start_s) - start_s
            rows["seconds"] = np.where(seconds < 0, seconds + DAY_S, seconds)  # past midnight
        else:
            rows["seconds"] = self._seconds(rows)
        if "orders" in self.coded or "order" in self.coded:
            rows["orders"] = self._numbers("orders") if "orders" in self.coded else 1.0
        return self._whole("trips", rows)

    def days(self) -> PickLog:
        rows = self._with_counts(self._table(self._moments_s("time", needs_time=False), ()))
        rows["seconds"] = self._seconds(rows)
        return self._whole("days", rows)

    def clock(self, role: str) -> dict[str, Coded]:
        return {
            own: self.coded[name] for own, name in (("date", "date"), ("time", role)) if name in self.coded
        }

    def _moments_s(
        self, role: str, days_of_s: np.ndarray | None = None, needs_time: bool = True
    ) -> np.ndarray:
        """A time of day without a date is on the day of `days_of_s`."""
        clock, moments_s, _ = line_times(self.clock(role), self.calendar)
        if clock == "weekly" and days_of_s is not None:
            return np.asarray(days_of_s // DAY_S * DAY_S + moments_s % DAY_S)
        if clock != "dated" and (needs_time or clock != "days"):
            raise InputError(
                f"{self.sheet.name}: no {'date and time' if needs_time else 'date'} could be read. Choose the columns "
                "that hold them (--column date=... --column time=...), or write them like 2026-03-02 07:15:30."
            )
        return moments_s

    def _table(self, time_s: np.ndarray, roles: Sequence[str]) -> pd.DataFrame:
        ids = {role: self.coded[role].merged(_same_id).codes for role in roles if role in self.coded}
        return pd.DataFrame({"time_s": time_s, **ids})

    def _numbers(self, role: str) -> np.ndarray:
        """NaN where a cell holds none. A time such as 2:30 is so many hours."""
        numbers = Numbers(self.coded[role].texts, self.sheet)

        def read(text: str) -> float:
            if match := _DURATION.fullmatch(text):
                return sum(int(part or 0) / 60**place for place, part in enumerate(match.groups()))
            try:
                return numbers.read(text)
            except InputError:
                return np.nan

        return self.coded[role].map(read)

    def _with_counts(self, rows: pd.DataFrame) -> pd.DataFrame:
        rows["items"] = self._numbers("quantity" if "quantity" in self.coded else "lines")
        return rows.assign(lines=self._numbers("lines")) if "lines" in self.coded else rows

    def _seconds(self, rows: pd.DataFrame) -> np.ndarray:
        if "hours" in self.coded:
            return 3600 * self._numbers("hours")
        if "minutes" in self.coded:
            return 60 * self._numbers("minutes")
        rate = self._numbers("rate")
        return np.asarray(3600 * rows["items"].to_numpy() / np.where(rate > 0, rate, np.nan))

    def _whole(self, form: Form, rows: pd.DataFrame) -> PickLog:
        self._skip_other_tasks()
        self._skip_without_a_time(rows["time_s"].to_numpy())
        counts = rows.drop(columns=["time_s", "picker"], errors="ignore")
        self.sieve.skip_in_doubt("a figure that is missing or zero", ~(counts > 0).all(axis=1).to_numpy())
        self.sieve.skip_in_doubt("over 24 hours of picking", rows["seconds"].to_numpy() > DAY_S)
        return PickLog(form, rows)

    def _skip_other_tasks(self) -> np.ndarray:
        """Return the rows that took a picker away from the orders, which packing them does not."""
        if (tasks := self.coded.get("task")) is None:
            return np.zeros(len(self.sieve.lines), bool)
        is_pick = tasks.map(_is_a_pick, bool)
        self.sieve.skip("other tasks than picking", ~is_pick)
        return np.asarray(~is_pick & ~tasks.map(lambda text: says("packing", text), bool))

    def _skip_without_a_time(self, time_s: np.ndarray) -> None:
        known_s = time_s[np.isfinite(time_s) & self.sieve.kept]
        is_near = np.abs(time_s - (np.median(known_s) if known_s.size else 0)) < _FARTHEST_S
        self.sieve.skip_in_doubt("no true date and time, as for a line that was never picked", ~is_near)

    def _is_missing(self) -> np.ndarray:
        """By a column of yes and no, or by the words of the outcome or the task."""
        flags = {"missing": self.coded["missing"]} if "missing" in self.coded else {}
        is_missing = statuses.out_of_stock({"item": self.coded["time"], **flags})
        for column in (self.coded[role] for role in ("outcome", "task") if role in self.coded):
            is_missing |= statuses.out_of_stock({"item": column, "status": column})
            is_missing |= column.map(lambda text: says("short pick", text), bool)
        return is_missing

    def _places(self) -> Coded | None:
        if "aisle" in self.coded and "bay" in self.coded:
            aisles, bays = self.coded["aisle"], self.coded["bay"]
            pairs, codes = np.unique(aisles.codes * len(bays.texts) + bays.codes, return_inverse=True)
            both = (divmod(pair, len(bays.texts)) for pair in pairs.tolist())
            return Coded(
                codes, [f"{as_id(aisles.texts[aisle])}-{as_id(bays.texts[bay])}" for aisle, bay in both]
            )
        return self.coded.get("place") or self.coded.get("aisle")


def _same_id(text: str) -> str:
    return fold(as_id(text))


def _is_a_pick(task: str) -> bool:
    is_picking = says("picking", task) or says("short pick", task) or statuses.is_a_fate(task)
    return is_picking and not says("other task", task)
