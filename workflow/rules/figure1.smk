rule figure1:
    """Figure 1: the four strategies on small model networks."""
    input:
        drawings("figure1"),
        table("figure1"),


rule tabulate_figure1:
    """Average the runs on model networks."""
    input:
        model_runs("figure1", plan.config["figure1"]["strategies"]),
    output:
        figure=reported_table("figure1"),
        runs=table("figure1_runs"),
        scores=plan.path("comparisons/figure1.csv"),
    log:
        log_file("tabulate/figure1"),
    benchmark:
        timing_file("tabulate/figure1")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_figure1"),
    script:
        "../scripts/tabulate_figure1.py"


rule render_figure1:
    """Draw the table."""
    input:
        table("figure1"),
    output:
        reported_drawings("figure1", "Figures"),
    log:
        log_file("render/figure1"),
    benchmark:
        timing_file("render/figure1")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("render_figure1", MARKERS, section=caption_settings("figure1")),
    script:
        "../scripts/render_figure1.py"
