"""How near the choice of Eq. 3 is to the best node."""

from matplotlib.figure import Figure

from spectralgap.paper.figures.figure5 import measurement_panels
from spectralgap.paper.published import no_points
from spectralgap.paper.table_files import Frame


def draw(table: Frame) -> Figure:
    return measurement_panels(table, no_points())
