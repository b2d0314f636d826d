rule supplement_choice:
    """How near the perturbative choice is to the best node."""
    input:
        drawings("supplement_choice"),
        table("supplement_choice"),


rule tabulate_supplement_choice:
    """Sum up the measurements."""
    input:
        measurements("figure1", "choice", STATED_MODELS),
    output:
        figure=reported_table("supplement_choice"),
        runs=table("supplement_choice_runs"),
    log:
        log_file("tabulate/supplement_choice"),
    benchmark:
        timing_file("tabulate/supplement_choice")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_supplement_choice"),
    script:
        "../scripts/tabulate_supplement_choice.py"


rule render_supplement_choice:
    """Draw the table."""
    input:
        table("supplement_choice"),
    output:
        reported_drawings("supplement_choice", "Supplement"),
    log:
        log_file("render/supplement_choice"),
    benchmark:
        timing_file("render/supplement_choice")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("render_supplement_choice"),
    script:
        "../scripts/render_supplement_choice.py"
