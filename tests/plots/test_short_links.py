import networkx as nx

import spectralgap as sg


def test_short_links_are_framed_and_numbered():
    G = nx.grid_2d_graph(20, 20)
    nx.set_node_attributes(G, {node: node for node in G}, "pos")
    after = sg.add_links(G, 2, [((9, 9), (10, 10)), ((11, 9), (12, 10))]).draw()
    assert after.viewLim.width < 0.3
    assert [text.get_text() for text in after.texts] == ["1", "2"]
    assert "(9, 9) – (10, 10)" in after.figure.axes[0].texts[0].get_text()
