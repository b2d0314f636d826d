rule supplement_choice:
    """How near the perturbative choice is to the best node."""
    input:
        drawings("supplement_choice"),
        table("supplement_choice"),


rule tabulate_supplement_choice:
    """Sum up the measurements."""
    input:
        measurements=measurements("figure1", "choice", STATED_MODELS),
        changes=changes("tabulate_supplement_choice"),
    output:
        figure=reported_table("supplement_choice"),
        runs=table("supplement_choice_runs"),
        record=record_file("tabulate/supplement_choice"),
    log:
        log_file("tabulate/supplement_choice"),
    benchmark:
        timing_file("tabulate/supplement_choice")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("tabulate.py", "paper.tables.supplement:choice"),
    script:
        "../scripts/tabulate.py"


rule render_supplement_choice:
    """Draw the table."""
    input:
        table=table("supplement_choice"),
        changes=changes("render_supplement_choice"),
    output:
        pdf=plan.path("figures/supplement_choice.pdf"),
        png=reported_figure("supplement_choice", "Supplement"),
        record=record_file("render/supplement_choice"),
    log:
        log_file("render/supplement_choice"),
        run=RUN_RECORD,
    benchmark:
        timing_file("render/supplement_choice")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("render.py", "paper.figures.supplement_choice:draw"),
    script:
        "../scripts/render.py"
