"""Measurements for docs/. Run them with `make benchmark`, on an otherwise idle machine."""
