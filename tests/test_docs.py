import re

import pytest

from storefill import Scenario
from storefill.floorplan.drawn.editing import empty_floor
from storefill.scenario.base import Part
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
WITH_CODE = [page for page in PAGES if "```python" in page.read_text()]


@pytest.mark.parametrize("page", WITH_CODE, ids=lambda page: page.name)
def test_the_python_examples_run_and_print(page, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec("\n".join(re.findall(r"```python\n(.*?)```", page.read_text(), re.DOTALL)), {"__name__": "example"})
    assert capsys.readouterr().out


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", re.sub(r"`[^`\n]*`", "", page.read_text()))
    assert [target for target in targets if not (page.parent / target).exists()] == []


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
