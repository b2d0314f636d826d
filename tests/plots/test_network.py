import networkx as nx
import pytest
from matplotlib import pyplot

import spectralgap as sg


@pytest.mark.parametrize(("count", "all_named"), [(10, True), (13, False)])
def test_the_ends_of_new_links_are_all_named_or_none(count, all_named):
    chords = [(node, node + 30) for node in range(count)]
    added = sg.add_links(nx.cycle_graph(60), count, candidates=chords)
    names = {text.get_text() for text in added.draw().texts}
    pyplot.close("all")
    assert names == ({str(end) for chord in chords for end in chord} if all_named else set())
