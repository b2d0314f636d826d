# A user's networks. Each file of a cohort has its own jobs, and the cohort has one table.


include: "inputs/own.smk"


rule networks:
    """The figures and tables of the networks under the config key of this name."""
    input:
        plan.own_outputs(),
        plan.path("networks.txt"),


rule list_networks:
    """Name those figures and tables."""
    input:
        files=plan.own_outputs(),
        changes=changes("list_networks"),
    output:
        listing=plan.path("networks.txt"),
        record=record_file("list_networks"),
    log:
        log_file("list_networks"),
        run=RUN_RECORD,
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("list_networks.py"),
    script:
        "../scripts/list_networks.py"


rule rank:
    """Say what removing each node alone would do."""
    input:
        networks=stored_networks,
        kernels=KERNELS,
        changes=changes("rank"),
    output:
        rows=plan.path("scores/{group}/{network}.csv"),
        record=record_file("rank/{group}/{network}"),
    log:
        log_file("rank/{group}/{network}"),
    wildcard_constraints:
        group="real|own",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(work_of("rank")),
        runtime=minutes(work_of("rank")),
    params:
        protect=lambda wildcards: removal(wildcards).protect,
        eigenratio=ranks_by("eigenratio"),
        walk_gap=ranks_by("walk_gap"),
        code=code_of("experiment.py", "paper.experiments.own_networks:score_rows"),
    script:
        "../scripts/experiment.py"


rule tabulate_network:
    """Gather the runs."""
    input:
        runs=runs_of_each_file,
        networks=of_each_file("networks/own/{member}.npz"),
        subjects=subjects_file,
        changes=changes("tabulate_network"),
    output:
        table=reported_table("networks/{network}", table="networks: {network}"),
        record=record_file("tabulate/networks/{network}"),
    log:
        log_file("tabulate/networks/{network}"),
    wildcard_constraints:
        network=ENTRIES,
    localrule: True
    conda:
        ENVIRONMENT
    params:
        options=lambda wildcards: plan.text_options(wildcards.network),
        checksums=checksums_of(subjects_file),
        code=code_of("tabulate.py", "paper.tables.own_networks:runs"),
    script:
        "../scripts/tabulate.py"


rule tabulate_scores:
    """Gather the nodes' scores, and sum them up by node."""
    input:
        scores=of_each_file("scores/own/{member}.csv"),
        networks=of_each_file("networks/own/{member}.npz"),
        subjects=subjects_file,
        changes=changes("tabulate_scores"),
    output:
        summary=table("scores/by_node/{network}"),
        table=reported_table("scores/{network}", table="scores: {network}"),
        record=record_file("tabulate/scores/{network}"),
    log:
        log_file("tabulate/scores/{network}"),
    wildcard_constraints:
        network=ENTRIES,
    localrule: True
    conda:
        ENVIRONMENT
    params:
        options=lambda wildcards: plan.text_options(wildcards.network),
        checksums=checksums_of(subjects_file),
        code=code_of("tabulate.py", "paper.tables.own_networks:scores"),
    script:
        "../scripts/tabulate.py"


rule render_network:
    """Draw the runs on one network."""
    input:
        table=table("networks/{network}"),
        changes=changes("render_network"),
    output:
        pdf=plan.path("figures/networks/{network}.pdf"),
        png=report(
            plan.path("figures/networks/{network}.png"),
            caption="../report/network.rst",
            category="Your networks",
            labels={"network": "{network}"},
        ),
        record=record_file("render/networks/{network}"),
    log:
        log_file("render/networks/{network}"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        titles=lambda wildcards: plan.titles("own", [wildcards.network]),
        code=code_of("render.py", "paper.figures.figure3:draw_alone"),
    script:
        "../scripts/render.py"
