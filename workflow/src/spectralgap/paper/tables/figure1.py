"""The tables of Figures 1 and 2."""

from collections.abc import Sequence

from spectralgap.paper.scores import score_table
from spectralgap.paper.table_files import Frame, read_tables
from spectralgap.paper.tables.parts import (
    model_figure,
    recorded_runs,
)


def tabulate(runs: Sequence[str]) -> dict[str, Frame]:
    steps = read_tables(runs)
    recorded = recorded_runs(steps)
    return {"figure": model_figure(recorded), "runs": recorded, "scores": score_table(steps)}
