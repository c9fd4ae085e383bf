"""Lengths are held in metres."""

FOOT_M = 0.3048


def length_unit(feet: bool) -> tuple[float, str]:
    """Its metres, and its symbol."""
    return (FOOT_M, "ft") if feet else (1.0, "m")
