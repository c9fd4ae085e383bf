"""Rosters: the rules for shifts, the first proposal, and a quick model of the queue to improve it on."""
