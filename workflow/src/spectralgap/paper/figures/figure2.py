"""Figure 2: Figure 1 on large model networks."""

from matplotlib.figure import Figure

from spectralgap.paper.figures.figure1 import model_grid
from spectralgap.paper.published import matching_points
from spectralgap.paper.table_files import Frame


def draw(table: Frame, markers: bool = True) -> Figure:
    return model_grid(table, matching_points(2, table, markers))
