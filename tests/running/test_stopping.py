import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from storefill.running.pool import Cancelled, Pool
from storefill.running.stopping import ending
from storefill.storage.database import Database
from tests.support import ROOT

HOURS_OF_WORK = ["week", "--pickers", "30", "--cobots", "30", "--orders", "30000", "--weeks", "1000"]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_in_mid_run_ends_the_command_without_a_word(home, number):
    with subprocess.Popen([sys.executable, "-m", "storefill", *HOURS_OF_WORK], stderr=subprocess.PIPE) as run:
        while not Database(home).read("SELECT key FROM results"):
            assert run.poll() is None
            time.sleep(0.3)
        run.send_signal(number)
        assert (run.communicate(timeout=120)[1], run.returncode) == (b"", 128 + number)


def test_a_program_that_ends_during_a_pages_job_lets_it_stop_first():
    program = """
import atexit, time
from storefill import Scenario
from storefill.ui.jobs import Job
from storefill.week.own import try_crew

job = Job(lambda runner: try_crew(Scenario().replace({"week.orders": 30000}), 30, 30, 1000, runner))
atexit.register(lambda: print(job.future.done() and type(job.future.exception()).__name__))
while not job.progress.total:
    time.sleep(0.05)
"""
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True, timeout=240
    )
    assert (done.returncode, done.stdout) == (0, "Cancelled\n")


def test_a_task_that_comes_as_the_program_ends_is_cancelled(monkeypatch):
    with ThreadPoolExecutor(1) as executor:
        pool = Pool(executor, 1)
    with pytest.raises(RuntimeError):
        pool.join("early", print)
    monkeypatch.setattr(ending, "is_set", lambda: True)
    with pytest.raises(Cancelled):
        pool.call(print)
