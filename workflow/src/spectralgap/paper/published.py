"""The values that the paper plots. resources/README.md has their credit and method."""

import pandas as pd

from spectralgap.models import INFERRED
from spectralgap.paper.table_files import Frame, read_table
from spectralgap.support.home import PUBLISHED, PUBLISHED_STEPS

CASE = ["network", "nodes", "k", "strategy", "quantity"]


def published_points() -> Frame:
    """The published points, in our tables' terms. A WS curve comes again as `ws-plotted`."""
    points = read_table(str(PUBLISHED))
    points.loc[points.figure == 4, "quantity"] = "relative_lambda2"
    again = [
        points[(points.network == stated) & (points.figure <= 2)].assign(network=inferred)
        for inferred, stated in INFERRED.items()
    ]
    return pd.concat([points, *again], ignore_index=True)


def published_steps() -> Frame:
    """Every step of Fig. 3's perturbative curves, and the first step of two curves of Fig. 1."""
    return read_table(str(PUBLISHED_STEPS))


def no_points() -> Frame:
    """For a figure that the paper does not have."""
    return published_points().assign(fraction=0.0).iloc[:0]


def matching_points(figure: int, table: Frame, wanted: bool = True) -> Frame:
    """The points of this figure of the paper whose case is also in `table`, in our panels."""
    if not wanted:
        return no_points()
    points = published_points()
    if figure == 3:
        points = pd.concat([points[points.strategy != "perturbative"], published_steps()])
    points = points[points.figure == figure].drop(columns="panel")
    keys = [key for key in CASE if key in table and points[key].notna().any()] or ["network"]
    points = points.merge(table[[*keys, "panel"]].drop_duplicates(), on=keys)
    return points.assign(fraction=points.step / points.nodes)
