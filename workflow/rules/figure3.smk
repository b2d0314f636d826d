FIGURE3_STRATEGIES = {
    network: [
        strategy
        for strategy in config["figure3"]["strategies"]
        if strategy != "optimal" or network not in config["figure3"]["without_optimal"]
    ]
    for network in REAL_NETWORKS
}


include: "inputs/ties.smk"


rule figure3:
    """Figure 3: the strategies on real networks."""
    input:
        drawings("figure3"),
        table("figure3"),


rule repeat:
    """Run one strategy on one real network again, with other seeds for its ties."""
    input:
        networks=stored_networks,
        kernels=KERNELS,
        changes=changes("repeat"),
    output:
        rows=plan.path("ties/{group}/{network}/{strategy}/{first}-{last}.csv"),
        record=record_file("repeat/{group}/{network}/{strategy}/{first}-{last}"),
    log:
        log_file("repeat/{group}/{network}/{strategy}/{first}-{last}"),
    benchmark:
        timing_file("repeat/{group}/{network}/{strategy}/{first}-{last}")
    wildcard_constraints:
        group="real",
        first=r"\d+",
        last=r"\d+",
    priority: longest_first(repeating_work)
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(repeating_work),
        runtime=minutes(repeating_work),
    params:
        strategy=lambda wildcards: wildcards.strategy,
        first=lambda wildcards: int(wildcards.first),
        last=lambda wildcards: int(wildcards.last),
        marks=lambda wildcards: published_marks()[wildcards.network, wildcards.strategy],
        code=code_of("experiment.py", "paper.experiments.figures_1_to_3:tie_rows"),
    script:
        "../scripts/experiment.py"


rule tabulate_figure3:
    """Gather the runs on the real networks, and their range over the seeds for ties."""
    input:
        runs=[file_runs("real", network, FIGURE3_STRATEGIES[network]) for network in REAL_NETWORKS],
        ties=tie_runs(),
        changes=changes("tabulate_figure3"),
    output:
        figure=reported_table("figure3"),
        runs=table("figure3_runs"),
        record=record_file("tabulate/figure3"),
    log:
        log_file("tabulate/figure3"),
    benchmark:
        timing_file("tabulate/figure3")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("tabulate.py", "paper.tables.figure3:tabulate"),
    script:
        "../scripts/tabulate.py"


rule render_figure3:
    """Draw the table."""
    input:
        table=table("figure3"),
        changes=changes("render_figure3"),
    output:
        pdf=plan.path("figures/figure3.pdf"),
        png=reported_figure("figure3", "Figures"),
        record=record_file("render/figure3"),
    log:
        log_file("render/figure3"),
        run=RUN_RECORD,
    benchmark:
        timing_file("render/figure3")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        titles=REAL_TITLES,
        markers=config["published"],
        caption=caption_settings("figure3"),
        code=code_of("render.py", "paper.figures.figure3:draw"),
    script:
        "../scripts/render.py"
