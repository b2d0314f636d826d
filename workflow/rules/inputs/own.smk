# The files of a user's networks.

import re

from spectralgap.pipeline.questions import files_in

USUAL_STRATEGIES = "degree", "betweenness", "perturbative"
# Patterns for a wildcard. Only a single network gets pictures.
SINGLE_NETWORKS = "|".join(map(re.escape, plan.single_networks())) or "(?!)"
MEMBERS_OF_COHORTS = rf"(?!(?:{SINGLE_NETWORKS})\.json$)[^/]+"


def own_runs(network):
    return file_runs(
        "own", network, plan.source("own", network).get("strategies", USUAL_STRATEGIES)
    )


def of_each_file(pattern):
    """A file for each network of one of the user's entries."""
    return checking_names(
        lambda wildcards: [
            plan.path(pattern.format(job)) for job in plan.jobs_of(wildcards.network)
        ]
    )


@checking_names
def runs_of_each_file(wildcards):
    return [run for job in plan.jobs_of(wildcards.network) for run in own_runs(job)]


def answers_of_each_file(wildcards):
    question = wildcards.get("question", "effects")
    return of_each_file(f"answers/{question}/{{}}.json")(wildcards)


@checking_names
def asked_files(wildcards):
    """The network's own file comes first. Its stored form shows that it can be read."""
    asked = question_settings(**wildcards)["arguments"]
    files = files_of("own", wildcards.network)
    return [*files, *map(local, files_in(asked)), plan.stored("own", wildcards.network)]


def question_settings(network, question="effects"):
    return plan.question(question, network)


@checking_names
def runs_to_measure(wildcards):
    """None, if the question names a change of its own."""
    asked = question_settings(wildcards.network)["arguments"]
    return [] if asked.keys() & {"removed", "added"} else own_runs(wildcards.network)


def own_size(wildcards):
    return plan.size("own", wildcards.network)


def subjects_file(wildcards):
    return [local(path) for path in plan.subjects_file(wildcards.network)]
