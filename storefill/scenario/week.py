"""The store's real week: its orders, hours and shifts."""

from typing import Literal, Self

from pydantic import Field, model_validator

from storefill.scenario import limits
from storefill.scenario.base import Grid, Part, Text, setting
from storefill.scenario.opening import Days, OpeningHours, check_days, check_picking_hours
from storefill.scenario.shift import BREAK_AFTER_HOURS, Shift


class Week(Part):
    source: Literal["shape", "history", "typed"] = setting(
        "shape", "The week's pattern", "How orders and shoppers spread over weekdays and hours."
    )
    orders: float = setting(
        2300.0,
        "Online orders a week",
        "From your web shop. The study's load is about 2,300.",
        ge=0,
        le=limits.ORDERS_A_WEEK,
    )
    baskets: Literal["uploaded", "typical"] | None = None  # unless it is given, they follow orders.source
    typed_orders: Grid | None = None  # a row for each weekday from Monday, a column for each hour
    typed_shoppers: Grid | None = None
    opens: int = setting(6, "Opens at (hour)", "Orders placed overnight wait for opening.", ge=0, le=23)
    closes: int = setting(
        23,
        "Closes at (hour)",
        "On the 24-hour clock. An hour before the opening one is in the next night, like 2 for 2:00.",
        ge=0,
        le=24,
    )
    picking_starts: int | None = setting(
        None,
        "Picking starts at (hour)",
        "The earliest that a picker may work. Shoppers come only once the doors are open. Empty means at opening.",
        ge=0,
        le=23,
    )
    days: Days = Days()
    time_zone: Text = ""  # for exports whose times are in UTC
    paid_hours: float | None = setting(
        None,
        "Picking hours paid a week",
        "Today, from your payroll, with packing and breaks. The week without cobots is made to match it.",
        gt=0,
        le=168 * limits.CREW,
    )
    other_hours: float = setting(
        0.0,
        "Other work (hours a week)",
        "Paid from the picking budget, beside picking and packing. No cobot or option saves any of it.",
        ge=0,
        le=168 * limits.CREW,
    )
    promise_hours: float = setting(
        2.0,
        "Ready within (hours)",
        "Your pick-up promise. For overnight orders it counts from opening.",
        gt=0,
        le=24,
    )
    target: float = setting(
        0.95,
        "Orders ready on time (%)",
        "The share of orders that must keep the promise.",
        share=True,
        gt=0,
        le=1,
    )
    shortest_shift_hours: float = setting(
        4.0, "Shortest shift (hours)", "The least time for which you can put someone on picking.", gt=0, le=24
    )
    longest_shift_hours: float = setting(
        8.0, "Longest shift (hours)", "The most time for which one person may be on picking.", ge=0.5, le=24
    )
    break_minutes: float = setting(
        0.0, "Paid break (minutes)", "In any shift of over six hours, by your staff handbook.", ge=0, le=1440
    )
    booked_share: float = setting(
        0.0,
        "Orders booked for a slot (%)",
        "The share that customers book ahead, from your web shop. An export's due times replace it.",
        share=True,
        ge=0,
        le=1,
    )
    pick_ahead_hours: float = setting(
        4.0,
        "Booked orders may be picked (hours before)",
        "How long before its slot you allow an order to be picked. Cold storage usually sets this.",
        ge=0.5,
        le=24,
    )
    first_slot: float | None = setting(
        None,
        "First slot (hour)",
        "When the first booked orders are due, from your web shop: 8.5 is 8:30. Empty means as soon as the promise "
        "allows.",
        ge=0,
        le=24,
    )
    last_slot: float | None = setting(
        None, "Last slot (hour)", "When the last booked orders are due. Empty means at closing.", ge=0, le=24
    )
    next_day_share: float = setting(
        0.0,
        "Booked by the evening before (%)",
        "Of the booked orders, from your web shop. These may be picked from the start of their day.",
        share=True,
        ge=0,
        le=1,
    )
    pick_on_the_day: bool = setting(
        False,
        "Cold goods are picked on the day",
        "Never on the day before their slot, by your food safety plan.",
    )
    handover_minutes: float = setting(
        0.0,
        "Handing an order over (minutes)",
        "A picker's time when it is collected or loaded. Somebody is then on duty whenever an order may be due.",
        ge=0,
        le=120,
    )
    least_on_duty: int = setting(
        0,
        "Fewest pickers on duty",
        "From the first slot to the last, whatever there is to do.",
        ge=0,
        le=limits.CREW,
    )
    fixed_shifts: tuple[Shift, ...] = Field((), max_length=7 * limits.CREW)  # the search adds to these
    other_work_share: float = setting(
        0.0,
        "Idle time put to other work (%)",
        "Of the time in which a picker has no order to work on. That part is no cost of picking. Ask a shift lead.",
        share=True,
        ge=0,
        le=1,
    )
    dispatch: Literal["continuous", "waves"] = setting(
        "continuous",
        "Orders are picked",
        "In waves everyone sets out together. Continuously, each sets out again as soon as they are back.",
    )
    own_shifts: tuple[Shift, ...] = Field((), max_length=7 * limits.CREW)  # a roster to try
    own_cobots: int = Field(0, ge=0, le=limits.CREW)  # beside that roster
    own_pickers: int = Field(1, ge=0, le=limits.CREW)  # a crew to try, the same all day
    replications: int = setting(
        2,
        "Fewest weeks to simulate",
        "Each has fresh orders and shoppers. More are simulated wherever a steady answer needs them.",
        ge=1,
        le=limits.WEEKS,
    )

    @property
    def usual_hours(self) -> OpeningHours:
        return OpeningHours.between(self.opens, self.closes)

    @property
    def open_hours(self) -> int:
        """A usual day's."""
        return self.usual_hours.length

    @property
    def hours_by_day(self) -> tuple[OpeningHours | None, ...]:
        """From Monday. None for a day on which the store is closed."""
        return self.days.hours(self.opens, self.closes)

    @property
    def picking_hours(self) -> tuple[OpeningHours | None, ...]:
        """For each day, the hours in which pickers may work. None for a closed day."""
        days = zip(self.hours_by_day, self.days.picking_starts(self.picking_starts), strict=True)
        return tuple(
            own if own is None or starts is None else own._replace(opens=starts) for own, starts in days
        )

    @property
    def has_slots(self) -> bool:
        return (self.first_slot, self.last_slot) != (None, None)

    @property
    def extent(self) -> OpeningHours:
        """From the earliest start of picking on any day to the latest closing."""
        days = list(filter(None, self.picking_hours))
        return OpeningHours(min(day.opens for day in days), max(day.closes for day in days))

    @model_validator(mode="after")
    def _slots_are_in_order(self) -> Self:
        first, last, hours = self.first_slot, self.last_slot, self.usual_hours
        if first is not None and last is not None and hours.slot(last, True) < hours.slot(first, False):
            raise ValueError(
                f"the last slot, at {last:g} (week.last_slot), comes before the first, at {first:g} "
                "(week.first_slot). Use the 24-hour clock."
            )
        return self

    @model_validator(mode="after")
    def _is_a_week(self) -> Self:
        check_days(self.hours_by_day)
        check_picking_hours(self.picking_hours)
        if self.break_minutes >= 60 * (longest := max(self.longest_shift_hours, self.shortest_shift_hours)):
            raise ValueError(
                f"a break of {self.break_minutes:g} minutes (break_minutes) leaves nothing of a shift of "
                f"{longest:g} hours (longest_shift_hours). Shorten the break or lengthen the shift."
            )
        if self.break_minutes > 60 * BREAK_AFTER_HOURS:
            raise ValueError(
                f"a break of {self.break_minutes:g} minutes (break_minutes) is longer than the shifts of just over "
                f"{BREAK_AFTER_HOURS} hours that get one. Shorten it."
            )
        for key, grid in (("typed_orders", self.typed_orders), ("typed_shoppers", self.typed_shoppers)):
            values = grid.values if grid else None
            if values is not None and (
                values.shape != (7, 24) or not ((values >= 0) & (values <= 10_000)).all()
            ):
                raise ValueError(f"{key} needs 7 rows of 24 numbers from 0 to 10,000. Fill in every hour.")
        if self.source == "typed" and self.typed_orders is None:
            raise ValueError("source is 'typed', but typed_orders is missing. Give 7 rows of 24 numbers.")
        return self
