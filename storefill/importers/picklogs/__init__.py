"""Scanners' logs of picking, with a row for each scan, for each trip, or for each picker and day."""
