"""A real week: its simulation, its rosters, and the search for the cheapest that keep the promise."""
