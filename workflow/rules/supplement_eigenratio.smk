rule supplement_eigenratio:
    """The first-order strategy for the eigenratio."""
    input:
        drawings("supplement_eigenratio"),
        table("supplement_eigenratio"),


rule tabulate_supplement_eigenratio:
    """Sum up the measurements."""
    input:
        measurements("figure1", "eigenratio", STATED_MODELS),
    output:
        figure=reported_table("supplement_eigenratio"),
        runs=table("supplement_eigenratio_runs"),
    log:
        log_file("tabulate/supplement_eigenratio"),
    benchmark:
        timing_file("tabulate/supplement_eigenratio")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_supplement_eigenratio"),
    script:
        "../scripts/tabulate_supplement_eigenratio.py"


rule render_supplement_eigenratio:
    """Draw the table."""
    input:
        table("supplement_eigenratio"),
    output:
        reported_drawings("supplement_eigenratio", "Supplement"),
    log:
        log_file("render/supplement_eigenratio"),
    benchmark:
        timing_file("render/supplement_eigenratio")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("render_supplement_eigenratio"),
    script:
        "../scripts/render_supplement_eigenratio.py"
