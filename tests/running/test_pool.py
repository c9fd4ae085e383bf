"""Heavy work queues, is shared, and stops."""

import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

import numpy as np
import pytest

from storefill.running.pool import Cancelled, Pool, checkpoint, shared
from storefill.running.runner import Runner
from storefill.storage.database import Database
from storefill.storage.results import ResultCache


@dataclass
class Gated:
    """Work whose replications from `held` on wait for the gate."""

    key: str
    held: int = 0
    gate: threading.Event = field(default_factory=threading.Event)
    started: list = field(default_factory=list)
    batch = 1

    def is_compiled(self):
        return True

    def run(self, first, count):
        self.started.append(first)
        while first >= self.held and not self.gate.wait(0.01):
            checkpoint()
        return np.full((count, 1), float(first))


def until(condition):
    assert any(condition() or threading.Event().wait(0.01) for _ in range(6000))


def test_identical_requests_share_one_computation_on_a_bounded_pool(home):
    pool, cache, work = Pool(ThreadPoolExecutor(2), 2), ResultCache(Database(home)), Gated("same")
    with ThreadPoolExecutor(5) as visitors:
        answers = [visitors.submit(Runner(cache, pool).rows, [work], [4]) for _ in range(5)]
        until(lambda: pool._watchers.total() == 20 and len(work.started) >= 2)
        assert len(work.started) == 2
        work.gate.set()
    assert sorted(work.started) == [0, 1, 2, 3]
    assert [answer.result()[0].ravel().tolist() for answer in answers] == [[0, 1, 2, 3]] * 5


def test_cancelling_ends_running_tasks_starts_no_more_and_keeps_the_finished_part(home):
    executor, work = ThreadPoolExecutor(1), Gated("long", held=3)
    runner = Runner(ResultCache(Database(home)), Pool(executor, 1))
    with ThreadPoolExecutor(1) as visitor:
        answer = visitor.submit(runner.rows, [work], [50])
        until(lambda: len(work.started) == 4)
        runner.progress.cancelled.set()
        with pytest.raises(Cancelled):
            answer.result()
    executor.shutdown()  # this would never return if the held task went on
    assert len(work.started) <= 6
    work.gate.set()
    again = Runner(ResultCache(Database(home)))
    assert again.rows([work], [50])[0].ravel().tolist() == list(range(50))
    assert again.computed == 47


@pytest.mark.parametrize("threads", [1, 3])
def test_a_tasks_parts_are_shared_with_idle_threads_and_come_back_in_order(threads):
    together = threading.Barrier(threads)

    def part(number):
        together.wait(timeout=60)  # passes only if that many threads each hold a part
        return number * number

    with ThreadPoolExecutor(threads) as executor:
        assert Pool(executor, threads).call(shared, part, range(3)) == [0, 1, 4]
    assert shared(str, range(2)) == ["0", "1"]
