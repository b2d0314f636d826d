"""Work is counted, and an effort bounds it."""

import os
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import reference
import spectralgap as sg
from spectralgap.problem import Problem
from spectralgap.refine import best_set, enumeration
from spectralgap.support.progress import Progress


@pytest.mark.slow
@pytest.mark.parametrize(
    "question", [{"count": 5}, {"count": 300}, {"fraction": None, "target": 9}]
)
def test_the_starts_and_the_search_count_too(question, monkeypatch):
    monkeypatch.setattr(best_set, "LEAST_START_EFFORT", 0)
    G, progress = nx.circulant_graph(2000, [1, 2]), Progress()
    found = best_set.best_set(Problem.of(G, **question, effort=0.03), None, True, progress)
    assert 1e8 < progress.work < 0.03 * 6e10
    assert found.gap == pytest.approx(sg.spectral_gap(G.subgraph(found.kept.nonzero()[0])))


def test_batch_is_the_start_where_no_other_can_be_afforded(monkeypatch):
    monkeypatch.setattr(best_set, "START_WORK", 1e6)
    best = sg.best_subnetwork(G := sg.generate("ba", 300, 6), 100, effort=0, certify=True)
    assert (best.greedy_strategy, len(best.removed)) == ("batch", 100)
    assert best.to_frame().lambda2.iloc[-1] == pytest.approx(reference.gap(best.graph))
    assert best.lambda2 == pytest.approx(sg.remove_nodes(G, "batch", count=100).lambda2[-1])


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(15))
def test_trying_every_set_gives_what_the_proof_gives(seed, monkeypatch):
    G, count = reference.small_budget_case(seed)
    G, protect = reference.with_weights(G, seed, seed % 2), [0] * (seed % 3 == 0)
    best = reference.best_gap_for_budget(G, count, "weight", protect)
    options = {"weight": "weight", "protect": protect, "certify": True, "effort": 0.5}
    found = []
    for enumerating in True, False:
        monkeypatch.setattr(enumeration, "MOST_WORK", 1e10 * enumerating)
        by_count, by_target = (
            sg.best_subnetwork(G, **q, **options) for q in ({"count": count}, {"target": best})
        )
        assert (by_count.optimal, by_count.lambda2) == (True, pytest.approx(best))
        assert (by_target.optimal, by_target.reached) == (True, True)
        found.append((by_count.greedy_strategy, by_target.fewest, len(by_target.removed)))
    assert found[0] == found[1]


def test_the_first_example_compiles_nothing(tmp_path):
    example = Path(__file__).parents[2] / "examples" / "campus.csv"
    command = [sys.executable, "-m", "spectralgap", "remove", example, "-k", "5", "--certify"]
    subprocess.run(command, env={**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}, check=True)
    assert not list(tmp_path.iterdir())
