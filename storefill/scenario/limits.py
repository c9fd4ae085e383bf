"""The largest inputs that are accepted, set above real use."""

POINTS = 2_000
RESOURCES = 50
ORDER_LINES = 2_000_000
WAVES = 50_000
ITEMS_A_WAVE = 100_000
REPLICATIONS = 100_000
SIMULATED_WAVES = 2_000_000  # waves × replications × combinations in one request
FILE_BYTES = 200 * 2**20
UNPACKED_BYTES = 400 * 2**20  # an xlsx file is a zip archive
COLUMNS = POINTS + 50
