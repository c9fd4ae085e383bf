"""If one of these fails after an upgrade, Numba has changed a name that storefill/engine/numba_internals.py uses."""

import inspect
import re

import numba
import numpy as np
import pytest

from storefill.engine import numba_internals
from storefill.engine.compiling import allocating_kernel, inlined, inner, kernel, trailing_zeros
from tests.support import ROOT


@pytest.mark.parametrize("name", ["Locator", "ForgivingCache", "PartLibrary", "PartCompiler"])
def test_numba_still_has_each_method_that_is_replaced(name):
    """Otherwise the replacement would never be called, and nothing would say so."""
    own = getattr(numba_internals, name)
    replaced = [method for method in vars(own) if not method.startswith(("_abc", "__"))]
    assert replaced
    for method in replaced:
        ours, theirs = (inspect.signature(getattr(one, method)) for one in (own, own.__base__))
        assert list(ours.parameters) == list(theirs.parameters), method


def test_a_kernel_still_has_the_cache_and_the_method_that_are_replaced():
    plain = numba.njit(lambda: 1)
    assert hasattr(plain, "_cache") and callable(plain.compile)


def test_only_an_allocating_kernel_has_reference_counts(monkeypatch):
    monkeypatch.setattr(numba_internals, "folder_of", lambda _: None)  # the two would share one file

    def zeros():
        return np.zeros(3).sum()

    with pytest.raises(numba.TypingError, match="zeros"):
        kernel(zeros)()
    assert allocating_kernel(zeros)() == 0


def test_a_part_makes_no_machine_code_and_is_inlined_only_if_it_says_so():
    lowest = inner(lambda bits: trailing_zeros(bits))
    twice = inlined(lambda bits: 2 * lowest(bits))
    assert numba.njit(lambda bits: twice(bits))(np.uint64(0b101000)) == 6
    for part, is_inlined in ((lowest, False), (twice, True)):
        [compiled] = part.overloads.values()
        assert isinstance(compiled.library, numba_internals.PartLibrary)
        assert ("alwaysinline" in compiled.library.get_llvm_str()) == is_inlined


def test_no_other_module_uses_the_inner_names_of_numba_or_of_threading():
    inner_names = re.compile(r"numba\.(core|cpython|np)\b|\b_nrt\b|threading\._|import _thread")
    files = (ROOT / "storefill").rglob("*.py")
    assert [file.name for file in files if inner_names.search(file.read_text("utf-8"))] == [
        "numba_internals.py"
    ]
