"""The parts of the pages that set a store up: its floor, its orders and saved scenarios."""
