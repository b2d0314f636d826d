"""Choose links, and then exchange them, in rounds that each see the network's low modes anew."""

import math
from collections.abc import Iterator

import numpy as np

from spectralgap.graph.candidates import NO_LINKS, LinkSet
from spectralgap.links.low_modes import LowModes
from spectralgap.links.reduced import Reduced, soft_gap
from spectralgap.links.search import Search
from spectralgap.support.arrays import Floats, Ints

# Tuned on pose graphs, grids and roads.
_POWERS = 4, 20
_ROUNDS = 24
_LISTED_FOR_EACH, _FEWEST_LISTED, _MOST_LISTED = 8, 48, 384
_DROPS, _NEW = 96, 96
_DIRECTIONS, _SHIFTS = 24, 10


def grown(search: Search, links: LinkSet, count: int, rounds: int = _ROUNDS) -> Iterator[LinkSet]:
    """Add to links that connect the network until there are `count`. Yields after each round."""
    vectors, each = None, math.ceil((count - links.size) / rounds)
    while links.size < count:
        modes = LowModes(search.candidates.graph_with(links), vectors, search.rng, search.progress)
        most = min(each, count - links.size, _MOST_LISTED // _LISTED_FOR_EACH)
        pool = _pool(search, modes, links, NO_LINKS, _POWERS[0])
        scores = _scores(modes, modes.resistance_embedding(), pool, _POWERS[0])
        listed = pool.at(_drawn(scores, max(_LISTED_FOR_EACH * most, _FEWEST_LISTED), search.rng))
        if not listed.size:
            return
        model = Reduced(modes, listed, np.zeros(listed.size, np.bool_), _POWERS[0])
        model.add(most)
        search.progress.spend(most * (80_000 + 2 * listed.size**2))
        links, vectors = links.plus(listed.at(model.chosen)), modes.vectors
        yield links


def exchanged(
    search: Search, free: LinkSet, work: float, powers: tuple[float, float] = _POWERS
) -> Iterator[None]:
    """Exchange links for this much work, and offer each better set. Yields after each round."""
    progress, rng, links, most = search.progress, search.rng, free, 8.0
    modes = LowModes(search.candidates.graph_with(links), None, rng, progress)
    modes.improve()
    start = progress.work
    while (share := (progress.work - start) / work) < 1:
        power = powers[0] * (powers[1] / powers[0]) ** share
        listed, chosen = _short_list(search, modes, links, power)
        if chosen.all():
            return
        model = Reduced(modes, listed, chosen, power)
        made = next((k for k in range(math.ceil(most)) if not model.exchange()), math.ceil(most))
        progress.spend((made + 1) * (300_000 + 15 * listed.size**2))
        if made:
            trial = links.at(~links.among(listed)).plus(listed.at(model.chosen))
            if (graph := search.candidates.graph_with(trial)).is_connected():
                after = LowModes(graph, modes.vectors, rng, progress)
                after.improve()
                if better := soft_gap(after.values, power) > soft_gap(modes.values, power):
                    links, modes = trial, after
                    if modes.values[0] > search.best_gap:
                        search.offer(links, search.gap(graph))
                most = min(1.5 * most, _DROPS / 2) if better else max(made / 2, 1)
        yield


def _short_list(
    search: Search, modes: LowModes, links: LinkSet, power: float
) -> tuple[LinkSet, np.ndarray]:
    """Cheap links of those chosen, good new ones, and new ones that resemble the cheap."""
    rng, points = search.rng, modes.resistance_embedding()
    cheap = links.at(_drawn(1 / (_scores(modes, points, links, power) + 1e-300), _DROPS, rng, 1.5))
    pool = _pool(search, modes, links, cheap, power)
    if not pool.size:
        return cheap, np.ones(cheap.size, np.bool_)
    good = _drawn(_scores(modes, points, pool, power), _NEW, rng)
    new, old = (part.stretches(points) for part in (pool, cheap))
    likeness = np.abs(old @ new.T) / np.sqrt(np.einsum("ij,ij->i", new, new) + 1e-300)
    alike = (likeness * rng.uniform(0.8, 1, pool.size)).argmax(axis=1)
    listed = cheap.plus(pool.at(np.union1d(good, alike)))
    return listed, np.arange(listed.size) < cheap.size


def _scores(modes: LowModes, points: Floats, links: LinkSet, power: float) -> Floats:
    """The first-order fall of tr(Mᵖ) if each link were added."""
    squares = links.stretches(points) ** 2
    falls = squares[:, : len(modes.values)] @ (modes.values[0] / modes.values) ** power
    return falls / (1 / links.weights + squares.sum(axis=1))


def _drawn(scores: Floats, count: int, rng: np.random.Generator, spread: float = 0.3) -> Ints:
    """The highest scores, after noise that keeps a short list from crowding in one place."""
    if len(scores) <= count:
        return np.arange(len(scores))
    return np.argpartition(-scores * np.exp(spread * rng.gumbel(size=len(scores))), count)[:count]


def _pool(
    search: Search, modes: LowModes, links: LinkSet, moving: LinkSet, power: float
) -> LinkSet:
    """The unchosen candidates; if unlisted, those at extreme nodes or beside a `moving` link."""
    candidates, rng, graph = search.candidates, search.rng, modes.graph
    pool = candidates.listed
    if pool is None:
        scaled = modes.vectors * (modes.values[0] / modes.values) ** (power / 2)
        views = np.hstack(
            [modes.vectors, scaled @ rng.standard_normal((len(modes.values), _DIRECTIONS))]
        )
        others = graph.strengths.argmax(), *rng.integers(graph.size, size=_DIRECTIONS)
        nodes = np.unique(np.concatenate([views.argmax(axis=0), views.argmin(axis=0), others]))
        pairs = [candidates.pairs_at(nodes, nodes)]
        walked = np.tile(np.concatenate([moving.ends, moving.ends[:, ::-1]]), (_SHIFTS, 1))
        for _ in range(2 * (candidates.hops is None)):
            steps = graph.indptr[walked[:, 0]] + rng.integers(graph.degrees[walked[:, 0]])
            pairs.append(walked := np.column_stack([graph.indices[steps], walked[:, 1]]))
        pool = candidates.allowed(np.concatenate(pairs))
    search.progress.spend(300 * pool.size)
    return pool.at(~pool.among(links))
