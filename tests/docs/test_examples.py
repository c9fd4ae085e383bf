"""Every example in the docs still runs. One of a kind that is not known here fails too."""

import re
import shlex
import shutil
import subprocess
import sys
import tomllib
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from storefill import load_scenario, save_scenario
from storefill.cli import _COMMANDS
from tests.browser.harness import free_port
from tests.docs.pages import BLOCKS, SHELL_LINES, inline_code
from tests.support import ROOT, command, outside
from tests.week.stores import SHORT

SAMPLES = ROOT / "tests" / "samples"
CODE = [*(line.text for line in SHELL_LINES), *inline_code()]
RUNS = [
    line.text
    for line in SHELL_LINES
    if line.text.startswith("storefill") and not re.search("dashboard|--scheduler", line.text)
]


def test_every_example_is_of_a_kind_that_is_tested_or_said_to_be_untried():
    """The option's example is in tests/advice/options, and the dashboard and pip's installs in test_shipping.py."""
    for block in BLOCKS:
        is_untried = block.language in ("bat", "nginx") and re.search(
            "not (been )?tried", block.page.read_text()
        )
        is_the_option = (block.page.name, block.language) == ("options.md", "py")
        assert block.language in ("sh", "python", "toml", "mermaid") or is_untried or is_the_option
    assert {line.text.split()[0] for line in SHELL_LINES} <= {
        "storefill",
        "make",
        "pip",
        "dask",
        "docker",
        "sh",
    }


@pytest.fixture
def folder(tmp_path, shared_home, monkeypatch):
    """A folder with the files that the examples name."""
    monkeypatch.setenv("STOREFILL_HOME", str(shared_home))
    monkeypatch.chdir(tmp_path)
    Path("data").symlink_to(ROOT / "data")
    Path("helpers.csv").write_text("point,time_s\n1,12.5\n24,600\n")
    shutil.copy(SAMPLES / "chain.csv", "stores.csv")
    Path("my-rota.csv").write_text("Name,Mon,Tue,Wed,Thu,Fri,Sat,Sun\nA" + ",9-5" * 7)
    Path("stores").mkdir()
    for name in ("store.toml", "stores/one.toml", "stores/two.toml"):
        save_scenario(SHORT.replace({"name": name, "orders.use": ["1"], "simulation.effort": "quick"}), name)
    return tmp_path


@pytest.mark.slow
@pytest.mark.parametrize("line", RUNS)
def test_a_command_runs_as_written(line, folder):
    if "study/" in line:
        Path("study").symlink_to(outside("study"))
    done = command(*shlex.split(line)[1:])
    assert done.returncode == 0 and done.stdout, done.stderr
    assert [
        name for name in re.findall(r"\S+\.(?:csv|html|png|toml|xlsx)", line) if not Path(name).exists()
    ] == []


@pytest.mark.slow
def test_the_cluster_starts_and_works_as_written(folder):
    port = free_port()
    lines = [
        line.text.replace("8786", str(port))
        for line in SHELL_LINES
        if re.search("dask |--scheduler", line.text)
    ]
    *servers, run = (shlex.split(line.removesuffix("&")) for line in lines)
    servers[0] += ["--port", str(port), "--dashboard-address", "127.0.0.1:0"]
    started = [subprocess.Popen([sys.executable, "-m", *line], stderr=subprocess.DEVNULL) for line in servers]
    try:
        done = command(*(found for word in run[1:] for found in sorted(Path().glob(word)) or [word]))
    finally:
        for process in reversed(started):
            process.terminate()
            process.wait()
    assert done.returncode == 0 and Path(run[-1]).exists(), done.stderr


@cache
def flags_of(name):
    done = command(name, "--help")
    assert done.returncode == 0, f"There is no command {name}"
    return set(re.findall(r"--[a-z-]+", done.stdout))


def test_every_command_and_flag_that_is_named_exists(monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    of_any = set().union(*map(flags_of, _COMMANDS))
    for code in CODE:
        first, *rest = code.split() or [""]
        name = rest[0] if first == "storefill" and rest else first
        if first == "storefill" or first in _COMMANDS or first.startswith("--"):
            known = of_any if name.startswith("--") or name == "storefill" else flags_of(name)
            assert set(re.findall(r"--[a-z-]+", code)) <= known, code


def test_every_target_benchmark_script_and_extra_that_is_named_exists():
    benchmarks = {path.stem for path in (ROOT / "benchmarks").glob("*.py")} | {"NAME"}
    extras = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["optional-dependencies"]
    for code in CODE:
        if code.startswith("make "):
            assert (
                subprocess.run([*shlex.split(code), "-n"], cwd=ROOT, capture_output=True).returncode == 0
            ), code
        if code.startswith("make benchmark"):
            assert set(shlex.split(code)[-1].removeprefix("ARGS=").split()) <= benchmarks, code
        if code.startswith("pip "):
            assert set(re.findall(r"\[(\w+)]", code)) <= set(extras), code
        for script in re.findall(r"\bscripts[./](\w[\w-]*)", code):
            assert list((ROOT / "scripts").glob(f"{script}.*")), code
    headings = "".join(re.findall(r"(?m)^## .*", (ROOT / "docs" / "performance.md").read_text()))
    assert set(re.findall(r"`(\w+)`", headings)) <= benchmarks


@pytest.mark.parametrize("page", sorted({block.page.name for block in BLOCKS if block.language == "python"}))
def test_the_python_examples_run_and_print(page, capsys, folder):
    code = "\n".join(block.text for block in BLOCKS if (block.page.name, block.language) == (page, "python"))
    exec(code, {"__name__": "example"})
    assert capsys.readouterr().out


def write_a_mapped_store():
    pixels = np.pad(np.full((218, 198), 254, np.uint8), 1)
    pixels[80:140, 95:105] = 0
    Image.fromarray(pixels).save("map.pgm")
    Path("map.yaml").write_text("image: map.pgm\nresolution: 0.1\norigin: [0, 0, 0]\n")
    Path("points.csv").write_text("point,visit_share,dwell_s,x_m,y_m\n1,0.2,20,9,10\n2,0.3,20,,\n")
    Path("counts.csv").write_text("\n".join([",".join(["5"] * 10)] * 11))


def write_a_measured_store():
    Path("points.csv").write_text("point,name,visit_share,dwell_s\n0,Door,0,0\n14,Desk,0,0\n84,Milk,0.4,20\n")
    Path("distances.csv").write_text("point,0,14,84\n0,0,10,30\n14,10,0,25\n84,30,25,0\n")
    Path("export.csv").write_text("order_id,date,product,quantity\n1,2026-03-02 09:05,whole milk,2\n")


@pytest.mark.parametrize(
    "block", [block for block in BLOCKS if block.language == "toml"], ids=lambda block: block.page.name
)
def test_a_scenario_file_loads_as_written(block, folder):
    (write_a_mapped_store if "map.yaml" in block.text else write_a_measured_store)()
    Path("example.toml").write_text(block.text)
    scenario = load_scenario("example.toml")
    assert all(
        getattr(scenario, table) != getattr(type(scenario)(), table) for table in tomllib.loads(block.text)
    )
