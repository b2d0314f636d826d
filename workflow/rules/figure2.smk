rule figure2:
    """Figure 2: three strategies on large model networks."""
    input:
        drawings("figure2"),
        table("figure2"),


use rule tabulate_figure1 as tabulate_figure2 with:
    input:
        model_runs("figure2", plan.config["figure2"]["strategies"]),
    output:
        figure=reported_table("figure2"),
        runs=table("figure2_runs"),
        scores=plan.path("comparisons/figure2.csv"),
    log:
        log_file("tabulate/figure2"),
    benchmark:
        timing_file("tabulate/figure2")
    localrule: True  # `use rule` does not pass it on


rule render_figure2:
    """Draw the table."""
    input:
        table("figure2"),
    output:
        reported_drawings("figure2", "Figures"),
    log:
        log_file("render/figure2"),
    benchmark:
        timing_file("render/figure2")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("render_figure2", MARKERS, section=caption_settings("figure2")),
    script:
        "../scripts/render_figure2.py"
