"""The first-order strategy for the eigenratio λ_N/λ₂: its error, and what it achieves."""

from matplotlib.figure import Figure

from spectralgap.paper.figures.figure5 import measurement_panels
from spectralgap.paper.published import no_points
from spectralgap.paper.table_files import Frame


def draw(table: Frame) -> Figure:
    return measurement_panels(table, no_points())
