# Figure 3's runs with other seeds. The paper broke its ties in an order that is not known.

from spectralgap.pipeline.chunks import in_chunks, range_name


def repeat_size(wildcards):
    repeats = int(wildcards.last) - int(wildcards.first) + 1
    return size_of_repeats(wildcards.network, wildcards.strategy)._replace(networks=repeats)


def size_of_repeats(network, strategy):
    return plan.size("real", network)._replace(recorded=len(published_marks()[network, strategy]))


def repeat_settings(group, network, strategy, first, last):
    marks = published_marks()[network, strategy]
    return {"strategy": strategy, "first": int(first), "last": int(last), "marks": marks}


@checking_names
def network_with_a_curve(wildcards):
    networks = stored_networks(wildcards)
    if (wildcards.network, wildcards.strategy) not in published_marks():
        raise WorkflowError(f"the paper has no {wildcards.strategy} curve of {wildcards.network}")
    return networks


def tie_runs():
    """Each published curve of Figure 3 is compared with several runs. The figure's own is run 0."""
    files = []
    for network in REAL_NETWORKS:
        for strategy in FIGURE3_STRATEGIES[network]:
            if (network, strategy) in published_marks():
                repeats = range(1, plan.config["agreement"]["seeds"].get(strategy, 1))
                cost = needs.seconds_each(size_of_repeats(network, strategy), strategy)
                files += [
                    plan.path(f"ties/real/{network}/{strategy}/{range_name(chunk)}.csv")
                    for chunk in in_chunks(repeats, cost, plan.config["job_seconds"])
                ]
    return files
