"""From people's files to parts of a scenario."""
