"""Check the stored full-size results behind the failing claims against the dense reference.

usage: ./run python tests/audit.py   (after the default build; it takes a few minutes)
"""

import random
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
from scipy.stats import fisher_exact

import reference
from spectralgap.graph.network import Network
from spectralgap.paper.stored_networks import load_batches
from spectralgap.pipeline.config import presets
from spectralgap.pipeline.plan import Plan

RESULTS = Path(__file__).parents[1] / "results"
TEN_DIGITS = 6e-10  # a figure's table rounds by up to 5e-10, unlike the stored runs


def networks(figure, model, k=None):
    blocks = Plan(presets()["full"]).all_blocks(figure, model)
    files = [RESULTS / f"networks/{figure}/{model}/{block}.npz" for block in blocks]
    for sample in load_batches(files, None):
        if k in (None, sample.k):
            yield sample, Network(sample.graph, range(sample.graph.size)).to_networkx()


def check_runs(figure, model, strategy, steps, k=None):
    chunks = RESULTS.glob(f"runs/{figure}/{model}/{strategy}/*.csv")
    runs, checked = pd.concat(map(pd.read_csv, chunks)).drop_duplicates(), 0
    for sample, G in networks(figure, model, k):
        run = runs[(runs.k == sample.k) & (runs.realization == sample.realization)]
        removed = run.node[1:].astype(int).tolist()
        for step in steps:
            rest = reference.without(G, *removed[:step])
            assert abs(reference.gap(rest) / run.lambda2.iloc[step] - 1) < 1e-10
            if step < len(removed):
                merit = reference.merits(rest, strategy)
                assert merit[removed[step]] >= max(merit.values()) - 1e-9
            checked += 1
    print(f"{figure}, {model}, {strategy}: λ₂ and the choice agree at {checked} steps")


def check_errors(model):
    for sample, G in networks("figure5", model):
        if sample.realization > 0:
            continue
        stored = np.load(next(RESULTS.glob(f"accuracy/figure5/{model}/errors/k{sample.k}_0-*.npz")))
        for step in range(stored["gap_error"].shape[1]):
            estimates, gap = reference.estimates(G)
            place = int(estimates.argmax())
            before = np.delete(np.linalg.eigh(reference.laplacian(G))[1][:, 1], place)
            G.remove_node(list(G)[place])
            values, vectors = np.linalg.eigh(reference.laplacian(G))
            after, change = vectors[:, 1] * np.sign(vectors[:, 1] @ before), values[1] - gap
            errors = np.abs(after / before - 1).mean(), abs(estimates[place] / change - 1)
            ours = stored["vector_error"][0, step], stored["gap_error"][0, step]
            np.testing.assert_allclose(ours, errors, rtol=1e-4)
    print(f"figure5, {model}: both errors agree along the first run of each setting")


def check_rewiring(model):
    moves = pd.read_csv(RESULTS / "tables/figure4_rewiring.csv")
    moves = moves[moves.network == model].reset_index(drop=True)
    _, G = next(networks("figure4", model))
    assert abs(reference.best_rewired_gap(G) / moves.lambda2[1] - 1) < TEN_DIGITS
    for move in moves[1:].itertuples():
        G.remove_edge(move.deleted_source, move.deleted_target)
        G.add_edge(int(move.added_source), int(move.added_target))
        assert abs(reference.gap(G) / move.lambda2 - 1) < TEN_DIGITS
    assert reference.best_rewired_gap(G) <= reference.gap(G) * (1 + 1e-9)
    gains = moves.lambda2 / moves.lambda2[0]
    print(f"figure4, {model}: all λ₂, the first move and the stop agree.", end=" ")
    print(f"Of {len(moves) - 1} moves, number {(gains - 1.7).abs().idxmin()} is nearest 1.7-fold")


def check_goh_connectivity(nodes=250, draws=400):
    rng, connected = random.Random(0), 0
    totals = np.cumsum(np.arange(1, nodes + 1) ** -0.5).tolist()
    for _ in range(draws):
        links = set()
        while len(links) < 5 * nodes:
            if len(link := frozenset(rng.choices(range(nodes), cum_weights=totals, k=2))) == 2:
                links.add(link)
        G = nx.Graph(map(tuple, links))
        connected += len(G) == nodes and nx.is_connected(G)
    ours = pd.read_csv(RESULTS / "tables/connectivity.csv").set_index("nodes").loc[nodes]
    counts = [[connected, draws - connected], [ours.connected, ours.draws - ours.connected]]
    assert fisher_exact(counts).pvalue > 0.01
    print(f"Goh, N = {nodes}: a naive generator is connected in {connected} of {draws} draws")


if __name__ == "__main__":
    for name in "perturbative", "degree":
        check_runs("figure1", "goh", name, range(126))
    check_runs("figure2", "ba", "perturbative", (800, 900, 1000), k=40)
    check_runs("figure4", "er", "perturbative", range(26))
    for name in "er", "ws", "ba", "hk", "goh":
        check_errors(name)
    check_rewiring("er")
    check_goh_connectivity()
