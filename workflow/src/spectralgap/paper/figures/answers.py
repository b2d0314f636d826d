"""The picture of an answer to one of the config's questions."""

from dataclasses import replace
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from spectralgap.dynamics.examples import Runs
from spectralgap.paper.experiments.jobs import posed
from spectralgap.paper.stored_networks import Sample
from spectralgap.paper.stored_pictures import Change, Curve, Losses, load_picture
from spectralgap.plots import network, single
from spectralgap.plots.runs import runs_before_and_after
from spectralgap.plots.scene import Scene
from spectralgap.support.plain_data import Columns


def draw(picture: str) -> Figure:
    shown = load_picture(picture)
    if isinstance(shown, Change):
        return network.before_and_after(_scene(shown))
    if isinstance(shown, Losses):
        return single.losses(*shown)
    if isinstance(shown, Curve):
        curve = partial(single.gap_by_step, name="answer", gaps=shown.gaps, counted=shown.counted)
        return single.curves(shown.title, [curve])
    consensus, oscillators = _runs(shown.consensus), _runs(shown.oscillators)
    return runs_before_and_after(
        shown.title, consensus, oscillators, shown.coupling, shown.thresholds
    )


def _scene(change: Change) -> Scene:
    sample = Sample(
        change.before.graph(),
        network="",
        k=0,
        realization=0,
        seed=change.seed,
        names=change.names,
        attributes=change.attributes,
        protected=[change.names[node] for node in change.protected],
    )
    problem = posed(sample)
    problem = problem.on(replace(problem.network, graph_data=change.placed_by))
    return Scene(problem, change.after.graph(), change.removed)


def _runs(columns: Columns) -> Runs:
    curves = {name: np.array(values) for name, values in columns.items()}
    return Runs(curves.pop("times"), curves)
