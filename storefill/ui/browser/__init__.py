"""The scripts, markup and styles that run in the browser. There is no build step: a component's files are joined."""

from functools import cache
from pathlib import Path


@cache
def source(*names: str) -> str:
    return "\n".join((Path(__file__).parent / name).read_text("utf-8") for name in names)
