"""The other stores of a chain, each by what sets it apart from the scenario's own."""

from pydantic import Field

from storefill.scenario.base import Id, Part

# A branch's keys, and the scenario's inputs that they stand for.
BRANCH_INPUTS = {
    "orders": "week.orders",
    "shoppers_per_hour": "shoppers.per_hour",
    "hourly_wage": "economics.hourly_wage",
    "paid_hours": "week.paid_hours",
    "items_per_hour": "picking.items_per_hour",
}


class Branch(Part):
    """One store of a chain. What it leaves out is as in the scenario, whose limits hold for its values."""

    name: Id
    size: str | None = Field(None, pattern=r"^(Small|Standard|Large|\d\d?)$")  # or its number of aisles
    orders: float | None = None
    shoppers_per_hour: float | None = None
    hourly_wage: float | None = None
    paid_hours: float | None = None
    items_per_hour: float | None = None
