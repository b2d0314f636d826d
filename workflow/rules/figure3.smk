FIGURE3_STRATEGIES = {
    network: [
        strategy
        for strategy in plan.config["figure3"]["strategies"]
        if strategy != "optimal" or network not in plan.config["figure3"]["without_optimal"]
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
        network_with_a_curve,
        KERNELS,
    output:
        plan.path(r"ties/{group}/{network}/{strategy}/{first,\d+}-{last,\d+}.csv"),
    log:
        log_file("repeat/{group}/{network}/{strategy}/{first}-{last}"),
    benchmark:
        timing_file("repeat/{group}/{network}/{strategy}/{first}-{last}")
    priority: longest_first("{strategy}", repeat_size)
    group:
        packed_if_short("{strategy}", repeat_size)
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("{strategy}", repeat_size),
        runtime=minutes("{strategy}", repeat_size),
    params:
        settings=settings("repeat", repeat_settings),
    script:
        "../scripts/repeat.py"


rule tabulate_figure3:
    """Gather the runs on the real networks, and their range over the seeds for ties."""
    input:
        runs=[file_runs("real", network, FIGURE3_STRATEGIES[network]) for network in REAL_NETWORKS],
        ties=tie_runs(),
    output:
        figure=reported_table("figure3"),
        runs=table("figure3_runs"),
    log:
        log_file("tabulate/figure3"),
    benchmark:
        timing_file("tabulate/figure3")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_figure3"),
    script:
        "../scripts/tabulate_figure3.py"


rule render_figure3:
    """Draw the table."""
    input:
        table("figure3"),
    output:
        reported_drawings("figure3", "Figures"),
    log:
        log_file("render/figure3"),
    benchmark:
        timing_file("render/figure3")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings(
            "render_figure3",
            {"titles": REAL_TITLES, **MARKERS},
            section=caption_settings("figure3"),
        ),
    script:
        "../scripts/render_figure3.py"
