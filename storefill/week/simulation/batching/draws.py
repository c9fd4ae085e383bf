"""Random whole numbers for the searches."""

import numpy as np

from storefill.engine.compiling import inlined
from storefill.engine.random import bits

# Every search starts from this key, so that its result depends only on its arguments.
KEY = np.uint64(0)


@inlined
def below(key: np.uint64, number: int, limit: int) -> int:
    """From 0 to one less than the limit, which is under 2**32. It scales, as a division is slow."""
    return int(np.int64(bits(key, number) >> np.uint64(33))) * limit >> 31
