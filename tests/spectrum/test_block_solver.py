import networkx as nx
import numpy as np
import pytest

import reference
import spectralgap as sg
from methods import attempt
from spectralgap.graph.conversion import as_network
from spectralgap.graph.network import Network
from spectralgap.models.drawing import draw_connected
from spectralgap.problem import Problem
from spectralgap.removal.current_network import CurrentNetwork
from spectralgap.removal.run_strategy import stages
from spectralgap.removal.strategies.perturbative import Perturbative
from spectralgap.spectrum import Solver
from spectralgap.support.seeds import realization_seed
from spectralgap.support.ties import Ranking, choose


def test_vectors_that_have_long_converged_do_not_lose_their_orthogonality():
    """Removal by degree leaves some localized vectors exact, so their residuals are mere noise."""
    seed = realization_seed(0, "goh", 2000, 15, 1)
    graph = draw_connected("goh", 2000, 15, seed)[0]
    solver = Solver(graph, seed)
    for stage in list(
        stages(Problem.of(Network(graph, range(2000)), count=300, seed=seed), "degree")
    )[::10]:
        pair = attempt(solver, "block", stage.graph)
        assert pair.value == pytest.approx(attempt(solver, "lanczos", stage.graph).value, rel=1e-10)
        np.testing.assert_allclose(pair.modes.T @ pair.modes, np.eye(8), atol=1e-12)


@pytest.mark.parametrize("model", ["er", "ba", "goh"])
@pytest.mark.parametrize("weight", [None, "weight"])
def test_a_rough_solve_has_the_value_and_bounds_its_estimates(model, weight, solve_by):
    solve_by("block")
    G = reference.with_weights(sg.generate(model, 200, 10))
    graph = as_network(G, weight).graph
    stage = CurrentNetwork(graph, Solver(graph))
    ranking = Perturbative(graph).rank(stage)
    estimates, gap = reference.estimates(G, weight)
    assert stage.gap_pair.value == pytest.approx(gap, rel=1e-11)
    assert (np.abs(ranking.merits - estimates) <= ranking.error_bounds).all()


@pytest.mark.parametrize("model", ["er", "ba", "ws-plotted"])
def test_steps_that_are_only_sketched_make_the_same_choices(model, solve_by):
    G = sg.generate(model, 300, 10)
    exact = sg.remove_nodes(G).removed
    solve_by("block")
    run = list(stages(Problem.of(G, count=150), "perturbative"))
    assert [stage.removed for stage in run[1:]] == exact
    assert sum(stage.approximate_pair.error_bound > 0 for stage in run) > 20


def test_a_stage_that_needs_the_sharp_vector_solves_once(solve_by):
    solve_by("block")
    for stage in stages(Problem.of(sg.generate("ba", 100, 6), count=5), "eigenratio"):
        assert stage.gap_pair is stage.fiedler
    assert stage.solver.context.solves == 6


def test_a_floor_gives_a_true_upper_bound():
    G = sg.generate("ba", 200, 10)
    graph, gap = as_network(G).graph, reference.gap(G)
    assert gap <= attempt(Solver(graph), "block", graph, floor=1.1 * gap) < 1.1 * gap
    assert attempt(Solver(graph), "block", graph, floor=0.9 * gap).value == pytest.approx(gap)


@pytest.mark.parametrize(("error_bound", "chosen"), [(0.04, 0), (0.06, 1)])
def test_doubt_that_could_change_the_choice_asks_for_a_sharper_ranking(error_bound, chosen):
    sharp = Ranking(np.array([0.9, 1.0, 0.0]))
    rough = Ranking(
        np.array([1.0, 0.9, 0.0]), error_bounds=np.full(3, error_bound), refined=lambda: sharp
    )
    assert choose(rough, np.ones(3, bool), np.zeros(3)) == chosen


def test_symmetric_nodes_are_tied_whichever_solver_ranks_them(solve_by):
    G = nx.convert_node_labels_to_integers(nx.grid_2d_graph(7, 11))
    usual = sg.remove_nodes(G, count=20).removed
    solve_by("block")
    assert sg.remove_nodes(G, count=20).removed == usual
