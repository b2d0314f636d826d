"""What a user may ask of their own networks, beside the runs of the strategies."""

from collections.abc import Iterable, Iterator, Sequence

from spectralgap.dynamics.effects import changed_graph, compare_measures
from spectralgap.paper.experiments.posing import posed
from spectralgap.paper.job_results import Row
from spectralgap.paper.stored_networks import Sample
from spectralgap.paper.table_files import read_tables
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


def effect_rows(
    samples: Iterable[Sample], runs: Sequence[str], protect: list[str], balance: str
) -> Iterator[Row]:
    """The effects of each strategy's removal, with the network's own frequencies."""
    steps = read_tables(runs).query("step > 0")
    for sample in samples:
        problem = posed(sample, protect=protect)
        for strategy, run in steps[steps.network == sample.network].groupby("strategy", sort=False):
            after = changed_graph(problem, run.node.tolist())
            table = compare_measures(problem, after, sample.frequencies, Progress(), balance)
            table["ratio_error"] = table.attrs["ratio_errors"]
            table["random_as_good"] = table.pop("random_as_good")  # after the older columns
            for row in table.reset_index().to_dict("records"):
                yield {"network": sample.network, "strategy": strategy, **row}
