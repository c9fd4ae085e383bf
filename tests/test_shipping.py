"""The package and the container's recipe work away from the checkout.

Each install has an environment of its own that borrows this one's third-party packages, so that it needs no
download and cannot see the checkout.
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tomllib
from pathlib import Path

import pytest
import yaml
from packaging.specifiers import SpecifierSet

from scripts.check_python import problem
from storefill import Scenario, save_scenario
from storefill.cli import compile as compile_command
from storefill.importers.scenario_file import examples
from storefill.paths import kernel_cache
from storefill.storage.database import Database
from tests.browser.conftest import LIGHT
from tests.browser.harness import Visitor, chromium, free_port, serving
from tests.support import ROOT, slow

TINY = LIGHT.replace({"week.orders": 60, "week.closes": 12, "decision.most_cobots": 1})


def run(*line, **options):
    done = subprocess.run(list(map(str, line)), capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def new_environment(folder):
    run(sys.executable, "-m", "venv", "--without-pip", folder)
    [packages] = folder.glob("lib/*/site-packages")
    borrowed = folder / "borrowed"
    borrowed.mkdir()
    for entry in Path(sysconfig.get_path("purelib")).iterdir():
        if "storefill" not in entry.name:
            (borrowed / entry.name).symlink_to(entry)
    (packages / "borrowed.pth").write_text(str(borrowed))
    pip = folder / "bin" / "pip"
    pip.write_text(f'#!/bin/sh\nexec "{folder}/bin/python" -m pip "$@"\n')
    pip.chmod(0o755)
    path = f"{folder / 'bin'}{os.pathsep}{os.environ['PATH']}"
    return os.environ | {
        "PATH": path,
        "PIP_NO_BUILD_ISOLATION": "0",
        "PIP_DISABLE_PIP_VERSION_CHECK": "1",
    }, packages


def snapshot(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*")}


@pytest.mark.parametrize("source", ["wheel", slow("git")])
def test_installed_outside_the_checkout_in_a_read_only_folder(tmp_path, source):
    environment, packages = new_environment(tmp_path / "env")
    if source == "wheel":
        run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT)
    target = next(tmp_path.glob("*.whl")) if source == "wheel" else f"git+{ROOT.as_uri()}"
    run("pip", "install", "--no-deps", target, env=environment, cwd=tmp_path)
    run("chmod", "-R", "a-w", packages / "storefill")
    # Root ignores the bits, so writes are looked for too.
    before, port = (
        snapshot(packages / "storefill"),
        free_port(),
    )
    try:
        assert str(packages) in run(
            "python", "-c", "import storefill; print(storefill.__file__)", env=environment, cwd=tmp_path
        )
        answer = run(
            "storefill", "simulate", "--policy", "RNZ", "--wave", 1, "--json", env=environment, cwd=tmp_path
        )
        assert 0.8 < json.loads(answer)["results"][0]["pick_rate"] < 1
        save_scenario(TINY, store := tmp_path / "store.toml")
        advice = json.loads(run("storefill", "advise", store, "--json", env=environment, cwd=tmp_path))
        assert advice["advice"] == "stop" and advice["expected_npv"] < 0
        line = ["storefill", "dashboard", store, "--port", str(port), "--no-browser"]
        with serving(line, port, env=environment, cwd=tmp_path) as server, chromium() as browser:
            visitor = Visitor(browser, server.url).open()
            assert visitor.headline.startswith("Don't sign")
            assert visitor.go("Floor plan").headline.startswith("An average walk")
            assert not visitor.page.get_by_test_id("stSidebarNav").count(), (
                "the packaged settings were not read"
            )
        assert snapshot(packages / "storefill") == before
    finally:
        run("chmod", "-R", "u+w", packages)


def test_the_dockerfile_passes_its_linter():
    run(Path(sys.executable).with_name("hadolint"), ROOT / "Dockerfile")


def test_the_dockerfiles_steps_make_a_working_server(tmp_path):
    """No engine is needed: the steps run in a folder that stands for the image's root."""
    environment, _ = new_environment(tmp_path / "env")
    text = (ROOT / "Dockerfile").read_text().replace("\\\n", " ")
    text = re.sub(r"(?<=[ =])(/app|/data|/opt)\b", rf"{tmp_path}\1", text)
    # Compiling anew would take minutes; that `compile` leaves no kernel out has a test of its own.
    shutil.copytree(
        kernel_cache(), tmp_path / "opt" / "kernels", ignore=shutil.ignore_patterns("*.npz", "*.tmp*")
    )
    save_scenario(TINY, light := tmp_path / "light.toml")
    text = text.replace("--example", str(light)).replace('"dashboard",', f'"dashboard", "{light}",')
    steps, folder, port = {}, tmp_path, free_port()
    for word, rest in re.findall(r"(?m)^([A-Z]+) (.*)", text):
        steps[word] = rest.replace("0.0.0.0", "127.0.0.1").replace("8501", str(port))
        if word == "ENV":
            environment |= dict(pair.split("=") for pair in shlex.split(rest))
        elif word == "WORKDIR":
            (folder := Path(rest)).mkdir()
        elif word == "COPY":
            *sources, target = rest.split()
            for source in (ROOT / name for name in sources):
                copy = shutil.copytree if source.is_dir() else shutil.copy
                copy(source, folder / target)
        elif word == "RUN" and "apt-get" not in rest:  # that and making the user would change this machine
            commands = [part for part in rest.split("&&") if part.split()[0] not in ("useradd", "chown")]
            run("sh", "-c", "&&".join(commands), env=environment, cwd=folder)

    assert re.fullmatch(r"python:3\.\d+-\S+", steps["FROM"]), "a tag that names a patch gets no updates"
    assert int(steps["USER"]) > 0
    with (
        serving(json.loads(steps["CMD"]), port, env=environment, cwd=folder) as server,
        chromium() as browser,
    ):
        run(*json.loads(steps["HEALTHCHECK"].partition("CMD")[2]), env=environment)
        visitor = Visitor(browser, server.url).open()
        assert visitor.headline.startswith("Don't sign")
        assert visitor.page.get_by_text("Public demo").is_visible()
        visitor.fill_in({"Wage an hour": 19})
    stored = Database(Path(steps["VOLUME"]))
    assert stored.read("SELECT count(*) FROM scenarios") == [(1,)]
    assert stored.read("SELECT count(*) FROM results") == [(0,)], (
        "the first page was simulated after the build"
    )


