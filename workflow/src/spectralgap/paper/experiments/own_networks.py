"""What a user may ask of their own networks, beside the runs of the strategies."""

from collections.abc import Iterable, Iterator

from spectralgap.dynamics.walk_scores import add_walk_scores
from spectralgap.paper.experiments.jobs import posed
from spectralgap.paper.experiments.rows import Row
from spectralgap.paper.stored_networks import Sample
from spectralgap.removal.scores import score_nodes
from spectralgap.support.progress import Progress


def score_rows(
    samples: Iterable[Sample], protect: list[str], eigenratio: bool, walk_gap: bool
) -> Iterator[Row]:
    for sample in samples:
        problem = posed(sample, protect=protect)
        table = score_nodes(problem, eigenratio, Progress())
        if walk_gap:
            add_walk_scores(table, problem, Progress())
        localization = {key: table.attrs[key] for key in ("participation", "weak_node")}
        for row in table.reset_index().to_dict("records"):
            yield {
                "network": sample.network,
                "lambda2_before": table.attrs["lambda2"],
                **row,
                **localization,
            }
