"""What a job is expected to need, and what to ask of a scheduler (see docs/cluster.md)."""

import math
import re
import zipfile
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from spectralgap.removal.strategies import TABLE_SIZE

AT_ONCE = 10**7
"""The priority of a short job that should start as soon as it can. Others go by their seconds."""
OWN_STRATEGY = "a user's strategy"
"""A kind of work. It is taken to be an exact solve and a pass of networkx at each step."""

_SHORT_SECONDS = 60  # on a cluster, jobs up to this long share a submission
_BASE_MB = 700  # Python, and the compiler on a node's first job
_SLOW_NODE = 10  # run time allows for a node, or a network, this much slower than expected
_SLOW_CODE = 100  # and for a user's strategy, whose cost is a guess, this much
_START_MINUTES = 5
_JOB_SECONDS = 2

# A solve takes _SOLVE_START + _SOLVE_COST · (links + 40 · nodes)^1.25 seconds. These are fitted to
# the paper's models at 250 and 2,000 nodes; one model may take half as long again as the next.
_SOLVE_START = 4e-4
_SOLVE_COST = 2.4e-9
_SOLVES_IN_A_STEP = {
    "eigenratio": 3,
    "optimal": 6,
    "optimal-eigenratio": 12,
    "choice": 12,
    "refine": 30,
}
_SEARCH_STEPS = 100  # that take as long as the search after a greedy run
_RANKING = {"degree": 0.05, "max-degree": 0.05, "random": 0.05, "betweenness": 0.25}  # in solves
_ALL_PAIRS_COST = 1e-8  # for each node and link
_NETWORKX_COST = 1e-6  # for each link
_BYTES_PER_LINK = 8  # in a text file; a packed one gets by on the retries


class Size(NamedTuple):
    nodes: int
    links: int
    networks: int = 1
    steps: int = 0
    """Removals on each network."""
    recorded: int = 0
    """At how many of them λ₂ is solved."""


class Work(NamedTuple):
    kind: str
    size: Size
    requests: dict[str, int]
    """The `mem_mb` and `runtime` that the user asks for a method of their own."""

    @property
    def seconds(self) -> float:
        return seconds(self.size, self.kind)

    @property
    def mem_mb(self) -> int:
        return self.requests.get("mem_mb") or memory_mb(self.size, self.kind)

    @property
    def runtime(self) -> int:
        return self.requests.get("runtime") or minutes(self.size, self.kind)

    @property
    def is_short(self) -> bool:
        """The time of a user's strategy is only a guess."""
        return self.kind != OWN_STRATEGY and self.seconds <= _SHORT_SECONDS


def file_size(source: Path) -> Size:
    """A guess, for a network that has not been read yet."""
    links = source.stat().st_size // _BYTES_PER_LINK if source.is_file() else 0
    return Size(links // 3, links)


@cache
def stored_size(path: Path, _modified: int) -> Size:
    """From the start of the stored networks' file, without loading it."""
    with suppress(OSError, KeyError, zipfile.BadZipFile), zipfile.ZipFile(path) as archive:
        start = archive.open("facts.npy").read(4096)
        if found := re.search(rb'"nodes": (\d+).*?"k": ([\d.]+)', start):
            count = sum(name.startswith("links_") for name in archive.namelist())
            return Size(int(found[1]), round(int(found[1]) * float(found[2]) / 2), count)
    return Size(0, 0)


def memory_mb(size: Size, work: str) -> int:
    needed = 700 * size.links + 2000 * size.nodes + min(200e6, 24_000 * size.nodes)
    needed += 500 * size.nodes * size.networks  # the rows of results
    if work in ("betweenness", "refine", "prove", "link", "best") and size.nodes <= TABLE_SIZE:
        needed += 9 * size.nodes**2
    elif work == OWN_STRATEGY:  # a networkx graph, and room for a few dense matrices
        needed += 1500 * size.links + 24 * min(size.nodes, 5000) ** 2
    elif work in ("simulate", "effects", "link_scores", "add", "keep"):
        needed += 40 * min(size.nodes, 5000) ** 2
    elif work == "rewire":
        needed += 100 * size.nodes**2 + 16 * size.nodes * size.links
    return math.ceil(_BASE_MB + needed / 1e6)


def seconds(size: Size, work: str) -> float:
    """Roughly what the job takes."""
    return _JOB_SECONDS + size.networks * seconds_each(size, work)


def seconds_each(size: Size, work: str) -> float:
    """Roughly what one network takes, however many there are."""
    solve = _SOLVE_START + _SOLVE_COST * (size.links + 40 * size.nodes) ** 1.25
    whole = {
        "generate": 2e-6 * size.links,
        "batch": 1 + 1e-4 * (size.links + size.nodes),
        "prove": 150,
        "rank": solve * min(size.nodes, 5000),
        "effects": 60 + 100 * solve,
        "link": 50,
        "best": 60 + 1000 * solve,
        "add": 60 + 1000 * solve,
        "keep": 60 + 1000 * solve,
        "link_scores": min(solve * size.links, 300),
        "simulate": 3 + 5e-5 * size.nodes**2,
        "rewire": size.links * 1e-7 * (size.nodes**3 + size.links**2),
    }
    if work in whole:
        each = whole[work]
    elif work == "max-betweenness" or (work == "betweenness" and size.nodes > TABLE_SIZE):
        each = size.steps * (solve + _ALL_PAIRS_COST * size.nodes * size.links)
    elif work == OWN_STRATEGY:
        each = size.steps * (2 * solve + _NETWORKX_COST * size.links)
    elif work in _RANKING:
        each = solve * (size.recorded + _RANKING[work] * size.steps)
    else:
        steps = size.steps + _SEARCH_STEPS if work == "refine" else size.steps
        each = solve * _SOLVES_IN_A_STEP.get(work, 1) * steps
    return each


def minutes(size: Size, work: str) -> int:
    slowness = _SLOW_CODE if work == OWN_STRATEGY else _SLOW_NODE
    return math.ceil(_START_MINUTES + slowness * seconds(size, work) / 60)
