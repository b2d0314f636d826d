"""Compare graphs by their links."""


def links(G):
    return {frozenset(edge) for edge in G.edges}


def weights(G):
    return {frozenset((u, v)): weight for u, v, weight in G.edges(data="weight")}


def pairs(text):
    """From "a-b b-c"."""
    return {frozenset(pair.split("-")) for pair in text.split()}


def weighted(text):
    """From "a-b=2 b-c=0.5"."""
    items = (item.split("=") for item in text.split())
    return {frozenset(pair.split("-")): float(weight) for pair, weight in items}
