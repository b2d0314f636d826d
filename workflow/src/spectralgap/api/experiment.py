"""`experiment` and its result."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from spectralgap.api.contest import Contest, real_samples
from spectralgap.errors import InputError, warn, whole_number
from spectralgap.models import INFERRED, MODELS
from spectralgap.paper.table_files import Frame
from spectralgap.paper.tables.leaderboard import leaderboard, summary_lines
from spectralgap.paper.tables.parts import model_figure, recorded_runs
from spectralgap.pipeline.config import catalogue
from spectralgap.removal.strategies import PAPERS_FOUR
from spectralgap.support.arguments import Weight
from spectralgap.support.plain_text import printable
from spectralgap.support.progress import OnStep, Progress
from spectralgap.support.threads import process_count

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_PAPERS_FIVE = tuple(model for model in MODELS if model not in INFERRED)


@dataclass(frozen=True, eq=False, repr=False)
class Experiment:
    """The result of `experiment`. It has the methods `plot_scores`, `to_frame` and `plot`.

    Attributes
    ----------
    scores : pandas.DataFrame
        A row for each network and strategy, as in the workflow's `leaderboard.csv`. A run's
        `score` is its mean λ₂. The `difference` from that of the `baseline` is paired by
        realization, and `low` and `high` are its 95% interval. `seconds` is the median time of a
        run. Each argument of a sweep has a column too.
    runs : pandas.DataFrame
        Every recorded step of every run, as in the workflow's `figure1_runs.csv`.
    notes : list of str
        On how your own models drew their networks.

    Examples
    --------
    >>> trial = experiment("ba", "degree", 20, [4], realizations=2, workers=1)
    >>> trial.scores[["network", "k", "strategy", "realizations"]].values.tolist()
    [['ba', 4, 'degree', 2]]
    """

    scores: Frame
    runs: Frame
    notes: list[str] = field(default_factory=list)
    _titles: dict[str, str] = field(default_factory=dict)
    """Of the real networks."""

    def to_frame(self) -> Frame:
        """Return the means over the models' realizations, as in the workflow's `figure1.csv`.

        Returns
        -------
        pandas.DataFrame
        """
        runs = self.runs[~self.runs.network.isin(self._titles)]
        if runs.empty:
            raise InputError("Figure 1 shows models, and this experiment has none; see plot_scores")
        return model_figure(runs)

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

    def plot_scores(self) -> Figure:
        """Draw the leaderboard: the differences by network, and against time and each argument.

        Returns
        -------
        matplotlib.figure.Figure
        """
        from matplotlib import pyplot

        from spectralgap.paper.figures.leaderboard import draw
        from spectralgap.plots import style

        with style.applied():
            return draw(self.scores, self._titles, pyplot.figure)

    def summary(self) -> list[str]:
        """Return the answer, as lines of text."""
        return summary_lines(self.scores, list(self._titles), self.notes)

    def __repr__(self) -> str:
        return "\n".join(map(printable, self.summary()))


def experiment(
    models: Any = _PAPERS_FIVE,
    strategies: Any = PAPERS_FOUR,
    nodes: int = 250,
    mean_degrees: Iterable[float] | float = (10, 40),
    realizations: int = 10,
    fraction: float = 0.5,
    seed: int = 0,
    *,
    networks: Any = (),
    weight: Weight = None,
    repeats: int = 10,
    baseline: Any = None,
    recorded_steps: int | None = None,
    workers: int | None = None,
    on_step: OnStep | None = None,
) -> Experiment:
    """Compare strategies on the same networks, on all cores, as the paper's Figure 1 does.

    Parameters
    ----------
    models : list of str or callable
        As for `generate`. A mapping gives your own functions their names, and `sweep` their
        arguments. With `networks`, it may be empty.
    strategies : list of str or callable
        As for `remove_nodes`, again with mappings and sweeps.
    nodes : int
    mean_degrees : list of float
    realizations : int
        The number of networks for each model and mean degree. All strategies get the same ones.
    fraction : float
        Each run removes floor(fraction · N) nodes.
    seed : int
        The workflow gives the same numbers for the same seed and the same names.
    networks : mapping or list
        Connected networks of your own, by name; or names from the workflow's catalogue, such as
        "celegans", which are downloaded as they are there.
    weight : str, optional
        The attribute that weighs the links of your own networks.
    repeats : int
        The number of seeds on each of the `networks`. All strategies get the same ones.
    baseline : str or callable, optional
        The strategy with which the others are compared, by default the perturbative one.
    recorded_steps : int, optional
        On models, record λ₂ only at so many evenly spaced steps. It changes no removal.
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
    Each run gets its own copy of a callable object, perhaps in another process. A strategy that
    must remember something keeps it in `Stage.memory`.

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
    whole_number("seed", seed)
    contest = Contest.of(models, strategies, baseline)
    networks = real_samples(networks, weight, seed)
    settings = [
        *contest.on_models(nodes, mean_degrees, realizations, seed, fraction, recorded_steps),
        *contest.on_networks(networks, whole_number("repeats", repeats, least=1), fraction),
    ]
    workers = process_count() if workers is None else whole_number("workers", workers, least=1)
    steps, notes = contest.run(settings, Progress(on_step or _show_count), workers)
    for note in notes:
        warn(note)
    titles = {s.network: catalogue().get(s.network, {}).get("title", s.network) for s in networks}
    scores = leaderboard(steps, contest.baseline, contest.arguments)
    return Experiment(scores, recorded_runs(steps), notes, titles)


def _show_count(done: int, planned: int) -> None:
    if sys.stderr.isatty() or "ipykernel" in sys.modules:
        end = "\n" if done == planned else ""
        print(f"\r{done:,} of {planned:,} runs", end=end, file=sys.stderr, flush=True)
