"""The picture of each question that a config asks of a single network."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from matplotlib.figure import Figure

from spectralgap.api.dynamics import simulated_runs
from spectralgap.api.questions import Asked, changes
from spectralgap.graph.node_data import link_labels
from spectralgap.plots import network, scene, single
from spectralgap.plots.runs import runs_before_and_after

_LOSSES_SHOWN = 15
_OF_A_SIMULATION = "removed", "frequencies", "seed", "added", "parallel", "balance"


def picture(question: str, asked: Asked, result: Any) -> Callable[[], Figure]:
    """The network before and after, unless it is too large; or the losses that hurt most."""
    if question == "link_scores":
        worst = result.sort_values("lambda2_one_circuit", kind="stable").head(_LOSSES_SHOWN)
        names = link_labels(asked.network, worst.index)
        gaps = worst.lambda2_one_circuit.tolist()
        return partial(single.losses, asked.label, names, gaps, result.attrs["lambda2"])
    if asked.network.graph.size > scene.LARGEST_SIZE:
        return partial(single.curves, asked.label, [result.plot])
    return partial(network.before_and_after, result.scene())


def simulation_picture(asked: Asked, runs: Sequence[str]) -> Callable[[], Figure]:
    """For the change that is named, or else for the last strategy."""
    strategy, arguments = list(changes(asked, runs).items())[-1]
    kept = {key: value for key, value in arguments.items() if key in _OF_A_SIMULATION}
    title = f"{asked.label}, {strategy}" if runs else asked.label
    return partial(runs_before_and_after, title, *simulated_runs(asked.network, **kept))
