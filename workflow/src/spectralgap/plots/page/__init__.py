"""A network and its changes as one web page, which needs no other file. sigma.js draws it."""

import json
from collections.abc import Callable, Sequence
from importlib.resources import files

import numpy as np
from jinja2 import Template
from scipy.sparse.csgraph import breadth_first_order

from spectralgap.graph.node_data import attribute_columns
from spectralgap.graph.sparse import Graph
from spectralgap.links.link_sets import NO_LINKS, LinkSet
from spectralgap.links.problem import LinkProblem
from spectralgap.plots.scene import LARGEST_SIZE, Change, Ranking, Scene
from spectralgap.problem import Problem
from spectralgap.removal.estimate import estimated_change
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.plain_data import Facts
from spectralgap.support.plain_text import counted, without_nan

MOST_LINKS = 100_000  # with more, a laptop no longer pans smoothly
_SCRIPTS = "common", "looks", "picture", "details", "search", "ranking", "steps"  # in this order
_LARGEST_EXACT = 2**53  # of the integers in JavaScript


def page(scene: Scene, title: str, note: Callable[[str], object]) -> str:
    gaps, changes = scene.timeline()
    graph, network, limits = scene.drawn, scene.problem.network, []
    if graph.size > LARGEST_SIZE:
        centre = _centre(scene, changes)
        graph = _nearest(graph, centre)
        limits.append(
            f"the {graph.size:,} of {scene.drawn.size:,} nodes that are nearest to "
            f"{scene.labels[centre]}"
        )
    place = np.full(network.graph.size, -1)
    place[graph.ids] = np.arange(graph.size)
    links, all_links = _links(scene, changes, place)
    if len(links) < all_links:
        limits.append(f"{len(links):,} of their {all_links:,} links, the changed and the strongest")
    shown = f"this picture shows only {' and '.join(limits)}" if limits else ""
    if shown:
        note(shown)

    nodes = [network.names[node] for node in graph.ids.tolist()]
    drawn = LinkSet.of(graph.ids[links], 1)
    data = {
        "names": [scene.labels[node] for node in graph.ids.tolist()],
        "ids": list(map(str, nodes)),
        "places": scene.places_of(graph).round(6).T.tolist(),
        "protected": np.flatnonzero(scene.problem.protected[graph.ids]).tolist(),
        "scores": [(name, _rounded(values[graph.ids])) for name, values in _scores(scene).items()],
        "attributes": [
            (name, list(map(_exact, values)))
            for name, values in attribute_columns(network, nodes).items()
        ],
        "links": links.T.tolist(),
        "new": np.flatnonzero(~drawn.among(LinkSet.of_graph(scene.problem.graph))).tolist(),
        "fixed": np.flatnonzero(drawn.among(_fixed(scene.problem))).tolist(),
        "gaps": gaps,
        "spending": scene.spending and scene.spending._asdict(),
        "steps": _steps(changes, scene.labels, place, links),
        "ranking": scene.ranking and _ranking(scene.ranking, graph.ids, links),
    }
    places = scene.problem.offer.places if isinstance(scene.problem, LinkProblem) else None
    outside = f"left out {counted(len(network.left_out), 'node')} outside the largest component"
    return _filled_in(
        data,
        title=title,
        size=network.size_line,
        shown=shown,
        left_out=outside if network.left_out else "",
        ranking=scene.ranking and scene.ranking.meaning,
        lengths="" if places is None else places.terms,
    )


def _fixed(problem: Problem) -> LinkSet:
    """The links that a choice of those to keep could not drop."""
    if not isinstance(problem, LinkProblem) or problem.adds_links:
        return NO_LINKS
    return problem.candidates.fixed_links


