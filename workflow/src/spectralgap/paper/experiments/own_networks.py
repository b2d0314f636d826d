"""What a user may ask of their own networks, beside the runs of the strategies."""

from collections.abc import Iterable, Iterator

from spectralgap.paper.experiments.jobs import posed
from spectralgap.paper.experiments.rows import Row
from spectralgap.paper.stored_networks import Sample
from spectralgap.removal.scores import score_nodes
from spectralgap.support.progress import Progress


def score_rows(samples: Iterable[Sample], protect: list[str]) -> Iterator[Row]:
    for sample in samples:
        table = score_nodes(posed(sample, protect=protect), False, Progress())
        localization = {key: table.attrs[key] for key in ("participation", "weak_node")}
        for row in table.reset_index().to_dict("records"):
            yield {
                "network": sample.network,
                "lambda2_before": table.attrs["lambda2"],
                **row,
                **localization,
            }
