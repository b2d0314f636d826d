"""Simulate the dynamics that the paper's introduction names, along three ways of removal."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from spectralgap.dynamics.measures import Plan, measure
from spectralgap.dynamics.simulation import Simulator
from spectralgap.dynamics.voter import voter_consensus_time
from spectralgap.graph.sparse import Graph
from spectralgap.paper.experiments.jobs import posed
from spectralgap.paper.experiments.rows import Row
from spectralgap.paper.stored_networks import Sample
from spectralgap.removal.run_strategy import stages
from spectralgap.support.arguments import removal_count
from spectralgap.support.arrays import Floats
from spectralgap.support.seeds import stream

STRATEGIES = "perturbative", "degree", "random"


@dataclass(frozen=True)
class _Trial:
    """A node keeps its opinions and its frequencies for as long as it stays."""

    seed: int
    opinions: Floats
    frequencies: Floats
    voter_runs: int

    def rows(self, graph: Graph) -> list[Row]:
        """A row for each dynamics, and for locking one for each draw of the frequencies."""
        omega = self.frequencies[graph.ids]
        plan = Plan.of(graph)._replace(estimates=omega.shape[1], thresholds=omega.shape[1])
        formulas, draws = measure(graph, omega, plan, self.seed)
        gap, rng = formulas.gap.value, stream(self.seed, "voter", graph.size)
        consensus = Simulator(graph, gap).consensus_time(self.opinions[graph.ids])
        voters = voter_consensus_time(graph, self.voter_runs, rng) / graph.size
        results = {
            "consensus_time": [(consensus, formulas.settling_time.value)],
            "locking_threshold": list(zip(draws.thresholds, draws.estimates, strict=True)),
            # Two walkers meet after about N · noise, and an even split lasts 2 ln 2 times as long.
            "voter_time_per_node": [(voters, 2 * math.log(2) * formulas.noise.value)],
        }
        return [
            {"lambda2": gap, "quantity": name, "draw": draw, "simulated": run, "formula": formula}
            for name, pairs in results.items()
            for draw, (run, formula) in enumerate(pairs)
        ]


def dynamics_rows(
    samples: Iterable[Sample],
    fractions: list[float],
    starts: int,
    draws: int,
    voter_runs: int,
) -> Iterator[Row]:
    for sample in samples:
        graph, normal = sample.graph, stream(sample.seed, "dynamics").standard_normal
        trial = _Trial(
            sample.seed, normal((graph.size, starts)), normal((graph.size, draws)), voter_runs
        )
        marks, intact = {removal_count(graph.size, f) for f in (0, *fractions)}, trial.rows(graph)
        for strategy in STRATEGIES:
            for step, stage in enumerate(stages(posed(sample, count=max(marks)), strategy)):
                if step in marks:
                    point = {"strategy": strategy, "step": step, "fraction": step / graph.size}
                    for row in trial.rows(stage.graph) if step else intact:
                        yield {**sample.identity, **point, **row}
