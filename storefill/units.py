"""Lengths are held in metres."""

FOOT_M = 0.3048
