rule figure1:
    """Figure 1: the four strategies on small model networks."""
    input:
        drawings("figure1"),
        table("figure1"),


rule tabulate_figure1:
    """Average the runs on model networks."""
    input:
        runs=model_runs("figure1", config["figure1"]["strategies"]),
        changes=changes("tabulate_figure1"),
    output:
        figure=reported_table("figure1"),
        runs=table("figure1_runs"),
        scores=reported_comparison("figure1"),
        record=record_file("tabulate/figure1"),
    log:
        log_file("tabulate/figure1"),
    benchmark:
        timing_file("tabulate/figure1")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("tabulate.py", "paper.tables.figure1:tabulate"),
    script:
        "../scripts/tabulate.py"


rule render_figure1:
    """Draw the table."""
    input:
        table=table("figure1"),
        changes=changes("render_figure1"),
    output:
        pdf=plan.path("figures/figure1.pdf"),
        png=reported_figure("figure1", "Figures"),
        record=record_file("render/figure1"),
    log:
        log_file("render/figure1"),
        run=RUN_RECORD,
    benchmark:
        timing_file("render/figure1")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        markers=config["published"],
        caption=caption_settings("figure1"),
        code=code_of("render.py", "paper.figures.figure1:draw"),
    script:
        "../scripts/render.py"
