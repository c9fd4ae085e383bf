import re

import pytest

from storefill import Scenario
from storefill.floorplan.drawn.editing import empty_floor
from storefill.scenario.base import Part
from tests.docs.pages import PAGES, prose
from tests.support import ROOT


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)", re.sub(r"`[^`\n]*`", "", prose(page))):
        target = page.parent / name if name else page
        assert target.exists() and (not anchor or anchor in anchors(target)), f"{name}#{anchor}"


def test_the_reference_names_every_key():
    text = (ROOT / "docs" / "scenario.md").read_text()
    tables = [
        Scenario(),
        *(value for _, value in Scenario() if isinstance(value, Part)),
        Scenario().store.plan,
        empty_floor("L", 10, 10),
    ]
    assert [
        key for table in tables for key, _ in table if not re.search(rf"`(\w+\.)?{key}(\.NAME)?`", text)
    ] == []
