"""`experiment` and its result."""

from __future__ import annotations

import math
import sys
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product
from numbers import Real
from typing import TYPE_CHECKING, Any, NamedTuple

import pandas as pd

from spectralgap.errors import InputError, SpectralGapError, whole_number
from spectralgap.models import INFERRED, MODELS, AnyModel, as_model, check_setting
from spectralgap.paper.experiments.figures_1_to_3 import removal_rows
from spectralgap.paper.experiments.generation import draw_batch
from spectralgap.paper.scores import BASELINE, score_table
from spectralgap.paper.table_files import Frame
from spectralgap.paper.tables.parts import model_figure, recorded_runs
from spectralgap.removal.strategies import PAPERS_FOUR, AnyStrategy, as_strategy
from spectralgap.support.arguments import removal_count
from spectralgap.support.own_code import OwnCode, each_once
from spectralgap.support.plain_text import counted, printable
from spectralgap.support.processes import outcomes
from spectralgap.support.progress import OnStep, Progress
from spectralgap.support.seeds import plain_number
from spectralgap.support.threads import process_count

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_BESIDE_WIDTH = 50
_PAPERS_FIVE = tuple(model for model in MODELS if model not in INFERRED)


@dataclass(frozen=True, eq=False, repr=False)
class Experiment:
    """The result of `experiment`. It has the methods `to_frame` and `plot`.

    Attributes
    ----------
    scores : pandas.DataFrame
        A row for each model, mean degree and strategy. A run's `score` is its mean λ₂. The
        `difference` from the perturbative strategy's is paired by network, and `low` and `high`
        are its 95% interval. `seconds` is the median time of a run.
    runs : pandas.DataFrame
        Every recorded step of every run, as in the workflow's `figure1_runs.csv`.

    Examples
    --------
    >>> trial = experiment("ba", "degree", 20, [4], realizations=2, workers=1)
    >>> trial.scores[["network", "k", "strategy", "realizations"]].values.tolist()
    [['ba', 4, 'degree', 2]]
    """

    scores: Frame
    runs: Frame

    def to_frame(self) -> Frame:
        """Return the means over the realizations, as in the workflow's `figure1.csv`.

        Returns
        -------
        pandas.DataFrame
        """
        return model_figure(self.runs)

    def plot(self, ax: Axes | None = None, *, published: bool = False) -> Figure | Axes:
        """Draw the panels of the paper's Figure 1.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            They get the one panel of λ₂, if the experiment has one model and one mean degree.
        published : bool
            Mark the paper's values, where it has the same case.

        Returns
        -------
        matplotlib.figure.Figure
            Or `ax`, if that is given.
        """
        from matplotlib import pyplot

        from spectralgap.paper.figures import figure1
        from spectralgap.paper.published import matching_points
        from spectralgap.plots import style

        table = self.to_frame()
        points = matching_points(1, table, published)
        if ax is None:
            with style.applied():
                return figure1.model_grid(table, points, pyplot.figure)
        gaps = table[table.quantity == "lambda2_ratio"]
        if gaps.panel.nunique() > 1:
            raise InputError(f"ax takes one panel, and this experiment has {gaps.panel.nunique()}")
        figure1.gap_panel(ax, gaps, points[points.panel == gaps.panel.iloc[0]])
        return ax

    def summary(self) -> list[str]:
        """Return the answer, as lines of text."""
        width = max(len("Strategy"), *map(len, self.scores.strategy))
        line = f"{{:<{width}}}{{:>10}}  {{:<{_BESIDE_WIDTH}}}{{:>8}}".format
        lines = [line("Strategy", "Score", f"Beside {BASELINE}", "Seconds")]
        for (model, nodes, k), rows in self.scores.groupby(["network", "nodes", "k"], sort=False):
            count = counted(rows.realizations.iloc[0], "network")
            lines += ["", f"{model}, N = {nodes:,}, ⟨k⟩ = {k:g}, {count}"]
            lines += [
                line(row.strategy, f"{row.score:.4g}", _beside(row), f"{row.seconds:.3f}")
                for row in rows.itertuples()
            ]
        if BASELINE not in set(self.scores.strategy):
            return [*lines, "", f"A score is a run's mean λ₂. Add {BASELINE!r} to compare with it."]
        return [*lines, "", "A score is a run's mean λ₂. Brackets hold paired 95% intervals."]

    def __repr__(self) -> str:
        return "\n".join(map(printable, self.summary()))


def _beside(row: Any) -> str:
    if math.isnan(row.difference):
        return ""
    if math.isnan(row.low):
        return f"{row.difference:+.3g}"
    verdict = "no clear difference"
    if row.low > 0:
        verdict = "better"
    elif row.high < 0:
        verdict = "worse"
    return f"{row.difference:+.3g} [{row.low:+.3g}, {row.high:+.3g}] {verdict}"


class _Run(NamedTuple):
    model: AnyModel
    strategy: AnyStrategy
    mean_degree: float
    realization: int

    @property
    def network(self) -> tuple[str, float, int]:
        return str(self.model), self.mean_degree, self.realization


