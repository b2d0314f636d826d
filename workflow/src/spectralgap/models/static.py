"""Models with a fixed set of nodes. Each returns its links as an (m, 2) array."""

import numpy as np

from spectralgap.graph import Ints

REWIRING_PROBABILITY = 0.3
GOH_EXPONENT = -0.5


def erdos_renyi(nodes: int, mean_degree: float, rng: np.random.Generator) -> Ints:
    """Each pair is linked with probability ⟨k⟩ / (N − 1)."""
    pairs = nodes * (nodes - 1) // 2
    chosen = rng.choice(pairs, rng.binomial(pairs, mean_degree / (nodes - 1)), replace=False)
    pairs_below = np.arange(nodes) * (np.arange(nodes) - 1) // 2
    higher = np.searchsorted(pairs_below, chosen, side="right") - 1
    return np.column_stack([chosen - pairs_below[higher], higher])


def watts_strogatz(nodes: int, mean_degree: float, rng: np.random.Generator) -> Ints:
    """A ring with ⟨k⟩/2 neighbours on each side; some links move their far end anywhere."""
    reach = int(mean_degree) // 2
    near = np.tile(np.arange(nodes), reach)
    far = (near + np.repeat(np.arange(1, reach + 1), nodes)) % nodes
    offsets = [step for step in range(-reach, reach + 1) if step]
    neighbours = [{(node + step) % nodes for step in offsets} for node in range(nodes)]
    for link in np.flatnonzero(rng.random(len(near)) < REWIRING_PROBABILITY).tolist():
        node, old = int(near[link]), int(far[link])
        if len(neighbours[node]) == nodes - 1:
            continue
        new = node
        while new == node or new in neighbours[node]:
            new = int(rng.random() * nodes)
        neighbours[node] ^= {old, new}
        neighbours[old].remove(node)
        neighbours[new].add(node)
        far[link] = new
    return np.column_stack([near, far])


def goh(nodes: int, mean_degree: float, rng: np.random.Generator) -> Ints:
    """Both ends are drawn with weight i^-0.5, until there are N⟨k⟩/2 distinct links."""
    wanted = round(nodes * mean_degree / 2)
    weights = np.arange(1, nodes + 1) ** GOH_EXPONENT
    links = np.empty(0, np.int64)
    while len(links) < wanted:
        ends = np.sort(rng.choice(nodes, (2 * wanted, 2), p=weights / weights.sum()), axis=1)
        ends = ends[ends[:, 0] != ends[:, 1]]
        links = np.concatenate([links, ends[:, 0] * nodes + ends[:, 1]])
        links = links[np.sort(np.unique(links, return_index=True)[1])]
    return np.column_stack(np.divmod(links[:wanted], nodes))
