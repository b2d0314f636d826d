# The files and settings that the supplements share.

from typing import NamedTuple

from spectralgap.pipeline.targets import is_built, requested_files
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


def on_a_chunk(section):
    """A job's settings. How many realizations there are in all is none of them."""
    return with_networks(**{key: section[key] for key in section if key != "realizations"})


def greedy_runs(wildcards):
    """The stored runs that the search starts from. Those on a small model are quickly made anew."""
    if wildcards.group != "real":
        return []
    nodes = plan.source("real", wildcards.network)["nodes"]
    strategies = affordable_strategies(nodes, removal_count(nodes, max(BUDGET["fractions"])))
    return file_runs("real", wildcards.network, strategies)


def active_supplements():
    """Those that are built, or are being built. Only they count in the claims and the article."""
    requested = {Path(path).stem for path in requested_files(workflow)}
    return [
        name
        for name, supplement in SUPPLEMENTS.items()
        if name in requested or is_built(supplement.quoted)
    ]


def pages_if_built(wildcards):
    return [page for page in (rules.claims.output.csv, rules.article.output[0]) if is_built(page)]
