rule figure2:
    """Figure 2: three strategies on large model networks."""
    input:
        drawings("figure2"),
        table("figure2"),


rule tabulate_figure2:
    """Average the runs on model networks."""
    input:
        runs=model_runs("figure2", config["figure2"]["strategies"]),
        changes=changes("tabulate_figure2"),
    output:
        figure=reported_table("figure2"),
        runs=table("figure2_runs"),
        scores=reported_comparison("figure2"),
        record=record_file("tabulate/figure2"),
    log:
        log_file("tabulate/figure2"),
    benchmark:
        timing_file("tabulate/figure2")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("tabulate.py", "paper.tables.figure1:tabulate"),
    script:
        "../scripts/tabulate.py"


rule render_figure2:
    """Draw the table."""
    input:
        table=table("figure2"),
        changes=changes("render_figure2"),
    output:
        pdf=plan.path("figures/figure2.pdf"),
        png=reported_figure("figure2", "Figures"),
        record=record_file("render/figure2"),
    log:
        log_file("render/figure2"),
        run=RUN_RECORD,
    benchmark:
        timing_file("render/figure2")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        markers=config["published"],
        caption=caption_settings("figure2"),
        code=code_of("render.py", "paper.figures.figure2:draw"),
    script:
        "../scripts/render.py"
