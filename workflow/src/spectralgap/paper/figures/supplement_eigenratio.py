"""The first-order strategy for the eigenratio λ_N/λ₂: its error, and what it achieves."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from spectralgap.paper.figures.figure5 import POOLED_STEPS, measurement_panels, measurement_tables
from spectralgap.paper.published import no_points
from spectralgap.paper.table_files import Frame


def tabulate(paths: Sequence[str]) -> dict[str, Frame]:
    return measurement_tables(
        paths, ["largest_error", "eigenratio", "optimal_eigenratio"], POOLED_STEPS
    )


def draw(table: Frame) -> Figure:
    return measurement_panels(table, no_points())
