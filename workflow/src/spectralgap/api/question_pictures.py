"""What the picture of a config's question shows. `paper/figures/answers.py` draws it."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from spectralgap.api.dynamics import simulated_runs
from spectralgap.api.questions import Asked, changes
from spectralgap.dynamics.examples import Runs
from spectralgap.graph import OF_THE_PLACES
from spectralgap.graph.node_data import attribute_columns, link_labels
from spectralgap.paper.stored_pictures import Change, Curve, Links, Losses, Picture, Simulation
from spectralgap.plots.scene import LARGEST_SIZE, Scene
from spectralgap.support.plain_data import Columns

_LOSSES_SHOWN = 15
_OF_A_SIMULATION = "removed", "frequencies", "seed", "added", "parallel", "balance"
_COUNTED = {"best": "Nodes removed", "add": "Links added", "keep": "Links dropped"}


def picture(question: str, asked: Asked, result: Any) -> Picture:
    """The network before and after, unless it is too large; or the losses that hurt most."""
    if question == "link_scores":
        worst = result.sort_values("lambda2_one_circuit", kind="stable").head(_LOSSES_SHOWN)
        names = link_labels(asked.network, worst.index)
        gaps = worst.lambda2_one_circuit.tolist()
        return Losses(asked.label, names, gaps, result.attrs["lambda2"])
    if asked.network.graph.size > LARGEST_SIZE:
        return Curve(asked.label, _COUNTED[question], result.columns()["lambda2"])
    return _change(result.scene())


def _change(scene: Scene) -> Change:
    network = scene.problem.network
    return Change(
        before=Links.of(network.graph),
        after=Links.of(scene.after),
        removed=list(map(int, scene.removed)),
        protected=np.flatnonzero(scene.problem.protected).tolist(),
        names=list(map(str, network.names)),
        attributes=attribute_columns(network, network.names),
        seed=scene.problem.seed,
        placed_by={k: str(v) for k, v in network.graph_data.items() if k in OF_THE_PLACES},
    )


def simulation_picture(asked: Asked, runs: Sequence[str]) -> Simulation:
    """For the change that is named, or else for the last strategy."""
    strategy, arguments = list(changes(asked, runs).items())[-1]
    kept = {key: value for key, value in arguments.items() if key in _OF_A_SIMULATION}
    title = f"{asked.label}, {strategy}" if runs else asked.label
    shown = simulated_runs(asked.network, **kept)
    consensus, oscillators = _columns(shown.consensus), _columns(shown.oscillators)
    return Simulation(title, consensus, oscillators, shown.coupling, shown.thresholds)


def _columns(runs: Runs) -> Columns:
    return {name: values.tolist() for name, values in {"times": runs.times, **runs.curves}.items()}
