rule supplement_strategies:
    """The strategies that the paper mentions without showing."""
    input:
        drawings("supplement_strategies"),
        table("supplement_strategies"),


rule tabulate_supplement_strategies:
    """Average the runs."""
    input:
        runs=model_runs("figure1", config["supplement"]["strategies"], STATED_MODELS),
        changes=changes("tabulate_supplement_strategies"),
    output:
        figure=reported_table("supplement_strategies"),
        runs=table("supplement_strategies_runs"),
        record=record_file("tabulate/supplement_strategies"),
    log:
        log_file("tabulate/supplement_strategies"),
    benchmark:
        timing_file("tabulate/supplement_strategies")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("tabulate.py", "paper.tables.supplement:strategies"),
    script:
        "../scripts/tabulate.py"


rule render_supplement_strategies:
    """Draw the table."""
    input:
        table=table("supplement_strategies"),
        changes=changes("render_supplement_strategies"),
    output:
        pdf=plan.path("figures/supplement_strategies.pdf"),
        png=reported_figure("supplement_strategies", "Supplement"),
        record=record_file("render/supplement_strategies"),
    log:
        log_file("render/supplement_strategies"),
        run=RUN_RECORD,
    benchmark:
        timing_file("render/supplement_strategies")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("render.py", "paper.figures.supplement_strategies:draw"),
    script:
        "../scripts/render.py"
