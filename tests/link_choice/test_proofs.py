"""Choices, bounds and proofs of links against all subsets of a few candidates."""

from dataclasses import dataclass
from itertools import product

import networkx as nx
import numpy as np
import pytest

import reference
import spectralgap as sg
from spectralgap.links.candidates.offers import LinkOptions
from spectralgap.links.problem import LinkProblem
from spectralgap.links.proof import branching, certificate
from spectralgap.links.state import Search
from spectralgap.problem import Problem
from spectralgap.support.progress import Progress

SYMMETRIC = [
    nx.cycle_graph(6),
    nx.star_graph(5),
    nx.complete_bipartite_graph(2, 4),
    nx.empty_graph(5),
]


@dataclass
class Case:
    """Fixed links, which may leave parts; candidates; and what each subset of those gives."""

    seed: int
    fixed: nx.Graph
    offers: list
    parallel: bool
    count: int | None
    budget: float | None
    sizes: np.ndarray
    costs: np.ndarray
    gaps: np.ndarray

    @property
    def optimum(self):
        allowed = self.sizes <= (self.count or np.inf)
        if self.budget is not None:
            allowed &= self.costs <= self.budget * (1 + 1e-12)
        return self.gaps[allowed].max()

    def ask(self, **options):
        """As links to add, or as links to keep."""
        options |= {"weight": "weight", "certify": True, "effort": 0.05}
        if self.parallel or self.seed % 2:
            return sg.add_links(
                self.fixed, candidates=self.offers, parallel=self.parallel, **options
            )
        whole = self.fixed.copy()
        whole.add_edges_from(self.offers)
        return sg.keep_links(whole, fixed=self.fixed.edges, **options)

    def unsearched(self):
        """A search that has found nothing yet."""
        problem = Problem.of(self.fixed, "weight", effort=0.05, check_connected=False)
        options = LinkOptions(budget=self.budget, parallel=self.parallel)
        return Search(LinkProblem.adding(problem, self.count, self.offers, options), Progress())


def small_case(seed):
    rng = np.random.default_rng(seed)
    nodes = int(rng.integers(4, 9))
    fixed = nx.gnm_random_graph(nodes, int(rng.integers(nodes - 2, 2 * nodes - 3)), seed)
    if seed % 4 == 0:
        fixed = SYMMETRIC[seed // 4 % 4].copy()
    decades, parallel = rng.choice([0, 0.3, 2]), rng.random() < 0.4
    reference.with_weights(fixed, seed, decades)
    pairs = rng.permutation(list(nx.non_edges(fixed)))[:10].tolist()
    if parallel:
        pairs = [rng.choice(len(fixed), 2, replace=False).tolist() for _ in range(10)]
    weights = 10 ** rng.uniform(-decades, decades, len(pairs))
    costs = rng.integers(0, 6, len(pairs)) if seed % 3 else rng.lognormal(0, 1, len(pairs))
    offers = [
        (u, v, {"weight": float(weight), "cost": float(cost)})
        for (u, v), weight, cost in zip(pairs, weights, costs, strict=True)
    ]

    terms = np.zeros((len(pairs), len(fixed), len(fixed)))
    for term, (u, v), weight in zip(terms, pairs, weights, strict=True):
        term[[u, v, u, v], [u, v, v, u]] = weight, weight, -weight, -weight
    subsets = np.array(list(product([0, 1], repeat=len(pairs))))
    laplacians = reference.laplacian(fixed, "weight") + np.tensordot(subsets, terms, 1)
    gaps = np.linalg.eigvalsh(laplacians)[:, 1]

    limits = rng.choice(["count", "budget", "both"], p=[0.3, 0.5, 0.2])
    count = None if limits == "budget" else int(rng.integers(1, len(pairs) + 1))
    budget = None
    if limits != "count":  # what some set costs exactly, which is where rounding matters
        budget = float(max(costs @ (rng.random(len(pairs)) < 0.4), costs.min()))
    gaps = np.where(gaps > 1e-10, gaps, 0)
    return Case(
        seed, fixed, offers, parallel, count, budget, subsets.sum(axis=1), subsets @ costs, gaps
    )


def sample_and_rest(sample, total):
    """Ranges of seeds: a few for every run, and the others marked as slow."""
    halves = range(sample, total // 2), range(total // 2, total)
    return [range(sample), *(pytest.param(half, marks=pytest.mark.slow) for half in halves)]


@pytest.mark.parametrize("seeds", sample_and_rest(30, 500), ids=str)
def test_a_certified_choice(seeds):
    proved = 0
    for case in map(small_case, seeds):
        if not case.optimum:
            with pytest.raises(sg.InputError, match="connect"):
                case.ask(count=case.count, budget=case.budget)
            continue
        links = case.ask(count=case.count, budget=case.budget)
        assert links.lambda2 == pytest.approx(reference.gap(links.graph, "weight")), case.seed
        assert links.lambda2 <= case.optimum * (1 + 1e-9) <= links.upper_bound * (1 + 2e-9)
        if case.budget is None:
            assert len(links.chosen) == case.count, case.seed
        else:
            assert links.cost <= case.budget * (1 + 1e-9), case.seed
            assert len(links.chosen) <= (case.count or 99), case.seed
        if links.optimal:
            assert links.lambda2 == pytest.approx(case.optimum, rel=1e-8), case.seed
        proved += links.optimal
    assert proved > 0.7 * len(seeds)


@pytest.mark.parametrize("seeds", sample_and_rest(60, 1200), ids=str)
def test_branching_excludes_a_level_exactly_if_no_set_reaches_it(seeds):
    tried = 0
    for case in map(small_case, seeds):
        if not case.optimum or not branching.applies(case.unsearched(), case.optimum):
            continue
        assert not branching.excludes(case.unsearched(), case.optimum * (1 - 1e-6)), case.seed
        assert branching.excludes(case.unsearched(), case.optimum * (1 + 1e-6)), case.seed
        tried += 1
    assert tried > 0.6 * len(seeds)


@pytest.mark.parametrize("seeds", sample_and_rest(6, 80), ids=str)
def test_the_bound_without_branching(seeds):
    ratios = []
    for case in map(small_case, seeds):
        if case.optimum:
            search = case.unsearched()
            certificate.bound_without_branching(search, enough=0)
            ratios.append(search.upper_bound / case.optimum)
    assert min(ratios) > 1 - 1e-9
    assert np.median(ratios) < 1.5


@pytest.mark.parametrize("seeds", sample_and_rest(10, 160), ids=str)
def test_the_fewest_and_the_cheapest_for_a_target(seeds):
    proved = 0
    for case in map(small_case, seeds):
        if not case.optimum:
            continue
        target = case.optimum * [0.9, 1 - 1e-7, 1.1][case.seed % 5 % 3]
        reaching = case.gaps >= target
        if case.budget is None:
            links = case.ask(target=target)
            least = case.sizes.min(where=reaching, initial=len(case.offers) + 1)
            claimed, spent = links.fewest, len(links.chosen)
        else:
            links = case.ask(target=target, cost="cost")
            least = case.costs.astype(float).min(where=reaching, initial=np.inf)
            claimed, spent = links.least_cost, links.cost
        assert links.reached == reaching.any(), case.seed
        assert claimed <= least * (1 + 1e-8), case.seed
        if links.optimal:
            assert spent == pytest.approx(least), case.seed
        proved += links.optimal
    assert proved > 0.6 * len(seeds)
