"""The docs, and the examples in them."""

import re
from pathlib import Path
from typing import NamedTuple

from tests.support import ROOT

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]
_FENCE = re.compile(r"```(\w*)\n(.*?)```", re.DOTALL)


class Example(NamedTuple):
    page: Path
    language: str
    text: str


BLOCKS = [Example(page, *found) for page in PAGES for found in _FENCE.findall(page.read_text())]
SHELL_LINES = [
    block._replace(text=line.partition(" #")[0].strip().removeprefix(".venv/bin/"))
    for block in BLOCKS
    if block.language == "sh"
    for line in block.text.splitlines()
]


def prose(page):
    return _FENCE.sub("", page.read_text())


def inline_code():
    return [code for page in PAGES for code in re.findall(r"`([^`\n]+)`", prose(page))]
