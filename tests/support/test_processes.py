import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress

import psutil
import pytest

from spectralgap.support.processes import outcomes
from spectralgap.support.progress import Progress, Stopped
from spectralgap.support.threads import process_count


def numbered(count):
    return ((number, number) for number in range(count))


@pytest.mark.parametrize("fatal", [{0}, {7}, {2, 3, 4}])
def test_a_process_that_dies_costs_only_its_own_thing(fatal):
    def work(number):
        if number in fatal:
            os.kill(os.getpid(), signal.SIGKILL)
        time.sleep(0.02)  # so that the other process is at work meanwhile
        return number

    done = outcomes(work, numbered(8), Progress(), workers=2)
    assert [each.value for each in done] == [None if n in fatal else n for n in range(8)]
    assert {each.name for each in done if "died" in (each.error or "")} == fatal


def test_a_thing_that_cannot_be_sent_costs_no_other():
    things = {"a": 1, "lock": threading.Lock(), "b": 2}
    done = outcomes(str, things.items(), Progress(), workers=2)
    assert [each.value for each in done] == ["1", None, "2"]
    assert "pickle" in done[1].error


@pytest.mark.parametrize("workers", [1, 2])
def test_a_stop_keeps_all_that_was_begun_and_begins_no_more(workers):
    things = numbered(8)
    done = outcomes(abs, things, Progress(lambda *_: True), workers)
    assert [each.value for each in done] == list(range(workers))
    assert next(things) == (workers, workers)


def test_a_second_stop_ends_the_processes_at_work():
    def insist(*_):
        raise Stopped

    progress = Progress(insist)
    done = outcomes(time.sleep, {"endless": 3600, "quick": 0}.items(), progress, workers=2)
    assert ([each.name for each in done], progress.stopped) == (["quick"], True)
    assert not any("popen_loky" in str(child.cmdline()) for child in psutil.Process().children())


def test_ctrl_c_does_not_reach_a_process_that_is_still_starting():
    interrupted = []

    def things():
        yield "first", 1
        for child in psutil.Process().children():
            if "popen_loky" in str(child.cmdline()):
                child.send_signal(signal.SIGINT)
                interrupted.append(child)

    done = outcomes(str, things(), Progress(), workers=2)
    assert (len(interrupted), done[0].value) == (1, "1")


class Unreadable:
    def __reduce__(self):
        return int, ("no number",)


@pytest.mark.parametrize(
    ("work", "thing", "cause"),
    [
        (os._exit, 3, "exit status 3"),
        (signal.raise_signal, signal.SIGTERM, "died of SIGTERM"),
        (str, Unreadable(), "ValueError: invalid literal"),
    ],
)
def test_a_process_that_fails_gives_its_real_cause(work, thing, cause):
    (done,) = outcomes(work, [("one", thing)], Progress(), workers=2)
    assert cause in done.error
    assert "memory" not in done.error


PARENT = """
from spectralgap.support.processes import outcomes
from spectralgap.support.progress import Progress

def work(busy):
    print("started", flush=True)
    return sum(range(10**15)) if busy else None  # that sum never lets go of the GIL

outcomes(work, enumerate([True, False]), Progress(), workers=2)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a worker must release the GIL")
def test_busy_and_idle_processes_end_with_a_killed_parent():
    with subprocess.Popen([sys.executable, "-c", PARENT], stdout=subprocess.PIPE) as parent:
        assert parent.stdout.read(16).count(b"started") == 2
        children = psutil.Process(parent.pid).children(recursive=True)
        parent.kill()

    def living():
        states = [child.as_dict(["status"]) for child in children if child.is_running()]
        return [state for state in states if state["status"] != psutil.STATUS_ZOMBIE]

    deadline = time.monotonic() + 30
    while time.monotonic() < deadline:
        with suppress(psutil.NoSuchProcess):
            if not living():
                return
        time.sleep(0.1)
    for child in children:
        with suppress(psutil.NoSuchProcess):
            child.kill()
    pytest.fail("the processes outlived their parent")


def test_a_cohort_takes_the_cores_that_it_is_granted(monkeypatch):
    monkeypatch.delenv("OMP_NUM_THREADS", raising=False)
    monkeypatch.setenv("SLURM_CPUS_PER_TASK", "1")
    assert process_count() == 1
    code = (
        "import os; os.cpu_count = lambda: 64; os.sched_getaffinity = lambda _: range(64); "
        "import loky; from spectralgap.support import threads; "
        "print(threads.process_count() == min(loky.cpu_count(), 48), threads.thread_count() <= 8)"
    )
    monkeypatch.setenv("SLURM_CPUS_PER_TASK", "48")
    assert subprocess.check_output([sys.executable, "-c", code]).split() == [b"True", b"True"]


def test_a_worker_limits_every_build_of_blas():
    names = ["OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"]
    done = outcomes(os.getenv, zip(names, names, strict=True), Progress(), 2)
    assert [each.value for each in done] == ["1"] * 3
