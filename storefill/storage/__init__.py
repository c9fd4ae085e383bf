"""The DuckDB file: cached results and saved scenarios."""
