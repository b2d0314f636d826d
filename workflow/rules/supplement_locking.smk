rule supplement_locking:
    """The locking threshold beside λ₂, on the real networks."""
    input:
        drawings("supplement_locking"),
        table("supplement_locking"),


rule tabulate_supplement_locking:
    """Compare the strategies draw by draw."""
    input:
        on_real_networks("dynamics"),
    output:
        figure=reported_table("supplement_locking"),
    log:
        log_file("tabulate/supplement_locking"),
    benchmark:
        timing_file("tabulate/supplement_locking")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_supplement_locking"),
    script:
        "../scripts/tabulate_supplement_locking.py"


rule render_supplement_locking:
    """Draw the table."""
    input:
        table("supplement_locking"),
    output:
        reported_drawings("supplement_locking", "Supplement"),
    log:
        log_file("render/supplement_locking"),
    benchmark:
        timing_file("render/supplement_locking")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("render_supplement_locking", {"titles": REAL_TITLES}),
    script:
        "../scripts/render_supplement_locking.py"
