# A user's networks. Each file of a cohort has its own jobs, and the cohort has one table.


include: "inputs/own.smk"


rule networks:
    """The figures and tables of the networks under the config key of this name."""
    input:
        plan.own_outputs(),


rule rank:
    """Say what removing each node alone would do."""
    input:
        stored_networks,
        KERNELS,
    output:
        plan.path("scores/{group}/{network}.csv"),
    log:
        log_file("rank/{group}/{network}"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("rank"),
        runtime=minutes("rank"),
    params:
        settings=settings("rank", plan.protection),
    script:
        "../scripts/rank.py"


rule tabulate_network:
    """Gather the runs."""
    input:
        runs=runs_of_each_file,
        networks=of_each_file("networks/own/{}.npz"),
        subjects=subjects_file,
    output:
        table=reported_table("networks/{network}", table="networks: {network}"),
    log:
        log_file("tabulate/networks/{network}"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_network", plan.text_options),
    script:
        "../scripts/tabulate_network.py"


rule tabulate_scores:
    """Gather the nodes' scores, and sum them up by node."""
    input:
        scores=of_each_file("scores/own/{}.csv"),
        networks=of_each_file("networks/own/{}.npz"),
        subjects=subjects_file,
    output:
        summary=table("scores/by_node/{network}"),
        table=reported_table("scores/{network}", table="scores: {network}"),
    log:
        log_file("tabulate/scores/{network}"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_scores", plan.text_options),
    script:
        "../scripts/tabulate_scores.py"


rule render_network:
    """Draw the runs on one network."""
    input:
        table("networks/{network}"),
    output:
        plan.path("figures/networks/{network}.pdf"),
        report(
            plan.path("figures/networks/{network}.png"),
            caption="../report/network.rst",
            category="Your networks",
            labels={"network": "{network}"},
        ),
    log:
        log_file("render/networks/{network}"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings(
            "render_network", lambda network: {"titles": plan.titles("own", [network])}
        ),
    script:
        "../scripts/render_network.py"
