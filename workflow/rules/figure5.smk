rule figure5:
    """Figure 5: the errors of the perturbative estimate."""
    input:
        drawings("figure5"),
        table("figure5"),


rule tabulate_figure5:
    """Sum up the errors at each step."""
    input:
        measurements=measurements("figure5", "errors"),
        changes=changes("tabulate_figure5"),
    output:
        figure=reported_table("figure5"),
        runs=table("figure5_runs"),
        record=record_file("tabulate/figure5"),
    log:
        log_file("tabulate/figure5"),
    benchmark:
        timing_file("tabulate/figure5")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("tabulate.py", "paper.tables.figure5:tabulate"),
    script:
        "../scripts/tabulate.py"


rule render_figure5:
    """Draw the table."""
    input:
        table=table("figure5"),
        changes=changes("render_figure5"),
    output:
        pdf=plan.path("figures/figure5.pdf"),
        png=reported_figure("figure5", "Figures"),
        record=record_file("render/figure5"),
    log:
        log_file("render/figure5"),
        run=RUN_RECORD,
    benchmark:
        timing_file("render/figure5")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        markers=config["published"],
        caption=caption_settings("figure5"),
        code=code_of("render.py", "paper.figures.figure5:draw"),
    script:
        "../scripts/render.py"
