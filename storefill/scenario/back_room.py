"""A room beside the drop-off that holds the best sellers."""

from storefill.scenario.base import Part, setting

# Racks on both sides of an aisle, with five shelves and half a metre for each product. They are guesses of ours.
_PRODUCTS_A_METRE = 20
_AISLE_WITH_RACKS_M = 2.5


class BackRoom(Part):
    products: int = setting(
        0,
        "Products in a back room",
        "So many best sellers are picked in a room beside the drop-off, and only by pickers.",
        ge=0,
        le=100_000,
    )
    restock_seconds: float = setting(
        4.0,
        "Restocking it (seconds an item)",
        "On top of what the shelves need. Time a case, and divide by its items; 4 is a guess of ours.",
        ge=0,
        le=600,
    )
    pick_time: float = setting(
        1.0,
        "A pick there takes (% of one at a shelf)",
        "Without the walk. Numbered bins may be quicker to pick from than a shop's shelves. Time a mock-up.",
        share=True,
        gt=0,
        le=1,
    )

    @property
    def walk_m(self) -> float:
        """The length of its aisle, which a trip that picks there walks once."""
        return self.products / _PRODUCTS_A_METRE

    @property
    def area_m2(self) -> float:
        return self.walk_m * _AISLE_WITH_RACKS_M
