"""How near the choice of Eq. 3 is to the best node."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from spectralgap.paper.figures.figure5 import POOLED_STEPS, measurement_panels, measurement_tables
from spectralgap.paper.published import no_points
from spectralgap.paper.table_files import Frame


def tabulate(paths: Sequence[str]) -> dict[str, Frame]:
    return measurement_tables(paths, ["rank", "loss", "error_of_gap"], POOLED_STEPS)


def draw(table: Frame) -> Figure:
    return measurement_panels(table, no_points())