def test_the_compose_file_keeps_the_images_volume_and_publishes_its_port_on_loopback():
    steps = dict(re.findall(r"(?m)^([A-Z]+) (.*)", (ROOT / "Dockerfile").read_text()))
    compose = yaml.safe_load((ROOT / "compose.yaml").read_text())
    [service], [volume] = compose["services"].values(), compose["volumes"]
    assert service["ports"] == [f"127.0.0.1:8501:{steps['EXPOSE']}"]
    assert service["volumes"] == [f"{volume}:{steps['VOLUME']}"]


def test_the_changelog_begins_with_this_version():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    assert re.search(r"(?m)^## (\S+)", (ROOT / "CHANGELOG.md").read_text())[1] == version


def test_the_image_prepares_every_store_that_one_click_opens(monkeypatch):
    prepared = []
    monkeypatch.setattr(compile_command, "_prepare", lambda scenarios, _: prepared.extend(scenarios))
    compile_command.run(example=True)
    assert prepared == [Scenario(), *examples().values()]


def test_compile_leaves_no_kernel_for_later():
    program = """
import gc, numba, storefill as sf
from storefill.cli import compile
from tests.week.stores import SHORT

def compiled():
    kernels = (one for one in gc.get_objects() if isinstance(one, numba.core.registry.CPUDispatcher))
    return {(one.py_func.__module__, one.__name__, len(one.signatures)) for one in kernels if one.signatures}

compile.run()
before = compiled()
scenario = SHORT.replace({"week.orders": 60, "orders.use": ["10"], "simulation.replications": 2})
sf.plan_week(scenario, cobots=1, cautious=True), sf.compare(scenario)
assert compiled() == before, compiled() - before
"""
    run(sys.executable, "-c", program, cwd=ROOT)


def test_the_range_of_pythons_is_checked_as_the_package_states_it():
    stated = SpecifierSet(tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["requires-python"])
    for minor in range(9, 17):
        assert (problem((3, minor), "Linux", "x86_64") == "") == (f"3.{minor}" in stated)
    assert "Intel Macs" in problem((3, 12), "Darwin", "x86_64") and not problem((3, 12), "Darwin", "arm64")
