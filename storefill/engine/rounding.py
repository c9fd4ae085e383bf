"""Keeps a seed's figures the same on every processor."""

import numpy as np


def portable(values: np.ndarray) -> np.ndarray:
    """Rounded to about seven digits. Whatever NumPy's exp, log or power gives goes through this into a search.

    Their last bit depends on the processor's vector instructions, and one bit can send a search another way.
    """
    return values.astype(np.float32).astype(np.float64)
