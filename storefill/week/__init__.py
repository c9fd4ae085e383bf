"""A real week: capacities, rosters, and consecutive waves."""
