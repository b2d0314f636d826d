"""So many removed nodes beside as many new links, each the best found, with its bound."""

from collections.abc import Iterable, Iterator

from spectralgap.links.best_links import BestLinks, best_links
from spectralgap.links.problem import LinkProblem
from spectralgap.paper.experiments.jobs import posed
from spectralgap.paper.experiments.rows import Row
from spectralgap.paper.stored_networks import Sample
from spectralgap.refine.best_set import BestSet, best_set
from spectralgap.spectrum import gap_of
from spectralgap.support.progress import Progress


def lever_rows(samples: Iterable[Sample], counts: list[int], effort: float) -> Iterator[Row]:
    for sample in samples:
        before, size = gap_of(sample.graph), sample.graph.size
        most = min(size - 2, size * (size - 1) // 2 - sample.graph.edge_count)
        for count in sorted({min(count, most) for count in counts}):
            problem = posed(sample, count=count, effort=effort)
            found: dict[str, BestSet | BestLinks] = {
                "removals": best_set(problem, None, True, Progress()),
                "links": best_links(LinkProblem.adding(problem, count), True, Progress()),
            }
            for lever, best in found.items():
                yield {
                    **sample.identity,
                    "count": count,
                    "lever": lever,
                    "intact": before,
                    "lambda2": best.gap,
                    "upper_bound": best.upper_bound,
                    "proved": int(best.optimal),
                }
