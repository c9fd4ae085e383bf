"""python -m scripts.check_container [BASE]: builds the image with buildah, and tries it as a visitor would.

It needs root, and no container engine. BASE is a local image that takes the place of the Dockerfile's own.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import psutil

from tests.browser.harness import Visitor, chromium, free_port, serving

IMAGE = "localhost/storefill"
# Between them, these load every library that the Dockerfile slims.
COMMANDS = (
    "storefill report --out /tmp/case.html",
    "storefill report --out /tmp/case.xlsx",
    "storefill floor --picture /tmp/plan.png",
    "storefill simulate --wave 1 --policy RAS --replications 1 --solver reference --out /tmp/waves.parquet",
)
PAGES = ("Options", "Week", "Pilot", "Floor plan", "Orders", "Simulate")


def buildah(*arguments: str) -> str:
    return subprocess.run(
        ["buildah", *arguments], check=True, stdout=subprocess.PIPE, text=True
    ).stdout.strip()


def check(holds: bool, claim: str) -> None:
    if not holds:
        sys.exit(f"Not so: {claim}")
    print(f"Checked: {claim}", flush=True)


def build(base: str | None) -> None:
    source = ["--pull-never", "--from", base] if base else ["--pull-always"]
    subprocess.run(["buildah", "build", "--format", "docker", *source, "--tag", IMAGE, "."], check=True)


@contextmanager
def new_container() -> Iterator[str]:
    name = buildah("from", "--pull-never", IMAGE)
    try:
        yield name
    finally:
        buildah("rm", name)


@contextmanager
def server(volume: Path, settings: dict[str, Any]) -> Iterator[str]:
    """The image's own command in a new container. That shares this computer's network, so it listens on loopback."""
    port = free_port()

    def on_loopback(line: list[str]) -> list[str]:
        return [word.replace("0.0.0.0", "127.0.0.1").replace("8501", str(port)) for word in line]

    with new_container() as name:
        buildah("config", "--volume", "/data-", name)  # or buildah would cover ours with one of its own
        line = ["buildah", "run", "--volume", f"{volume}:/data", name, "--", *on_loopback(settings["Cmd"])]
        with serving(line, port, stdin=subprocess.DEVNULL) as process:
            inside = psutil.Process(process.pid).children(recursive=True)
            dashboard = next(one for one in inside if one.name() == "storefill")
            try:
                check(dashboard.uids().real == 1000, "the server runs as user 1000")
                buildah("run", name, "--", *on_loopback(settings["Healthcheck"]["Test"][1:]))
                yield process.url
            finally:
                with suppress(psutil.NoSuchProcess):
                    dashboard.terminate()
                process.wait(timeout=10)  # as long as `docker stop` waits


def check_commands(volume: Path) -> None:
    with new_container() as name:
        # An engine gives a new volume to the owner of the folder that it covers.
        owner = int(buildah("run", name, "--", "stat", "--format=%u", "/data"))
        os.chown(volume, owner, -1)
        check(owner == 1000, "a new volume belongs to user 1000")
        for line in COMMANDS:
            buildah("run", name, "--", *line.split())
            print(f"Ran: {line}", flush=True)


def check_visits(volume: Path) -> None:
    settings = json.loads(buildah("inspect", "--type", "image", IMAGE))["Docker"]["config"]
    with chromium() as browser:
        began = time.perf_counter()
        with server(volume, settings) as url:
            visitor = Visitor(browser, url).open()
            seconds = time.perf_counter() - began
            check(visitor.headline.startswith("Don't sign"), f"the first page gives advice ({seconds:.0f} s)")
            answer = visitor.fill_in({"Wage an hour": 19}).headline
            link = urlsplit(visitor.page.url).query
            for page in PAGES:
                visitor.go(page)
        with server(volume, settings) as url:
            visitor = Visitor(browser, url).open(f"?{link}")
            is_kept = visitor.field("Wage an hour").input_value() == "19" and visitor.headline == answer
            check(is_kept, "a new container on the same volume has the visitor's store")


if __name__ == "__main__":
    os.environ.setdefault("BUILDAH_ISOLATION", "chroot")  # which works inside another container too
    build(sys.argv[1] if sys.argv[1:] else None)
    with tempfile.TemporaryDirectory() as folder:
        check_commands(Path(folder))
        check_visits(Path(folder))
