"""The built-in options. Each file here has one, named `OPTION`, and nothing else need know of it."""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from storefill.advice.options.option import Option


@cache
def built_in() -> tuple[Option, ...]:
    return tuple(import_module(f"{__name__}.{module.name}").OPTION for module in iter_modules(__path__))
