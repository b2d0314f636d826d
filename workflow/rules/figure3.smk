FIGURE3_STRATEGIES = {
    network: [
        strategy
        for strategy in plan.config["figure3"]["strategies"]
        if strategy != "optimal" or network not in plan.config["figure3"]["without_optimal"]
    ]
    for network in REAL_NETWORKS
}


rule figure3:
    """Figure 3: the strategies on real networks."""
    input:
        drawings("figure3"),
        table("figure3"),


rule tabulate_figure3:
    """Gather the runs on the real networks."""
    input:
        [file_runs("real", network, FIGURE3_STRATEGIES[network]) for network in REAL_NETWORKS],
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
            section=plan.config["figure3"] | MARKERS,
        ),
    script:
        "../scripts/render_figure3.py"
