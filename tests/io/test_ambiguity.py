"""Tables that only look like edge lists: each is read right, or refused with advice that works."""

import re

import networkx as nx
import numpy as np
import pytest

from links import links
from spectralgap import InputError
from writers import lines


def rows(G, pattern):
    listed = enumerate(G.edges, 1)
    return [pattern.format(u=u, v=v, k=k, t=20 * (k // 3), day=k % 28 + 1) for k, (u, v) in listed]


LAYOUTS = {
    "counter": lambda G: rows(G, "{k} {u} {v}"),
    "counter and length": lambda G: rows(G, "{k} {u} {v} 0.5"),
    "titled counter": lambda G: ["record,left,right,note", *rows(G, "{k},{u},{v},x")],
    "contacts": lambda G: rows(G, "{t}\t{u}\t{v}\t1A\t2B"),
    "epoch": lambda G: rows(G, "1700000{k:03} {u} {v}"),
    "dates": lambda G: rows(G, "2020-01-{day:02} 10:00:00 {u} {v}"),
    "kind": lambda G: rows(G, "{u} knows {v}"),
    "kind pp": lambda G: rows(G, "{u} pp {v}"),
    "kind 0": lambda G: rows(G, "{u} 0 {v}"),
    "tag": lambda G: rows(G, "e {u} {v}"),
    "sif": lambda G: [f"{u} pd {' '.join(map(str, G[u]))}" for u in G],
    "neighbours": nx.generate_adjlist,
    "neighbours with commas": lambda G: [",".join(map(str, [u, *G[u]])) for u in G],
    "sizes": lambda G: [f"{len(G)} {len(G.edges)}", *rows(G, "{u} {v}")],
    "sizes turned": lambda G: [f"{len(G.edges)} {len(G)}", *rows(G, "{u} {v}")],
    "sizes above weights": lambda G: [f"{len(G)} {len(G.edges)}", *rows(G, "{u} {v} 2")],
    "sizes on two lines": lambda G: [len(G), len(G.edges), *rows(G, "{u} {v}")],
    "three sizes": lambda G: [f"{len(G)} {len(G)} {len(G.edges)}", *rows(G, "{u} {v}")],
    "nodes with places": lambda G: [*(f"{u} 0.5 1.{u}" for u in G), *rows(G, "{u} {v}")],
    "nodes with names": lambda G: [*(f"{u},name{u}" for u in G), *rows(G, "{u},{v}")],
    "two tables": lambda G: [
        "id,label",
        *(f"{u},n" for u in G),
        "source,target",
        *rows(G, "{u},{v}"),
    ],
    "bare branches": lambda G: rows(G, "{u} {v} 0.01 0.1 0 0 0 0 0 1"),
}


def advice(message):
    """The first option that a message names, as arguments."""
    option, value = re.search(r"--(columns|format|header)\b ?([\w,]*)", message).groups()
    return {option: {"columns": value.split(","), "format": value, "header": True}[option]}


def graph(size, seed):
    G = nx.connected_watts_strogatz_graph(size, 4, 0.5, seed=seed)
    return nx.relabel_nodes(G, lambda node: str(node + 1))


@pytest.mark.slow
@pytest.mark.parametrize("size", [7, 30, 200])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_never_a_wrong_graph(read, layout, size):
    for seed in range(4):
        G = graph(size, seed)
        content = lines(LAYOUTS[layout](G))
        try:
            found = read(content)
        except InputError as error:
            found = read(content, **advice(str(error)))
        assert links(found) == links(G)


@pytest.mark.parametrize("kind", ["ws", "tree", "path", "ring", "bipartite", "star"])
@pytest.mark.parametrize("size", [8, 40, 300])
@pytest.mark.parametrize("weight", ["", " 1", " {count}", " {share}", " {count} 17000{k}"])
def test_ordinary_lists_are_not_doubted(read, kind, size, weight):
    G = {
        "ws": lambda: graph(size, 0),
        "tree": lambda: nx.bfs_tree(nx.barabasi_albert_graph(size, 1, seed=0), 0).reverse(),
        "path": lambda: nx.path_graph(size),
        "ring": lambda: nx.cycle_graph(size, nx.DiGraph),
        "bipartite": lambda: nx.bipartite.random_graph(size, size, 3 / size, seed=0),
        "star": lambda: nx.star_graph(size),
    }[kind]()
    counts = np.random.default_rng(0).geometric(0.5, len(G.edges))
    content = lines(
        f"{u} {v}" + weight.format(count=count, share=count / 7, k=k)
        for k, ((u, v), count) in enumerate(zip(G.edges, counts, strict=True))
    )
    assert links(read(content)) == links(nx.relabel_nodes(G, str))


def test_a_row_id_before_two_kinds_of_node_is_refused_with_the_titles(read):
    table = [f"{900 + k}\t{51 + k % 3}\tinhibitor\tdrug{k // 2}" for k in range(7)]
    content = lines("#Record ID\tGene ID\tAction\tChemical Name", table)
    with pytest.raises(InputError, match=r"--columns A,B .*Gene ID, Action, Chemical Name"):
        read(content)
    assert len(read(content, columns=["Gene ID", "Chemical Name"])) == 7


def test_a_mild_doubt_says_which_columns_were_used(read):
    assert "linked column 1 to column 2" in read("a x 1\nb x 2\nb y 2\n").graph["notes"]
