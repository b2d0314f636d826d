rule supplement_strategies:
    """The strategies that the paper mentions without showing."""
    input:
        drawings("supplement_strategies"),
        table("supplement_strategies"),


rule tabulate_supplement_strategies:
    """Average the runs."""
    input:
        model_runs("figure1", plan.config["supplement"]["strategies"], STATED_MODELS),
    output:
        figure=reported_table("supplement_strategies"),
        runs=table("supplement_strategies_runs"),
    log:
        log_file("tabulate/supplement_strategies"),
    benchmark:
        timing_file("tabulate/supplement_strategies")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_supplement_strategies"),
    script:
        "../scripts/tabulate_supplement_strategies.py"


rule render_supplement_strategies:
    """Draw the table."""
    input:
        table("supplement_strategies"),
    output:
        reported_drawings("supplement_strategies", "Supplement"),
    log:
        log_file("render/supplement_strategies"),
    benchmark:
        timing_file("render/supplement_strategies")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("render_supplement_strategies"),
    script:
        "../scripts/render_supplement_strategies.py"
