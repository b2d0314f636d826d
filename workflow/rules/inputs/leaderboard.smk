# Who enters the leaderboard, and the runs that it takes in.

from spectralgap.pipeline.own_methods import job_names
from spectralgap.pipeline.resources import seconds_each

# The size of a user's network is not known before it is read, so its chunks cannot follow it.
OWN_REPEATS_IN_A_JOB = 3


def entered(key, figure):
    """Those that the leaderboard's section lists; or else a figure's, and all of the user's."""
    listed = config["leaderboard"][key]
    return [*config[figure][key], *config[key]] if listed is None else listed


(BASELINE,) = plan.strategies([config["leaderboard"]["baseline"]])
ENTRANTS = plan.strategies([*entered("strategies", "figure1"), BASELINE])
BOARD_MODELS = job_names(entered("models", "figure1"), plan.own_models)
# Each is a group and a network. A cohort enters with each of its files.
BOARD_NETWORKS = [
    ("own" if name in plan.members else "real", network)
    for name in entered("networks", "figure3")
    for network in plan.members.get(name, [name])
]


def real_runs():
    """Seed 0 is the run of Figure 3, or that of the user's own table, unless a target ends it."""
    files = []
    for group, network in BOARD_NETWORKS:
        for strategy in ENTRANTS:
            is_too_slow = strategy == "optimal" and network in config["figure3"]["without_optimal"]
            if is_too_slow and strategy != BASELINE:
                continue
            repeats = range(config["leaderboard"]["repeats"])
            if plan.removal(group, network).target is None:
                files += file_runs(group, network, [strategy])
                repeats = repeats[1:]
            files += [
                plan.path(f"repeats/{group}/{network}/{strategy}/{chunks.range_name(chunk)}.csv")
                for chunk in chunks_of_repeats(group, network, strategy, repeats)
            ]
    return files


def chunks_of_repeats(group, network, strategy, repeats):
    if group == "own":
        return chunks.in_chunks(repeats, 1, OWN_REPEATS_IN_A_JOB)
    cost = seconds_each(plan.size(group, network), plan.work_of(strategy))
    return chunks.in_chunks(repeats, cost, config["job_seconds"])


def reseeding_work(wildcards):
    work, repeats = removal_work(wildcards), int(wildcards.last) - int(wildcards.first) + 1
    return work._replace(size=work.size._replace(networks=repeats * work.size.networks))


def own_models_blocks():
    return [
        plan.path(f"networks/figure1/{model}/{block}.npz")
        for model in BOARD_MODELS
        if model in plan.own_models
        for block in plan.all_blocks("figure1", model)
    ]


def board_titles():
    labels = {plan.label(*each): each for each in BOARD_NETWORKS}
    return {
        label: plan.source(group, network).get("title", label) if label == network else label
        for label, (group, network) in labels.items()
    }
