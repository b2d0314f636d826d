"""Replay a build's own job times through its graph of jobs, on more cores than it had.

usage: replay.py [RESULTS]

This is a simulation. A job takes as long as it did, and a free core at once takes a ready job: a
light one, or else the longest. Snakemake's own work and a cluster's queue cost nothing.
"""

import heapq
import math
import sys
from pathlib import Path

from measuring import print_head, print_row
from spectralgap.pipeline.records import job_seconds, jobs_behind

CORES = 2, 8, 64, 512
HEAVY = "remove", "repeat", "measure", "rewire"


def simulated_seconds(graph, seconds, cores):
    waiting = {job: set(needs) for job, needs in graph.items()}
    ready, running, now = [], [], 0.0
    while waiting or ready or running:
        for job in [job for job, needs in waiting.items() if not needs]:
            del waiting[job]
            heapq.heappush(ready, (job.startswith(HEAVY), -seconds[job], job))
        while ready and len(running) < cores:
            job = heapq.heappop(ready)[-1]
            heapq.heappush(running, (now + seconds[job], job))
        now, ended = heapq.heappop(running)
        for needs in waiting.values():
            needs.discard(ended)
    return now


def replay(results):
    graph = jobs_behind(Path(results), [f"{results}/article.pdf"])
    seconds = {job: job_seconds(Path(results), job) for job in graph}
    work, chain = sum(seconds.values()), simulated_seconds(graph, seconds, math.inf)
    longest = max(seconds, key=seconds.get)
    share = work / seconds[longest]
    print(f"{sum(map(bool, seconds.values()))} timed jobs take {work:.0f} s in all.")
    print(f"The longest, {longest}, takes {seconds[longest]:.1f} s, or 1/{share:.0f}.")
    print(f"The longest chain takes {chain:.1f} s, or 1/{work / chain:.1f}.")
    print_head("Simulated", "Cores", "Time", "Times as fast as one")
    for cores in CORES:
        time = simulated_seconds(graph, seconds, cores)
        print_row(cores, f"{time:.0f} s", f"{work / time:.1f}")


if __name__ == "__main__":
    replay(sys.argv[1] if sys.argv[1:] else "results")
