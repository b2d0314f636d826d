import networkx as nx
import numpy as np
import pytest

import reference
import spectralgap as sg
from spectralgap.removal.batch import rounds
from spectralgap.removal.strategies import STRATEGIES


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_a_run_ends_at_the_first_step_that_reaches_the_target(strategy):
    G = nx.karate_club_graph()
    whole = sg.remove_nodes(G, strategy)
    run = sg.remove_nodes(G, strategy, target=float(whole.lambda2.max()))
    assert (run.reached, run.removed) == (True, whole.removed[: whole.best_step])
    missed = sg.remove_nodes(G, strategy, target=1.01 * whole.lambda2.max())
    assert (missed.reached, missed.removed, whole.reached) == (False, whole.removed, None)


def test_batch_confirms_the_target_and_goes_back_within_its_round(monkeypatch):
    monkeypatch.setattr(rounds, "SMALL_SHARE", 0.1)
    G = nx.grid_2d_graph(12, 40)
    target = 1.5 * reference.gap(G)
    run = sg.remove_nodes(G, "batch", target=target)
    assert run.reached
    assert run.lambda2[-1] == pytest.approx(reference.gap(run.graph), rel=1e-9)
    assert reference.gap(reference.without(G, *run.removed[:-1])) < target <= run.lambda2[-1]
    assert sg.remove_nodes(G, "batch", target=target / 2).removed == []
    assert not sg.remove_nodes(G, "batch", target=100).reached


@pytest.mark.parametrize("target", [0, -1, np.nan, np.inf, "1", True])
def test_bad_targets(target):
    with pytest.raises(sg.InputError, match="target must be"):
        sg.remove_nodes(nx.path_graph(5), target=target)
