"""Money alone: cash flows and returns. It simulates nothing."""
