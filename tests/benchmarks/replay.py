"""Replay a build's own job times through its graph of jobs, on more cores than it had.

usage: replay.py [RESULTS]

This is a simulation. A job takes as long as it did, and a free core at once takes the ready job
with the highest priority. Snakemake's own work and a cluster's queue cost nothing.
"""

import heapq
import math
import sys
from pathlib import Path

from measuring import print_head, print_row
from spectralgap.pipeline.job_graph import load_graph

CORES = 2, 8, 64, 512


def simulated_seconds(jobs, seconds, cores):
    waiting = {place: set(job.needs) for place, job in enumerate(jobs)}
    ready, running, now = [], [], 0.0
    while waiting or ready or running:
        for place in [place for place, needs in waiting.items() if not needs]:
            del waiting[place]
            heapq.heappush(ready, (-jobs[place].priority, place))
        while ready and len(running) < cores:
            _, place = heapq.heappop(ready)
            heapq.heappush(running, (now + seconds[place], place))
        now, ended = heapq.heappop(running)
        for needs in waiting.values():
            needs.discard(ended)
    return now


def replay(results):
    benchmarks = Path(results, "benchmarks")
    jobs = load_graph(benchmarks)
    seconds = [job.seconds(benchmarks) for job in jobs]
    work, chain = sum(seconds), simulated_seconds(jobs, seconds, math.inf)
    longest = jobs[seconds.index(max(seconds))].benchmark
    print(f"{sum(map(bool, seconds))} timed jobs take {work:.0f} s in all.")
    print(f"The longest, {longest}, takes {max(seconds):.1f} s, or 1/{work / max(seconds):.0f}.")
    print(f"The longest chain takes {chain:.1f} s, or 1/{work / chain:.1f}.")
    print_head("Simulated", "Cores", "Time", "Times as fast as one")
    for cores in CORES:
        time = simulated_seconds(jobs, seconds, cores)
        print_row(cores, f"{time:.0f} s", f"{work / time:.1f}")


if __name__ == "__main__":
    replay(sys.argv[1] if sys.argv[1:] else "results")
