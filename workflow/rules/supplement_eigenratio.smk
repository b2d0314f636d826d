rule supplement_eigenratio:
    """The first-order strategy for the eigenratio."""
    input:
        drawings("supplement_eigenratio"),
        table("supplement_eigenratio"),


rule tabulate_supplement_eigenratio:
    """Sum up the measurements."""
    input:
        measurements=measurements("figure1", "eigenratio", STATED_MODELS),
        changes=changes("tabulate_supplement_eigenratio"),
    output:
        figure=reported_table("supplement_eigenratio"),
        runs=table("supplement_eigenratio_runs"),
        record=record_file("tabulate/supplement_eigenratio"),
    log:
        log_file("tabulate/supplement_eigenratio"),
    benchmark:
        timing_file("tabulate/supplement_eigenratio")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("tabulate.py", "paper.tables.supplement:eigenratio"),
    script:
        "../scripts/tabulate.py"


rule render_supplement_eigenratio:
    """Draw the table."""
    input:
        table=table("supplement_eigenratio"),
        changes=changes("render_supplement_eigenratio"),
    output:
        pdf=plan.path("figures/supplement_eigenratio.pdf"),
        png=reported_figure("supplement_eigenratio", "Supplement"),
        record=record_file("render/supplement_eigenratio"),
    log:
        log_file("render/supplement_eigenratio"),
        run=RUN_RECORD,
    benchmark:
        timing_file("render/supplement_eigenratio")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("render.py", "paper.figures.supplement_eigenratio:draw"),
    script:
        "../scripts/render.py"
