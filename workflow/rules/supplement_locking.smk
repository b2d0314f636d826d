rule supplement_locking:
    """The locking threshold beside λ₂, on the real networks."""
    input:
        drawings("supplement_locking"),
        table("supplement_locking"),


rule tabulate_supplement_locking:
    """Compare the strategies draw by draw."""
    input:
        rows=on_real_networks("dynamics"),
        changes=changes("tabulate_supplement_locking"),
    output:
        figure=reported_table("supplement_locking"),
        record=record_file("tabulate/supplement_locking"),
    log:
        log_file("tabulate/supplement_locking"),
    benchmark:
        timing_file("tabulate/supplement_locking")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("tabulate.py", "paper.tables.dynamics:locking"),
    script:
        "../scripts/tabulate.py"


rule render_supplement_locking:
    """Draw the table."""
    input:
        table=table("supplement_locking"),
        changes=changes("render_supplement_locking"),
    output:
        pdf=plan.path("figures/supplement_locking.pdf"),
        png=reported_figure("supplement_locking", "Supplement"),
        record=record_file("render/supplement_locking"),
    log:
        log_file("render/supplement_locking"),
        run=RUN_RECORD,
    benchmark:
        timing_file("render/supplement_locking")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        titles=REAL_TITLES,
        code=code_of("render.py", "paper.figures.supplement_locking:draw"),
    script:
        "../scripts/render.py"
