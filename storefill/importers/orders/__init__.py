"""From an export's cells to orders."""
