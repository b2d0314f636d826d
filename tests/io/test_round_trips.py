import networkx as nx
import numpy as np
import pytest

import spectralgap as sg
from links import links, weights
from reference import random_connected
from writers import UNWEIGHTED, WEIGHTED

WRITERS = WEIGHTED | UNWEIGHTED


def graph(seed):
    rng = np.random.default_rng(seed)
    G = random_connected(int(rng.integers(6, 25)), int(rng.integers(3, 30)), seed)
    G = nx.convert_node_labels_to_integers(G, 1)
    nx.set_edge_attributes(G, {link: int(rng.integers(1, 9)) for link in G.edges}, "weight")
    return G


@pytest.mark.slow
@pytest.mark.parametrize("name", WRITERS)
def test_each_format_gives_back_its_graph(read, name):
    for seed in range(12):
        G = graph(seed)
        found, expected = read(WRITERS[name](G), name), nx.relabel_nodes(G, str)
        assert (set(found), links(found)) == (set(expected), links(expected))
        if name in WEIGHTED:
            assert weights(found) == pytest.approx(weights(expected), rel=1e-15)


@pytest.mark.slow
@pytest.mark.parametrize("name", WRITERS)
def test_a_damaged_file_gives_a_graph_or_an_input_error(read, name):
    data, rng, refused = WRITERS[name](graph(0)), np.random.default_rng(0), 0
    data = data.encode() if isinstance(data, str) else data
    scraps = [
        *(bytes([byte]) for byte in b"\n\t \"'0-.,;:=[]{}<#%"),
        b"",
        b"99999999999",
        "²".encode(),
    ]
    for at in rng.integers(len(data), size=8 if name.endswith(".mat") else 30):
        scrap = scraps[rng.integers(len(scraps))]
        changed = [] if name.endswith(".mat") else [data[:at] + scrap + data[at + 1 :]]
        for damaged in data[:at], data[at:], *changed:
            try:
                read(damaged, name, attributes=True)
            except sg.InputError:  # any other exception fails the test
                refused += 1
    assert refused > 0
