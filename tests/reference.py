"""The paper's definitions, written naively on dense matrices. Shares no code with the library."""

import itertools

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import brentq


def laplacian(G, weight=None):
    adjacency = nx.to_numpy_array(G, weight=weight)
    return np.diag(adjacency.sum(axis=1)) - adjacency


def spectrum(G, weight=None):
    return np.linalg.eigvalsh(laplacian(G, weight))


def gap(G, weight=None):
    return spectrum(G, weight)[1]


def measures(G, frequencies, weight=None):
    """The six of `effects`, for frequencies by node."""
    values, omega = spectrum(G, weight)[1:], np.array([frequencies[node] for node in G])
    phases = dict(zip(G, np.linalg.pinv(laplacian(G, weight), 1e-11) @ omega, strict=True))
    return {
        "gap": values[0],
        "settling_time": brentq(lambda t: np.exp(-2 * values * t).mean() - 1e-4, 0, 5 / values[0]),
        "noise": (1 / values).sum() / (2 * len(G)),
        "locking_coupling": max(abs(phases[i] - phases[j]) for i, j in G.edges),
        "eigenratio": values[-1] / values[0],
        "walk_gap": np.linalg.eigvalsh(nx.normalized_laplacian_matrix(G, weight=weight).toarray())[
            1
        ],
    }


def without(G, *nodes):
    rest = G.copy()
    rest.remove_nodes_from(nodes)
    return rest


def spectra_without_each(G, weight=None):
    adjacency = nx.to_numpy_array(G, weight=weight)
    rests = (np.delete(np.delete(adjacency, i, 0), i, 1) for i in range(len(G)))
    return np.array([np.linalg.eigvalsh(np.diag(a.sum(axis=1)) - a) for a in rests])


def gaps_without_each(G, weight=None):
    return spectra_without_each(G, weight)[:, 1]


def ratios_without_each(G, weight=None):
    """λ₂/λ_N; 0 where no link is left."""
    spectra = spectra_without_each(G, weight)
    return spectra[:, 1] / np.maximum(spectra[:, -1], 1e-300)


def estimates(G, weight=None, index=1):
    """Eq. 3 for each node, with the eigenvalue; no estimates where that is repeated."""
    values, vectors = np.linalg.eigh(laplacian(G, weight))
    if np.isclose(values, values[index], rtol=1e-7, atol=0).sum() > 1:
        return None, values[index]
    u, w = vectors[:, index], nx.to_numpy_array(G, weight=weight)
    return (w * u[None, :] * (u[:, None] - u[None, :])).sum(axis=1) / (1 - u**2), values[index]


def merits(G, strategy, weight=None):
    """What the strategy maximizes, by node; None where the paper's definition leaves it open."""
    sign = 1 if strategy.startswith("max-") else -1
    if strategy.endswith("degree"):
        values = [sign * degree for _, degree in G.degree(weight=weight)]
    elif strategy.endswith("betweenness"):
        values = [sign * b for b in nx.betweenness_centrality(G, normalized=False).values()]
    elif strategy == "optimal":
        values = gaps_without_each(G, weight)
    elif strategy == "perturbative":
        values = estimates(G, weight)[0]
    elif strategy == "eigenratio":
        (low, lowest), (high, highest) = estimates(G, weight), estimates(G, weight, -1)
        values = None if low is None or high is None else low / lowest - high / highest
    elif strategy == "optimal-eigenratio":
        values = ratios_without_each(G, weight)
    else:
        values = None
    return None if values is None else dict(zip(G, values, strict=True))


def replay(G, run, weight=None, protect=()):
    """Check every λ₂ and every choice of a run. Returns how many choices could be checked."""
    G, checked = G.copy(), 0
    assert len(run.lambda2) == len(run.removed) + 1
    for node, value in zip([*run.removed, None], run.lambda2, strict=True):
        assert value == pytest.approx(gap(G, weight), rel=1e-9, abs=0)
        if node is None:
            break
        candidates = set(G) - set(protect) - set(nx.articulation_points(G))
        assert node in candidates
        if (merit := merits(G, run.strategy, weight)) is not None:
            best = max(merit[other] for other in candidates)
            by_vector = run.strategy in ("perturbative", "eigenratio")
            slack = 2e-8 * max(map(abs, merit.values())) if by_vector else 3e-9 * (1 + abs(best))
            assert merit[node] >= best - slack
            checked += 1
        G.remove_node(node)
    assert nx.utils.edges_equal(run.graph.edges, G.edges)
    return checked


def best_rewired_gap(G):
    adjacency, best = nx.to_numpy_array(G, weight=None), 0.0
    rows, columns = np.nonzero(np.triu(adjacency == 0, 1))
    each = np.arange(len(rows))
    for i, j in np.argwhere(np.triu(adjacency)):
        moved = np.tile(adjacency, (len(rows), 1, 1))
        moved[:, i, j] = moved[:, j, i] = 0
        moved[each, rows, columns] = moved[each, columns, rows] = 1
        laplacians = moved.sum(axis=2)[:, :, None] * np.eye(len(G)) - moved
        best = np.linalg.eigvalsh(laplacians)[:, 1].max(initial=best)
    return best


