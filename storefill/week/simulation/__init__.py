"""The week in continuous time, compiled: the rules in `rules.py`, and the dispatcher that they ask."""
