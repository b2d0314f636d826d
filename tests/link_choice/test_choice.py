from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import reference
import spectralgap as sg
from spectralgap.graph import candidates
from spectralgap.links import best_links, branching, walk

SYMMETRIC = [
    nx.cycle_graph(6),
    nx.star_graph(5),
    nx.complete_bipartite_graph(2, 4),
    nx.empty_graph(5),
]


def small_case(seed):
    """Fixed links, which may leave parts; weighted candidates; and the best λ₂ for each count."""
    rng = np.random.default_rng(seed)
    nodes = int(rng.integers(4, 9))
    G = nx.gnm_random_graph(nodes, int(rng.integers(1, 2 * nodes - 3)), seed)
    G = SYMMETRIC[seed // 4 % 4].copy() if seed % 4 == 0 else G
    decades = [0, 0.3, 2][seed % 3]
    reference.with_weights(G, seed, decades)
    pairs = rng.permutation(list(nx.non_edges(G)))[:10].tolist()
    pool = [(u, v, 10 ** rng.uniform(-decades, decades)) for u, v in pairs]
    terms = np.zeros((len(pool), len(G), len(G)))
    for term, (u, v, weight) in zip(terms, pool, strict=True):
        term[[u, v, u, v], [u, v, v, u]] = weight, weight, -weight, -weight
    base, optima = reference.laplacian(G, "weight"), []
    for count in range(len(pool) + 1):
        sets = np.array(list(combinations(range(len(pool)), count)), int)
        optima.append(np.linalg.eigvalsh(base + terms[sets].sum(axis=1))[:, 1].max())
    return (
        G,
        pool,
        np.where(np.array(optima) > 1e-10, optima, 0),
        int(rng.integers(1, len(pool) + 1)),
    )


def ask(G, pool, seed, **options):
    """As links to add, or as links to keep."""
    if seed % 2:
        return sg.add_links(G, candidates=pool, weight="weight", certify=True, **options)
    whole = G.copy()
    whole.add_weighted_edges_from(pool)
    return sg.keep_links(whole, fixed=G.edges, weight="weight", certify=True, **options)


@pytest.mark.slow
@pytest.mark.parametrize("first", range(0, 1200, 300))
def test_the_proof_against_enumeration(first, monkeypatch):
    """With no search to speak of, the proof must find the best links itself."""
    monkeypatch.setattr(best_links, "_report", lambda *_: None)
    monkeypatch.setattr(best_links.relaxation, "rounded", lambda *_: [])
    proved = 0
    for seed in range(first, first + 300):
        G, pool, optima, count = small_case(seed)
        if not optima[count]:
            with pytest.raises(sg.InputError, match="connect"):
                ask(G, pool, seed, count=count)
            continue
        links = ask(G, pool, seed, count=count)
        assert links.lambda2 == pytest.approx(reference.gap(links.graph, "weight")), seed
        assert links.graph.number_of_edges() == G.number_of_edges() + count, seed
        assert links.upper_bound >= optima[count] * (1 - 1e-9), seed
        assert not links.optimal or links.lambda2 == pytest.approx(optima[count], rel=1e-8), seed
        proved += links.optimal
    assert proved > 200


@pytest.mark.slow
@pytest.mark.parametrize("effort", [0, 0.01])
def test_the_bound_without_branching(effort, monkeypatch):
    monkeypatch.setattr(branching, "LARGEST_SIZE", 0)
    monkeypatch.setattr(best_links, "_report", lambda *_: None)
    for seed in range(2000, 2012 if effort else 2050):
        G, pool, optima, count = small_case(seed)
        if optima[count]:
            bound = ask(G, pool, seed, count=count, effort=effort).upper_bound
            assert optima[count] * (1 - 1e-9) <= bound, seed


@pytest.mark.slow
def test_the_fewest_for_a_target(monkeypatch):
    monkeypatch.setattr(best_links, "_report", lambda *_: None)
    monkeypatch.setattr(best_links.relaxation, "_STEPS", 3)
    for seed in range(3000, 3040):
        G, pool, optima, count = small_case(seed)
        if optima[count]:
            target = optima[count] * [0.9, 1 - 1e-7, 1.1][seed % 5 % 3]
            links, least = (
                ask(G, pool, seed, target=target),
                np.append(optima >= target, True).argmax(),
            )
            assert (links.fewest, links.reached) == (least, least <= len(pool)), seed
            assert links.optimal == links.reached == (len(links.chosen) == least), seed


@pytest.mark.parametrize("hops", [None, 3])
def test_pairs_that_are_not_listed(hops, monkeypatch):
    G = reference.random_connected(24, 4, seed=1)
    best = sg.add_links(G, 2, hops=hops, effort=0.1, certify=True)
    monkeypatch.setattr(candidates, "MOST_LISTED", 0)
    monkeypatch.setattr("spectralgap.links.bound._FAR_NODES", 6)
    found = sg.add_links(G, 2, hops=hops, effort=0.05, certify=True)
    assert found.problem.candidates.listed is None
    assert best.optimal
    assert 0.9 * best.lambda2 < found.lambda2 <= best.lambda2 * (1 + 1e-9) < found.upper_bound
    assert all(
        1 < nx.shortest_path_length(G, *link) <= (hops or 99) for link in found.added + best.added
    )


@pytest.mark.slow
@pytest.mark.parametrize("largest_walk", [walk.LARGEST_SIZE, 0])
def test_the_search_improves_on_its_start_and_follows_the_seed(largest_walk, monkeypatch):
    monkeypatch.setattr(walk, "LARGEST_SIZE", largest_walk)
    G = nx.grid_2d_graph(5, 12)
    quick, found, again = (sg.add_links(G, 6, effort=effort) for effort in (0, 0.1, 0.1))
    assert found.lambda2 == pytest.approx(reference.gap(found.graph))
    assert (found.lambda2 > quick.lambda2, found.added) == (True, again.added)


def test_a_large_start_in_parts_is_joined():
    G = nx.disjoint_union_all([nx.path_graph(400), nx.cycle_graph(400), nx.empty_graph(2)])
    links = sg.add_links(G, 5, effort=0.02)
    assert links.lambda2 == pytest.approx(reference.gap(links.graph))
    assert (links.lambda2_before, len(links.graph), len(links.added)) == (0, 802, 5)
    with pytest.raises(sg.InputError, match="2 links cannot connect the network"):
        sg.add_links(G, 2)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"candidates": [(0, 9)]}, "unknown node of a candidate 9"),
        ({"candidates": [(0, 2, 0)]}, "must be positive"),
        ({"candidates": [0, 2]}, "a pair of nodes"),
        ({"candidates": [(0, 2)], "count": 2}, "cannot choose 2 links from 1 candidate"),
        ({"candidates": [(0, 2)], "hops": 2}, "not both"),
        ({"count": 7}, "from 6 candidates"),
        ({"hops": 1}, "hops must be"),
        ({"link_weight": -1}, "must be positive"),
    ],
)
def test_bad_candidates(options, message):
    with pytest.raises(sg.InputError, match=message):
        sg.add_links(nx.path_graph(5), **options)


