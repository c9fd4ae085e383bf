"""Pickers on duty keep picking, however much has piled up."""

from storefill import plan_week
from tests.week.stores import SHORT


def test_a_cold_shelf_with_more_than_a_trips_worth_is_picked_though_goods_are_out_of_stock():
    """A stop that is sized without the substitutes would be too long for the cold limit, and be dropped each time."""
    cold = {"picking.cold_departments": ["produce"], "picking.cold_minutes": 12, "picking.missing_share": 0.1}
    week = plan_week(SHORT.replace(cold | {"week.orders": 900}), pickers=3, weeks=2)["tried"]
    assert week["items_picked"] > 0.9 * week["items_ordered"]
