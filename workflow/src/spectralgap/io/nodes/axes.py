"""The two node attributes that a user names as the nodes' places."""

import json
from dataclasses import replace

import numpy as np

from spectralgap.errors import InputError
from spectralgap.graph import LONLAT, OF_THE_PLACES, XY
from spectralgap.graph.network import Network
from spectralgap.graph.node_data import attribute_named, numbers
from spectralgap.support.arguments import AxisTitles, as_pair, check_axes


def with_named_axes(network: Network, lonlat: AxisTitles | None, xy: AxisTitles | None) -> Network:
    """The network, with a graph attribute that records them, if any are named."""
    check_axes(lonlat := as_pair(lonlat), xy := as_pair(xy))
    if lonlat is None and xy is None:
        return network
    kind, titles = (XY, xy) if lonlat is None else (LONLAT, lonlat)
    titles = [attribute_named(network, str(title)) for title in titles]
    across, up = (numbers(network, title) for title in titles)
    if not np.isfinite(across + up).any():
        raise InputError(f"no node has numbers for both {titles[0]} and {titles[1]}")
    if kind == LONLAT and (np.abs(up) > 90).any():
        raise InputError(f"the latitude {titles[1]} goes past 90; the longitude comes first")
    others = {key: value for key, value in network.graph_data.items() if key not in OF_THE_PLACES}
    return replace(network, graph_data={**others, kind: json.dumps(titles)})
