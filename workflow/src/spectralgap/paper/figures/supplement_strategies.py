"""The strategies that the paper mentions without showing, on Figure 1's networks."""

from matplotlib.figure import Figure

from spectralgap.paper.figures.figure1 import model_grid
from spectralgap.paper.published import no_points
from spectralgap.paper.table_files import Frame


def draw(table: Frame) -> Figure:
    return model_grid(table, no_points())
