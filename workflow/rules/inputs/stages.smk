# The files of the shared stages, for the rules that take them in.


@checking_names
def stored_networks(wildcards):
    """A file's networks. A job draws those of a model itself, from their seeds."""
    if "strategy" in dict(wildcards):
        plan.check_strategy(wildcards.strategy)
    plan.check(wildcards.group, wildcards.network, wildcards.get("chunk", "whole"))
    from_a_file = wildcards.group in ("real", "own")
    return [plan.stored(wildcards.group, wildcards.network)] if from_a_file else []


@checking_names
def known_model(wildcards):
    plan.check_model(**wildcards)
    return []


@checking_names
def network_files(wildcards):
    return files_of(**wildcards)


def kernels_for_size(wildcards):
    """The size of a user's own network is not known until its file has been read."""
    is_small = wildcards.group != "own" and job_size(wildcards).nodes <= SMALL_NETWORK
    return SMALL_KERNELS if is_small else KERNELS


def files_of(group, network):
    """The user's own files stay where they are, even if results go to a storage."""
    files = plan.source_file(group, network) + plan.node_files(group, network)
    return [path if path.startswith(plan.path("sources/")) else local(path) for path in files]


def model_runs(figure, strategies, models=None, **narrowed):
    """The runs on a figure's model networks, with a file for each chunk of realizations."""
    return [
        plan.path(f"runs/{figure}/{model}/{strategy}/{chunk}.csv")
        for model in models or plan.models(figure)
        for strategy in strategies
        for chunk in plan.chunks(figure, model, plan.work_of(strategy), **narrowed)
    ]


def file_runs(group, network, strategies):
    """The runs on a catalogued network, or on one of the user's."""
    return [plan.path(f"runs/{group}/{network}/{strategy}/whole.csv") for strategy in strategies]


def measurements(figure, kind, models=None):
    return [
        plan.path(f"accuracy/{figure}/{model}/{kind}/{chunk}.npz")
        for model in models or plan.models(figure)
        for chunk in plan.chunks(figure, model, kind)
    ]
