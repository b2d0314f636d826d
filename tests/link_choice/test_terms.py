"""What an answer about links says of its terms."""

import json
import math
import warnings

import networkx as nx
import pytest

import reference
import spectralgap as sg
from spectralgap.links import sequence
from spectralgap.links.candidates.places import EARTH_RADIUS

DEGREE = EARTH_RADIUS * math.pi / 180


def on_the_equator(first="x", second="y", kind=nx.Graph, **about):
    G = kind(nx.path_graph(4), **about)
    for node in G:
        G.nodes[node].update({first: node + 1.0, second: 0.0})
    return G


@pytest.mark.parametrize(
    ("G", "options"),
    [
        (on_the_equator("lon", "lat"), {}),
        (on_the_equator(crs="EPSG:4326", kind=nx.MultiDiGraph), {}),
        (on_the_equator(crs="+proj=longlat +datum=WGS84"), {}),
        (on_the_equator("east", "north"), {"lonlat": ("east", "north")}),
        (on_the_equator(), {"lonlat": "x,y"}),
    ],
)
def test_degrees_give_kilometres(G, options):
    links = sg.add_links(G, 1, max_distance=250, **options)
    assert links.to_frame().length[1] == pytest.approx(2 * DEGREE)
    assert (links.length_unit, links.coordinates) == ("km", list(G.nodes[0]))
    assert "Lengths     in km, on the great circle, from " in repr(links)


def test_a_plane_is_assumed_aloud_unless_it_is_named():
    with pytest.warns(UserWarning, match="took x and y for a plane.*--lonlat x,y"):
        assumed = sg.add_links(on_the_equator(), 1, max_distance=250)
    with warnings.catch_warnings(action="error"):
        named = sg.add_links(on_the_equator(crs="epsg:4326"), 1, max_distance=250, xy=("x", "y"))
    for links in assumed, named:
        assert (links.added, links.length_unit) == ([(0, 3)], "the unit of x")


def test_doubtful_places():
    G = on_the_equator("lat", "lon")
    G.nodes[3]["lat"] = 120
    with pytest.warns(UserWarning, match="latitude of 120 is past 90.*--lonlat lat,lon"):
        sg.add_links(G, 1, max_distance=500)
    with pytest.raises(sg.InputError, match="goes past 90"):
        sg.add_links(G, 1, lonlat=("lon", "lat"))
    G.nodes[0]["lat"] = G.nodes[3]["lat"] = 0
    with pytest.warns(UserWarning, match="2 nodes lie at 0, 0.*: 0, 3"):
        sg.add_links(G, budget=1, cost="distance")
    with pytest.raises(sg.InputError, match=r"--lonlat A,B.*--xy A,B.*: east, north"):
        sg.add_links(on_the_equator("east", "north"), 1, max_distance=1)


def test_a_note_names_the_columns_that_play_no_part():
    offers = [(0, 3, {"cost": 2, "max_lines": 3, "weight": 2})]
    ignored = "max_lines, weight; each row is one"
    with pytest.warns(UserWarning, match=f"used cost, and ignored {ignored}"):
        sg.add_links(nx.path_graph(4), candidates=offers, budget=9)
    with pytest.warns(UserWarning, match=f"columns, ignored cost, {ignored}"):
        sg.add_links(nx.path_graph(4), 1, candidates=offers)


@pytest.mark.filterwarnings("ignore:left out")
def test_two_rows_for_one_corridor():
    G = nx.path_graph(6)
    nx.set_edge_attributes(G, 1, "weight")
    rows = [(0, 5, {"weight": 2, "cost": 100}), (5, 0, {"weight": 1, "cost": 3})]
    options = {"candidates": rows, "weight": "weight", "certify": True}
    assert sg.add_links(G, budget=5, **options).lambda2 == pytest.approx(1)
    assert sg.add_links(G, 2, parallel=True, **options).cost == 103
    with pytest.raises(sg.InputError, match="0–5 is listed twice, once heavier and once cheaper"):
        sg.add_links(G, budget=100, **options)


@pytest.mark.parametrize(
    ("costs", "budget", "count"),
    [([1e13 + 5, 1], 1e13, 1), ([0.1, 0.2], 0.3, 2), ([6e12 + 0.25, 4e12], 1e13, 1)],
)
@pytest.mark.parametrize("target", [None, 0.9])
def test_no_budget_is_overspent(costs, budget, count, target):
    offers = [(0, 5, {"cost": costs[0]}), (0, 3, {"cost": costs[1]})]
    G = nx.path_graph(6)
    links = sg.add_links(G, candidates=offers, budget=budget, target=target, certify=True)
    assert len(links.added) <= count
    assert links.cost <= budget or (links.cost, len(links.added)) == (0.1 + 0.2, 2)


@pytest.mark.parametrize("seed", range(8))
def test_the_bridges_are_those_of_the_circuits(seed):
    G = reference.random_connected(12, 2, seed)
    offers = [*list(G.edges)[:4], (0, 11)]
    links = sg.add_links(G, 3, candidates=offers, parallel=True)
    built = nx.MultiGraph([*G.edges, *links.added])
    assert set(map(frozenset, links.bridges)) == set(map(frozenset, nx.bridges(built)))


def test_an_answer_that_gains_nothing_says_so():
    with pytest.warns(UserWarning, match="does not raise λ₂. It is repeated"):
        sg.add_links(nx.cycle_graph(8), 1)


def test_the_study_of_ieee_24(run, field):
    def answer(*arguments):
        return json.loads(run(*arguments, "--weighted", "--json").out)

    grid, offers = field / "pglib_opf_case24_ieee_rts.m", field / "case24_candidates.csv"
    add = "add", grid, "--candidates", offers, "--parallel"
    assert answer(*add, "--budget", 200)["bridges"] == [["7", "8"]]
    answer(*add, "--budget", 400, "--write-network", "built.graphml", "--output", "plan.csv")
    losses = answer("rank", "built.graphml", "--links")["scores"]
    assert min(row["lambda2_one_circuit"] for row in losses) == pytest.approx(3.315, abs=5e-4)

    def thresholds(*arguments):
        row = answer("effects", *arguments, "--frequencies", "injection")["effects"][-1]
        return pytest.approx([row["before"], row["after"]], abs=0.01)

    plan = grid, "--add", "plan.csv", "--parallel"
    assert thresholds(*plan) == [17.42, 17.05]
    assert thresholds(*plan, "--balance", "generators") == [13.90, 10.02]
    assert thresholds("built.graphml", "--balance", "generators") == [10.02, 10.02]


def test_the_first_links_have_their_gains_even_if_not_all_steps_are_solved(monkeypatch):
    monkeypatch.setattr(sequence, "_SOLVED_ENTRIES", 0)
    links = sg.add_links(nx.path_graph(40), 30, effort=0)
    gaps, G = links.to_frame().lambda2, nx.path_graph(40)
    G.add_edges_from(links.added[:2])
    assert gaps[2] == pytest.approx(reference.gap(G))
    assert gaps.isna().any()
    assert f"{gaps[2] - gaps[1]:+.3g}" in repr(links)