def test_useless_candidates_get_a_note():
    with pytest.warns(UserWarning, match="left out 1 candidate") as caught:
        links = sg.add_links(nx.path_graph(5), candidates=[(1, 1), (1, 0), (0, 4), (4, 0)])
    assert (len(caught), links.added) == (3, [(0, 4)])


@pytest.mark.parametrize("size", [3000, 0], ids=["secular equation", "a solve for each"])
@pytest.mark.parametrize("seed", range(8))
def test_link_scores(seed, size, monkeypatch):
    monkeypatch.setattr("spectralgap.links.scores._DENSE_SIZE", size)
    G = (
        [nx.cycle_graph(9), nx.complete_graph(7), nx.grid_2d_graph(4, 4)][seed]
        if seed < 3
        else None
    )
    G = G or reference.with_weights(reference.random_connected(40, 4 * seed, seed), seed, seed - 3)
    nx.set_edge_attributes(G, {e: G.edges[e].get("weight", 1) for e in G.edges}, "weight")
    table = sg.link_scores(G, "weight")
    assert len(table) == G.number_of_edges()
    for link, row in table.iterrows():
        rest = nx.restricted_view(G, [], [link])
        assert row.bridge == (not nx.is_connected(rest))
        true = 0 if row.bridge else reference.precise_gap(nx.to_numpy_array(rest))
        assert row.lambda2 == pytest.approx(true, rel=1e-9, abs=0)


def test_effects_of_links():
    G = nx.cycle_graph(12)
    table = sg.effects(G, [(0, 1)], added=[(0, 6), (3, 9, 2.0)], weight=False)
    G.add_weighted_edges_from([(0, 6, 1), (3, 9, 2)])
    G.remove_edge(0, 1)
    assert table.after.gap == pytest.approx(reference.gap(G, "weight"))
    assert np.isfinite(table.random).all()
    with pytest.raises(sg.InputError, match="has already"):
        sg.effects(G, added=[(0, 6)])
