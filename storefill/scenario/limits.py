"""The largest inputs that are accepted: above real use, and lower on a server that is open to the public."""

import os

from storefill.errors import InputError

PUBLIC = os.environ.get("STOREFILL_PUBLIC", "").strip().lower() not in ("", "0", "false", "no")

POINTS = 300 if PUBLIC else 2_000
RESOURCES = 25 if PUBLIC else 50
ORDER_LINES = 100_000 if PUBLIC else 2_000_000
WAVES = 500 if PUBLIC else 50_000
ITEMS_A_WAVE = 5_000 if PUBLIC else 100_000
REPLICATIONS = 1_000 if PUBLIC else 100_000
SIMULATED_WAVES = 100_000 if PUBLIC else 2_000_000  # waves × replications × combinations at a time
ORDERS_A_WEEK = 10_000 if PUBLIC else 100_000
ITEMS_A_WEEK = 150_000 if PUBLIC else 20_000_000
WEEKS = 100 if PUBLIC else 1_000
CREW = 60 if PUBLIC else 400  # pickers on duty at once in a week, and likewise cobots
TOTES = 50  # on a trolley
ZONES = 8
OPTIONS = 15 if PUBLIC else 50  # with terms of the user's
CHAIN = 20 if PUBLIC else 5_000  # stores in one table
SAVED_SCENARIOS = 50 if PUBLIC else 1_000
VERSIONS = 100 if PUBLIC else 1_000  # of one store, beside those that were saved
KEPT_DAYS = 90  # for deleted stores, and the links to examples
FILE_BYTES = (20 if PUBLIC else 200) * 2**20
UNPACKED_BYTES = 2 * FILE_BYTES  # an xlsx file is a zip archive
COLUMNS = POINTS + 50
FLOOR_M = 1_000  # from a floor's origin, either way
FLOOR_CORNERS = 3_000 if PUBLIC else 8_000
FLOOR_CELLS = 100_000 if PUBLIC else 1_000_000
PICTURE_BYTES = 20 * 2**20
PICTURE_PIXELS = (12 if PUBLIC else 40) * 10**6
PICTURE_NOTE = (
    f"A picture may have up to {PICTURE_BYTES >> 20} MB and {PICTURE_PIXELS // 10**6} million pixels."
)


def most_scenario_bytes() -> int | None:
    """Of all visitors together."""
    megabytes = os.environ.get("STOREFILL_SCENARIOS_MB", "500" if PUBLIC else "")
    if megabytes and not megabytes.isdecimal():
        raise InputError(f"STOREFILL_SCENARIOS_MB is '{megabytes}'. Set it to a whole number of megabytes.")
    return max(1, int(megabytes) * 2**20) if megabytes else None


PUBLIC_NOTE = (
    f"This is a public demo, limited to {POINTS} shelves, {RESOURCES} cobots and pickers, {ORDER_LINES:,} order "
    f"lines, {FILE_BYTES >> 20} MB a file, {REPLICATIONS:,} runs and normal effort. Other visitors cannot see your "
    "scenarios unless you give them a link; whoever runs the server can."
)