@dataclass(frozen=True)
class _Design:
    nodes: int
    fraction: float
    seed: int
    recorded_steps: int | None

    def rows(self, run: _Run) -> Frame:
        drawn = draw_batch(run.model, self.nodes, run.mean_degree, [run.realization], self.seed)
        return pd.DataFrame(
            removal_rows(drawn, run.strategy, self.fraction, None, [], self.recorded_steps)
        )


def experiment(
    models: Any = _PAPERS_FIVE,
    strategies: Any = PAPERS_FOUR,
    nodes: int = 250,
    mean_degrees: Iterable[float] | float = (10, 40),
    realizations: int = 10,
    fraction: float = 0.5,
    seed: int = 0,
    *,
    recorded_steps: int | None = None,
    workers: int | None = None,
    on_step: OnStep | None = None,
) -> Experiment:
    """Run the experiment of the paper's Figure 1, on all cores, with any strategies and models.

    Parameters
    ----------
    models : list of str or callable
        As for `generate`. A mapping gives your own functions their names.
    strategies : list of str or callable
        As for `remove_nodes`, or again a mapping.
    nodes : int
    mean_degrees : list of float
    realizations : int
        The number of networks for each model and mean degree. All strategies get the same ones.
    fraction : float
        Each run removes floor(fraction · N) nodes.
    seed : int
        The workflow gives the same numbers for the same seed and the same names.
    recorded_steps : int, optional
        Record λ₂ only at so many evenly spaced steps, as Figure 2 does. It changes no removal.
    workers : int, optional
        The number of processes. By default, one for each core.
    on_step : callable, optional
        Called with (runs done, runs planned). If it returns True, the result has the networks on
        which all strategies have run. By default, a terminal or a notebook shows the count.

    Returns
    -------
    Experiment

    Raises
    ------
    InputError
        For an unknown name, a mean degree that a model cannot have, or a fault in your function.

    Notes
    -----
    Your functions are sent to other processes, so what they store is not seen by the caller.

    References
    ----------
    T. Watanabe and N. Masuda, Phys. Rev. E 82, 046102 (2010), Fig. 1.

    Examples
    --------
    >>> def peripheral(stage):
    ...     return abs(stage.fiedler)
    >>> trial = experiment(["ba"], ["perturbative", peripheral], 30, [4], 3, workers=1)
    >>> trial.scores.strategy.tolist()
    ['perturbative', 'peripheral']
    """
    if recorded_steps is not None:
        whole_number("recorded_steps", recorded_steps, least=2)
    design = _Design(
        whole_number("nodes", nodes, 4), fraction, whole_number("seed", seed), recorded_steps
    )
    if removal_count(nodes, fraction) == 0:
        raise InputError(f"a fraction of {fraction:g} removes none of {nodes} nodes")
    runs = _planned(models, strategies, nodes, mean_degrees, realizations)
    workers = process_count() if workers is None else whole_number("workers", workers, least=1)
    progress = Progress(on_step or _show_count)
    progress.planned = len(runs)

    # One network after another, so that a stop leaves whole comparisons.
    order = sorted(range(len(runs)), key=lambda n: (runs[n].realization, runs[n].network))
    done = outcomes(
        design.rows, ((n, runs[n]) for n in order), progress, workers, until_failure=True
    )
    for failure in (outcome for outcome in done if outcome.error is not None):
        design.rows(runs[failure.name])  # here it raises with the user's own traceback
        raise SpectralGapError(f"{failure.error}; with workers=1, all runs stay in this process")

    planned = Counter(run.network for run in runs)
    finished = Counter(runs[outcome.name].network for outcome in done)
    whole = {o.name: o.value for o in done if finished[n := runs[o.name].network] == planned[n]}
    if not whole:
        raise InputError("it was stopped before all strategies had run on one network")
    table = pd.concat([whole[number] for number in sorted(whole)], ignore_index=True)
    return Experiment(score_table(table), recorded_runs(table))


def _planned(
    models: Any, strategies: Any, nodes: int, mean_degrees: Any, realizations: int
) -> list[_Run]:
    """In the order of the workflow's tables."""
    models, strategies = each_once(models, as_model), each_once(strategies, as_strategy)
    degrees: list[Any] = [mean_degrees] if isinstance(mean_degrees, Real) else list(mean_degrees)
    if not (models and strategies and degrees):
        raise InputError("an experiment needs a model, a strategy and a mean degree")
    for model, degree in product(models, degrees):
        check_setting(model, nodes, degree)
    for code in *models, *strategies:
        if isinstance(code, OwnCode):
            code.function()  # so that a missing one is refused before the work
    degrees = list(dict.fromkeys(map(plain_number, degrees)))
    numbers = range(whole_number("realizations", realizations, least=1))
    return [_Run(*run) for run in product(models, strategies, degrees, numbers)]


def _show_count(done: int, planned: int) -> None:
    if sys.stderr.isatty() or "ipykernel" in sys.modules:
        end = "\n" if done == planned else ""
        print(f"\r{done:,} of {planned:,} runs", end=end, file=sys.stderr, flush=True)
