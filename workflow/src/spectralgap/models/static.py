"""Models with a fixed set of nodes. Each returns its links as an (m, 2) array."""

import numpy as np

from spectralgap.support.arrays import Ints

REWIRING_PROBABILITY = 0.3
SHORTCUTS_PER_NODE = 0.3
GOH_EXPONENT = -0.5


def erdos_renyi(nodes: int, mean_degree: float, rng: np.random.Generator) -> Ints:
    """Each pair is linked with probability ⟨k⟩ / (N − 1)."""
    pairs = nodes * (nodes - 1) // 2
    chosen = rng.choice(pairs, rng.binomial(pairs, mean_degree / (nodes - 1)), replace=False)
    pairs_below = np.arange(nodes) * (np.arange(nodes) - 1) // 2
    higher = np.searchsorted(pairs_below, chosen, side="right") - 1
    return np.column_stack([chosen - pairs_below[higher], higher])


def _ring(nodes: int, mean_degree: float) -> tuple[Ints, Ints, list[set[int]]]:
    """⟨k⟩/2 neighbours on each side: the links' near and far ends, and each node's neighbours."""
    reach = int(mean_degree) // 2
    near = np.tile(np.arange(nodes), reach)
    far = (near + np.repeat(np.arange(1, reach + 1), nodes)) % nodes
    offsets = [step for step in range(-reach, reach + 1) if step]
    return near, far, [{(node + step) % nodes for step in offsets} for node in range(nodes)]


def _stranger(node: int, neighbours: list[set[int]], rng: np.random.Generator) -> int | None:
    """A uniform node that is not yet linked to `node`, if there is one."""
    if len(neighbours[node]) == len(neighbours) - 1:
        return None
    new = node
    while new == node or new in neighbours[node]:
        new = int(rng.random() * len(neighbours))
    return new


def watts_strogatz(nodes: int, mean_degree: float, rng: np.random.Generator) -> Ints:
    """A ring in which some links move their far end anywhere, as the paper's text says."""
    near, far, neighbours = _ring(nodes, mean_degree)
    for link in np.flatnonzero(rng.random(len(near)) < REWIRING_PROBABILITY).tolist():
        node, old = int(near[link]), int(far[link])
        if (new := _stranger(node, neighbours, rng)) is None:
            continue
        neighbours[node] ^= {old, new}
        neighbours[old].remove(node)
        neighbours[new].add(node)
        far[link] = new
    return np.column_stack([near, far])


def ring_with_shortcuts(nodes: int, mean_degree: float, rng: np.random.Generator) -> Ints:
    """The WS model as inferred from the paper's plots: 0.3·N distinct nodes each add a shortcut."""
    near, far, neighbours = _ring(nodes, mean_degree)
    shortcuts = []
    for node in rng.choice(nodes, round(SHORTCUTS_PER_NODE * nodes), replace=False).tolist():
        if (new := _stranger(node, neighbours, rng)) is not None:
            neighbours[node].add(new)
            neighbours[new].add(node)
            shortcuts.append((node, new))
    return np.vstack([np.column_stack([near, far]), np.array(shortcuts, int).reshape(-1, 2)])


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
