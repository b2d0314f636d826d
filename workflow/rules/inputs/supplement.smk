# The files and settings that the supplements share.

from typing import NamedTuple

from spectralgap.pipeline.launcher import SUPPLEMENTS_VARIABLE
from spectralgap.refine.limits import affordable_strategies
from spectralgap.support.arguments import removal_count


class Supplement(NamedTuple):
    quoted: str
    """The table that the article or the results page quotes, and that `verify` compares."""
    section: str | None = None
    """Its key under `supplement` in the config."""


def on_models(folder, work, realizations):
    """A stage's results on the first realizations of Figure 1's models."""
    return [
        plan.path(f"{folder}/figure1/{model}/{chunk}.csv")
        for model in STATED_MODELS
        for chunk in plan.chunks("figure1", model, work, realizations)
    ]


def on_real_networks(folder):
    return [plan.path(f"{folder}/real/{network}/whole.csv") for network in REAL_NETWORKS]


def greedy_runs(wildcards):
    """The stored runs that the search starts from. Those on a small model are quickly made anew."""
    if wildcards.group != "real":
        return []
    nodes = plan.source("real", wildcards.network)["nodes"]
    strategies = affordable_strategies(nodes, removal_count(nodes, max(BUDGET["fractions"])))
    return file_runs("real", wildcards.network, strategies)


def is_built(result):
    """Here, below a module's prefix, or on a storage."""
    return (RESULTS / result).exists() or exists(plan.path(result))


def reported_supplements():
    """Those that are built or asked for. Only they count in the claims and the article."""
    asked = {*config["supplement"]["reported"], *os.getenv(SUPPLEMENTS_VARIABLE, "").split()}
    return [
        name
        for name, supplement in SUPPLEMENTS.items()
        if asked & {name, "all"} or is_built(records.within(RESULTS, supplement.quoted))
    ]
