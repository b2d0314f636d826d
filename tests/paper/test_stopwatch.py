import sys

import numba

from spectralgap.paper.experiments import stopwatch


def test_compiling_and_importing_are_not_counted(monkeypatch):
    clock = [0.0]
    monkeypatch.setattr(stopwatch.time, "perf_counter", lambda: clock[0])

    def steps():
        with numba.core.compiler_lock.global_compiler_lock:
            clock[0] += 100
        clock[0] += 1
        yield "compiles"
        monkeypatch.setitem(sys.modules, "a_slow_import", sys)
        clock[0] += 50
        yield "imports"
        clock[0] += 2
        yield "warm"

    assert stopwatch.timed(steps()) == [("compiles", 1), ("imports", 3), ("warm", 5)]
