# The files of a user's networks.

USUAL_STRATEGIES = "degree", "betweenness", "perturbative"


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


def subjects_file(wildcards):
    return [local(path) for path in plan.subjects_file(wildcards.network)]
