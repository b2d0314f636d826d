"""The strategies that the paper mentions without showing, on Figure 1's networks."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from spectralgap.paper.figures.figure1 import model_grid
from spectralgap.paper.published import no_points
from spectralgap.paper.table_files import Frame
from spectralgap.paper.tables import (
    mean_gaps,
    runs_table,
)


def tabulate(paths: Sequence[str]) -> dict[str, Frame]:
    runs = runs_table(paths)
    return {"figure": mean_gaps(runs), "runs": runs}


def draw(table: Frame) -> Figure:
    return model_grid(table, no_points())
