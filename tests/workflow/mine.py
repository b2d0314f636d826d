"""A strategy and a model of one's own."""

import math

import networkx as nx


def peripheral(stage):
    """Remove the node that lies farthest out in the Fiedler vector."""
    return abs(stage.fiedler)


def geometric(nodes, mean_degree, rng):
    """Link the nodes that are near each other in the unit square."""
    radius = math.sqrt(mean_degree / (math.pi * nodes))
    return nx.random_geometric_graph(nodes, radius, seed=rng)


def damped(stage, power, sign=1):
    return sign * abs(stage.fiedler) / stage.degree**power
