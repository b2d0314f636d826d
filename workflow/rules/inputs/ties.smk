# Figure 3's runs with other seeds. The paper broke its ties in an order that is not known.

from spectralgap.pipeline.resources import Work, seconds_each


def repeating_work(wildcards):
    size = size_of_repeats(wildcards.network, wildcards.strategy)
    repeats = int(wildcards.last) - int(wildcards.first) + 1
    return Work(wildcards.strategy, size._replace(networks=repeats), requests={})


def size_of_repeats(network, strategy):
    return plan.size("real", network)._replace(recorded=len(published_marks()[network, strategy]))


def tie_runs():
    """Each published curve of Figure 3 is compared with several runs. The figure's own is run 0."""
    files = []
    for network in REAL_NETWORKS:
        for strategy in FIGURE3_STRATEGIES[network]:
            if (network, strategy) in published_marks():
                repeats = range(1, config["agreement"]["seeds"].get(strategy, 1))
                cost = seconds_each(size_of_repeats(network, strategy), strategy)
                files += [
                    plan.path(f"ties/real/{network}/{strategy}/{chunks.range_name(chunk)}.csv")
                    for chunk in chunks.in_chunks(repeats, cost, config["job_seconds"])
                ]
    return files
