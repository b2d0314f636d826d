# The files of the shared stages, for the rules that take them in.


def model_runs(figure, strategies, models=None, **narrowed):
    """What `remove` makes of a figure's model networks: a file for each chunk of realizations."""
    return [
        plan.path(f"runs/{figure}/{model}/{strategy}/{chunk}.csv")
        for model in (plan.models(figure) if models is None else models)
        for strategy in plan.strategies(strategies)
        for chunk in plan.chunks(figure, model, plan.work_of(strategy), **narrowed)
    ]


def file_runs(group, network, strategies):
    """What `remove` makes of a catalogued network, or of one of the user's."""
    folder = plan.path(f"runs/{group}/{network}")
    return [f"{folder}/{strategy}/whole.csv" for strategy in plan.strategies(strategies)]


def measurements(figure, kind, models=None):
    """What `measure` makes."""
    return [
        plan.path(f"accuracy/{figure}/{model}/{kind}/{chunk}.npz")
        for model in models or plan.models(figure)
        for chunk in plan.chunks(figure, model, kind)
    ]


def stored_networks(wildcards):
    """What `largest_component` makes of a file, or the blocks of `generate` that hold a chunk."""
    if wildcards.group in ("real", "own"):
        return [plan.stored(wildcards.group, wildcards.network)]
    return block_files(wildcards, plan.blocks(wildcards.group, wildcards.network, wildcards.chunk))


def all_blocks(wildcards):
    return block_files(wildcards, plan.all_blocks(wildcards.group, wildcards.network))


def block_files(wildcards, blocks):
    folder = plan.path(f"networks/{wildcards.group}/{wildcards.network}")
    return [f"{folder}/{block}.npz" for block in blocks]


def realizations(wildcards):
    """The start and the stop of their range. A file's networks all count as realization 0."""
    if wildcards.chunk == chunks.WHOLE:
        return 0, 1
    numbers = chunks.Chunk.named(wildcards.chunk).realizations
    return numbers.start, numbers.stop


def removal(wildcards):
    return plan.removal(wildcards.group, wildcards.network)


def source_files(wildcards):
    """A network's own file, and then those about its nodes."""
    group, network = wildcards.get("group", "own"), wildcards.network
    source = plan.source_file(group, network)
    if "path" in plan.source(group, network):
        source = users_files(source)
    return source + users_files(plan.node_files(group, network))


def kernels_for_size(wildcards):
    """The size of a user's own network is not known until its file has been read."""
    if wildcards.group == "own":
        return KERNELS
    size = plan.size(wildcards.group, wildcards.network, wildcards.get("chunk", chunks.WHOLE))
    return SMALL_KERNELS if size.nodes <= SMALL_NETWORK else KERNELS
