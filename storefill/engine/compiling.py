"""The ways in which a function is compiled."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from llvmlite import ir
from numba.extending import intrinsic

from storefill.engine import numba_internals

F = TypeVar("F", bound=Callable[..., Any])
# Numba compiles a function anew for each constant that it is called with, unless the constant is wrapped.
variable: Callable[[int], int] = np.int64  # type: ignore[assignment]


def kernel(function: F) -> F:
    """Compiled without reference counting, which is most of the cost of a call. It cannot allocate."""
    return numba_internals.as_kernel(function, allocates=False)


def allocating_kernel(function: F) -> F:
    return numba_internals.as_kernel(function, allocates=True)


def inner(function: F) -> F:
    """A kernel that only other kernels call. It compiles faster for having no way in from Python."""
    return numba_internals.as_part(function, is_inlined=False)


def inlined(function: F) -> F:
    """For the innermost loops, where passing a named tuple of arrays costs more than the work."""
    return numba_internals.as_part(function, is_inlined=True)


@intrinsic
def trailing_zeros(_typing: Any, bits: Any) -> Any:
    """The place of the lowest bit that is set, in one instruction."""

    def emit(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], ir.Constant(ir.IntType(1), False))

    return bits(bits), emit