def best_gap_for_budget(G, count, weight=None, protect=()):
    """The highest λ₂ over all sets of `count` removed nodes."""
    adjacency = nx.to_numpy_array(G, weight=weight)
    required = {index for index, node in enumerate(G) if node in protect}
    sets = itertools.combinations(range(len(G)), len(G) - count)
    kept = np.array([nodes for nodes in sets if required.issubset(nodes)])
    blocks = adjacency[kept[:, :, None], kept[:, None, :]]
    laplacians = blocks.sum(axis=2)[:, :, None] * np.eye(kept.shape[1]) - blocks
    return np.linalg.eigvalsh(laplacians)[:, 1].max()


def with_weights(G, seed=0, decades=1):
    rng = np.random.default_rng(seed)
    for *_, data in G.edges(data=True):
        data["weight"] = float(10 ** rng.uniform(-decades, decades))
    return G


def random_connected(nodes, extra_links, seed):
    """A random tree with more links: rich in cut vertices, twins and repeated eigenvalues."""
    G = nx.random_labeled_tree(nodes, seed=seed)
    G.add_edges_from(nx.gnm_random_graph(nodes, extra_links, seed=seed).edges)
    return G


def small_budget_case(seed):
    """A graph of 16 to 20 nodes, of one of five kinds, and a budget of 2 to 6."""
    rng = np.random.default_rng(seed)
    nodes, count = int(rng.integers(16, 21)), int(rng.integers(2, 7))
    kinds = [
        lambda: random_connected(nodes, 8, seed),
        lambda: random_connected(nodes, 30, seed),
        lambda: nx.connected_watts_strogatz_graph(nodes, 4, 0.3, seed=seed),
        lambda: nx.barabasi_albert_graph(nodes, 2, seed=seed),
        lambda: nx.powerlaw_cluster_graph(nodes, 3, 0.5, seed=seed),
    ]
    return kinds[seed % len(kinds)](), count


def best_swapped_gap(G):
    """The highest λ₂ after two links exchange their ends; 0 if no two can."""
    best = 0.0
    for (a, b), second in itertools.combinations(G.edges, 2):
        for c, d in second, second[::-1]:
            if len({a, b, c, d}) == 4 and not (G.has_edge(a, c) or G.has_edge(b, d)):
                swapped = G.copy()
                swapped.remove_edges_from([(a, b), (c, d)])
                swapped.add_edges_from([(a, c), (b, d)])
                best = max(best, gap(swapped))
    return best


def locking_threshold(G, frequencies, weight=None, precision=1e-5):
    """Follow the stable locked state in short steps of 1/K, by Newton's method."""
    w, omega = nx.to_numpy_array(G, weight=weight), np.array([frequencies[node] for node in G])
    omega = omega - omega.mean()

    def locked(phases, load):
        for _ in range(30):
            apart = phases[:, None] - phases
            slopes = w * np.cos(apart)
            grounded = (np.diag(slopes.sum(axis=1)) - slopes)[1:, 1:]
            if np.linalg.eigvalsh(grounded)[0] <= 0:
                return None
            left = load * omega - (w * np.sin(apart)).sum(axis=1)
            step = np.append(0, np.linalg.solve(grounded, left[1:]))
            if (longest := np.abs((step[:, None] - step)[w > 0]).max()) < 1e-8:
                return phases
            if longest > 0.3:
                return None
            phases = phases + step
        return None

    phases, load, step = np.zeros(len(G)), 0.0, 0.1 / np.abs(omega / w.sum(axis=1)).max()
    while step > precision * load:
        found = locked(phases, load + step)
        phases, load, step = (
            (phases, load, step / 2) if found is None else (found, load + step, step)
        )
    return 1 / load


def precise_gap(adjacency):
    return precise_lowest(adjacency, 1)[0]


def precise_lowest(adjacency, count):
    """λ₂, λ₃, … for weights of any spread: from the top of L⁺, found without subtracting."""
    links, size = np.array(adjacency, float), len(adjacency)
    spread, scales = np.eye(size), np.zeros(size)
    for k in range(size - 1):
        scales[k] = 1 / links[k, k + 1 :].sum()
        shares = scales[k] * links[k, k + 1 :]
        links[k + 1 :, k + 1 :] += np.outer(shares, links[k, k + 1 :])
        spread[k + 1 :] += np.outer(shares, spread[k])
    root = np.sqrt(scales)[:, None] * (spread - spread.mean(axis=1, keepdims=True))
    return 1 / np.linalg.svd(root, compute_uv=False)[: min(count, size - 1)] ** 2
