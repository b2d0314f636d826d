# The files of a user's networks.

from spectralgap.pipeline.questions import files_in

USUAL_STRATEGIES = "degree", "betweenness", "perturbative"
# Constraints for the wildcard `network`. Only a single network gets pictures.
ENTRIES = one_of(plan.members)
SINGLE_NETWORKS = one_of(plan.single_networks())
MEMBERS_OF_COHORTS = one_of(name for name in plan.own if name not in plan.single_networks())


def own_runs(network):
    strategies = plan.source("own", network).get("strategies", USUAL_STRATEGIES)
    return file_runs("own", network, strategies)


def of_each_file(pattern):
    """A file for each `member` of one of the user's entries."""
    return lambda wildcards: expand(
        plan.path(pattern), member=list(plan.members[wildcards.network]), **wildcards
    )


def runs_of_each_file(wildcards):
    return [run for member in plan.members[wildcards.network] for run in own_runs(member)]


def subjects_file(wildcards):
    return users_files(plan.subjects_file(wildcards.network))


def ranks_by(measure):
    """Whether `rank` in a network's entry is a mapping that asks for this."""

    def is_asked(wildcards):
        rank = plan.source(wildcards.group, wildcards.network).get("rank")
        return isinstance(rank, dict) and rank.get(measure, False)

    return is_asked


def asked(wildcards):
    return plan.asked(wildcards.get("question", "effects"), wildcards.network)


def asked_strategy(wildcards):
    name = asked(wildcards).get("strategy")
    return name and plan.strategy(*plan.strategies([name]))


def asked_files(wildcards):
    """The network's own file comes first."""
    return source_files(wildcards) + users_files(files_in(asked(wildcards)))


def runs_to_measure(wildcards):
    """None, if the question names a change of its own."""
    return [] if asked(wildcards).keys() & {"removed", "added"} else own_runs(wildcards.network)
