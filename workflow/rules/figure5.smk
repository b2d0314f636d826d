rule figure5:
    """Figure 5: the errors of the perturbative estimate."""
    input:
        drawings("figure5"),
        table("figure5"),


rule tabulate_figure5:
    """Sum up the errors at each step."""
    input:
        measurements("figure5", "errors"),
    output:
        figure=reported_table("figure5"),
        runs=table("figure5_runs"),
    log:
        log_file("tabulate/figure5"),
    benchmark:
        timing_file("tabulate/figure5")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_figure5"),
    script:
        "../scripts/tabulate_figure5.py"


rule render_figure5:
    """Draw the table."""
    input:
        table("figure5"),
    output:
        reported_drawings("figure5", "Figures"),
    log:
        log_file("render/figure5"),
    benchmark:
        timing_file("render/figure5")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("render_figure5", MARKERS, section=caption_settings("figure5")),
    script:
        "../scripts/render_figure5.py"