def _filled_in(data: Facts, **words: str | None) -> str:
    # No "<" is left, so no name can end the element that holds it.
    text = json.dumps(without_nan(data), separators=(",", ":")).replace("<", "\\u003c")
    folder = files(__package__)
    libraries = sorted((folder / "libraries").iterdir(), key=lambda file: file.name)
    scripts = [file for file in libraries if file.name.endswith(".js")]
    scripts += [folder / "scripts" / f"{name}.js" for name in _SCRIPTS]
    return Template((folder / "page.html").read_text("utf-8"), autoescape=True).render(
        **words,
        data=text,
        licences=[(f.name, f.read_text("utf-8")) for f in libraries if f.name.endswith(".txt")],
        scripts=[file.read_text("utf-8").partition("//# sourceMappingURL")[0] for file in scripts],
    )


def _steps(changes: list[Change], labels: Sequence[str], place: Ints, links: Ints) -> list[Facts]:
    """With each node and link by its number in the picture. A node outside it is −1."""
    number = {link: k for k, link in enumerate(map(tuple, links.tolist()))}

    def numbered(pairs: Sequence[Sequence[int]]) -> list[int]:
        ends = (tuple(sorted(place[list(pair)].tolist())) for pair in pairs)
        return [number[link] for link in ends if link in number]

    return [
        {
            "words": _in_words(change, labels),
            "node": -1 if change.node is None else int(place[change.node]),
            "dropped": numbered(change.dropped),
            "added": numbered(change.added),
        }
        for change in changes
    ]


def _ranking(ranking: Ranking, nodes: Ints, links: Ints) -> Facts:
    """For the nodes or links of the picture, in its order."""
    rows = nodes
    if ranking.links is not None:
        row_of = {frozenset(link): row for row, link in enumerate(ranking.links.tolist())}
        rows = np.array([row_of[frozenset(link)] for link in nodes[links].tolist()])
    return {
        "of": "nodes" if ranking.links is None else "links",
        "name": ranking.name,
        "scores": _rounded(ranking.scores[rows]),
        "cutting": np.flatnonzero(ranking.cutting[rows]).tolist(),
    }


def _centre(scene: Scene, changes: list[Change]) -> int:
    """A node of the first change, or of the one that a ranking gives as its example."""
    if not changes:
        return int(next(iter([*scene.removed, *scene.links[0].ravel()]), 0))
    first = changes[0]
    return [*first.added, *first.dropped][0][0] if first.node is None else first.node


def _nearest(graph: Graph, centre: int) -> Graph:
    near = breadth_first_order(graph.adjacency(), centre, return_predecessors=False)[:LARGEST_SIZE]
    return graph.subgraph(np.bincount(near, minlength=graph.size) > 0)


def _links(scene: Scene, changes: list[Change], place: Ints) -> tuple[Ints, int]:
    """The links to draw, between the nodes that are drawn; and how many those nodes have."""
    changed = LinkSet.of(
        [link for each in changes for link in (*each.dropped, *each.added)], np.inf
    )
    own = LinkSet.of_graph(scene.problem.graph)
    links = changed.distinct().plus(own.without(changed))
    links = links.at(place[links.ends].min(axis=1) >= 0)
    order = np.lexsort((scene.problem.stream("page").random(links.size), -links.weights))
    return place[links.ends[order[:MOST_LINKS][::-1]]], links.size


def _scores(scene: Scene) -> dict[str, Floats]:
    """Of the intact network, unless that is in parts. The first gives the colours."""
    pair = scene.problem.solver().fiedler(scene.drawn)
    estimate = estimated_change(scene.drawn, pair)
    return {"Fiedler entry": pair.vector, "estimated change of λ₂ if it were removed": estimate}


def _rounded(values: Floats) -> list[float]:
    return [float(f"{value:.4g}") for value in values.tolist()]


def _exact(value: object) -> object:
    return str(value) if isinstance(value, int) and abs(value) > _LARGEST_EXACT else value


def _in_words(change: Change, names: Sequence[str]) -> str:
    parts = [] if change.node is None else [f"removed {names[change.node]}"]
    for verb, links in ("dropped", change.dropped), ("added", change.added):
        parts += [f"{verb} {names[i]} – {names[j]}" for i, j in links]
    return ", ".join(parts)
