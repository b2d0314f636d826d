"""The best set for each budget, beside the greedy strategies."""

import csv
from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from spectralgap.paper.experiments.jobs import posed
from spectralgap.paper.experiments.rows import Row
from spectralgap.paper.stored_networks import Sample
from spectralgap.refine.greedy import Greedy, Plan, Start, best_start
from spectralgap.refine.limits import affordable_strategies, further_runs
from spectralgap.refine.schedule import improve
from spectralgap.refine.search import Search
from spectralgap.removal.run_strategy import stages
from spectralgap.removal.strategies import PAPERS_FOUR
from spectralgap.spectrum import Solver
from spectralgap.support.arguments import removal_count
from spectralgap.support.plain_text import from_cell
from spectralgap.support.progress import Progress

Orders = dict[tuple[str, float, int], list[str]]
"""The names of the removed nodes, by strategy, mean degree and realization."""


def _stored_orders(paths: Iterable[str]) -> Orders:
    orders: Orders = defaultdict(list)
    for path in paths:
        with open(path, encoding="utf-8", newline="") as file:
            for row in csv.DictReader(file):
                if row["step"] != "0":
                    run = row["strategy"], float(row["k"]), int(row["realization"])
                    orders[run].append(from_cell(row["node"]))
    return dict(orders)


def _order(sample: Sample, strategy: str, count: int, stored: Orders) -> list[int | None]:
    """The nodes that a strategy removes: from its stored run, unless that is too short."""
    names = stored.get((strategy, sample.k, sample.realization), [])
    if len(names) < count:
        return [stage.removed for stage in stages(posed(sample, count=count), strategy)][1:]
    position = {str(name): i for i, name in enumerate(sample.names or range(sample.graph.size))}
    return [position[name] for name in names]


def budget_rows(
    samples: Iterable[Sample],
    fractions: list[float],
    effort: float,
    runs: Iterable[str],
) -> Iterator[Row]:
    """The results of `best_subnetwork`, with one run of each paper's strategy for all budgets.

    `runs` are the files of such runs that were made already.
    """
    stored = _stored_orders(runs)
    for sample in samples:
        graph, solver = sample.graph, Solver(sample.graph, sample.seed)
        counts = {fraction: removal_count(graph.size, fraction) for fraction in fractions}
        most = max(counts.values())
        starts: dict[int, list[Start]] = {count: [] for count in counts.values()}
        for strategy in affordable_strategies(graph.size, most):
            order = _order(sample, strategy, most, stored)
            for count, options in starts.items():
                kept = ~np.isin(graph.ids, np.array(order[:count]))
                options.append(Start(strategy, kept, solver.gap(graph.subgraph(kept))))
        for fraction, count in counts.items():
            gaps = {start.strategy: start.gap for start in starts[count]}
            greedy = Greedy(posed(sample, count=count, effort=effort), Progress())
            others = further_runs(graph.size, graph.edge_count, count, sample.seed)
            start = best_start(starts[count] + greedy.starts([Plan(*run) for run in others]))
            found = improve(Search(greedy.problem, greedy.progress, start.kept, start.gap))
            yield {
                **sample.identity,
                "fraction": fraction,
                **{strategy: gaps.get(strategy) for strategy in PAPERS_FOUR},
                "best_greedy": best_start(starts[count]).gap,
                "refined": found.best_gap,
            }
