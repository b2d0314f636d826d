import os
import signal
import threading
import time

import psutil
import pytest

from spectralgap.support.processes import outcomes
from spectralgap.support.progress import Progress, Stopped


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
