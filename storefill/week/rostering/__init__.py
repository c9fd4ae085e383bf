"""Rosters: the rules for shifts, and a quick model of the queue to search them on."""
