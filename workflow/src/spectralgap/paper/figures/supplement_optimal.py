"""The optimal strategy on the networks that were too large for it in the paper."""

from collections.abc import Mapping

from matplotlib.figure import Figure

from spectralgap.paper.figures.figure3 import network_panels
from spectralgap.paper.published import no_points
from spectralgap.paper.table_files import Frame


def draw(table: Frame, titles: Mapping[str, str]) -> Figure:
    return network_panels(table, no_points(), titles)
