import networkx as nx
import numpy as np
import pytest

import reference
import spectralgap as sg
from spectralgap.links.candidates.offered import Candidates
from spectralgap.links.candidates.offers import LinkOptions, Offer
from spectralgap.links.problem import LinkProblem
from spectralgap.links.scores import score_links
from spectralgap.problem import Problem
from spectralgap.support.progress import Progress


def scattered(nodes, seed):
    G = reference.random_connected(nodes, 4, seed)
    for node, (x, y) in zip(G, np.random.default_rng(seed).random((nodes, 2)), strict=True):
        G.nodes[node].update(x=x, y=y, kind=node % 2)
    return G


@pytest.mark.parametrize(
    "terms",
    [
        {},
        {"hops": 3},
        {"same": "kind"},
        {"max_distance": 0.4, "link_weight": "distance"},
        {"cost": "distance", "budget": 0.6},
    ],
    ids=str,
)
def test_pairs_that_are_not_listed(terms):
    G = scattered(24, seed=1)
    listed = LinkProblem.adding(Problem.of(G, effort=0.05), 2, None, LinkOptions(**terms))
    unlisted = Candidates(listed.graph, None, listed.candidates.terms)
    sampled = listed.but(offer=Offer(listed.network, unlisted, listed.offer.cost_name))
    best, found = (sg.Links.of(problem, True, Progress()) for problem in (listed, sampled))
    assert best.optimal
    assert 0.9 * best.lambda2 < found.lambda2 <= best.lambda2 * (1 + 1e-9) < found.upper_bound
    allowed = {tuple(pair) for pair in listed.candidates.listed.ends.tolist()}
    assert set(found.added) <= allowed


@pytest.mark.slow
@pytest.mark.parametrize("columns", [12, 400], ids=["with the walk", "without"])
def test_the_search_improves_on_its_start_and_follows_the_seed(columns):
    G = nx.grid_2d_graph(5, columns)
    quick, found, again = (sg.add_links(G, 6, effort=effort) for effort in (0, 0.2, 0.2))
    assert found.lambda2 == pytest.approx(reference.gap(found.graph))
    assert (found.lambda2 > quick.lambda2, found.added) == (True, again.added)


@pytest.mark.parametrize("seed", range(3))
def test_one_link_is_found_exactly(seed):
    G = reference.with_weights(nx.random_labeled_tree(30, seed=seed), seed, 1)
    gaps = []
    for link in nx.non_edges(G):
        H = G.copy()
        H.add_edge(*link, weight=0.7)
        gaps.append(reference.gap(H, "weight"))
    found = sg.add_links(G, 1, link_weight=0.7, weight="weight", effort=0, certify=True)
    assert (found.lambda2, found.optimal) == (pytest.approx(max(gaps), rel=1e-9), True)


def work_of(problem):
    progress = Progress()
    sg.Links.of(problem, False, progress)
    return progress.work


def test_a_search_ends_when_nothing_is_left_to_try():
    two_candidates = LinkProblem.adding(Problem.of(nx.path_graph(1000)), 1, [(0, 999), (0, 500)])
    many_candidates = LinkProblem.adding(Problem.of(nx.path_graph(1000), effort=0.1), 3)
    assert work_of(two_candidates) < work_of(many_candidates) / 4


def test_a_link_far_heavier_than_the_network_ends_the_search_all_the_same():
    links = sg.add_links(nx.path_graph(12), 3, link_weight=1e6, effort=0.05)
    assert links.lambda2 == pytest.approx(reference.gap(links.graph, "weight"), rel=1e-6)


def test_hops_on_a_hub_are_not_listed():
    problem = LinkProblem.adding(Problem.of(nx.star_graph(20_000)), 3, None, LinkOptions(hops=2))
    assert problem.candidates.listed is None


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


@pytest.mark.parametrize("dense", [True, False], ids=["secular equation", "a solve for each"])
@pytest.mark.parametrize("seed", range(8))
def test_link_scores(seed, dense):
    G = (
        [nx.cycle_graph(9), nx.complete_graph(7), nx.grid_2d_graph(4, 4)][seed]
        if seed < 3
        else None
    )
    G = G or reference.with_weights(reference.random_connected(40, 4 * seed, seed), seed, seed - 3)
    nx.set_edge_attributes(G, {e: G.edges[e].get("weight", 1) for e in G.edges}, "weight")
    table = score_links(Problem.of(G, "weight"), Progress(), dense)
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
