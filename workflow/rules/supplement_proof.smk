rule supplement_proof:
    """How far the greedy strategies are from the proved best set."""
    input:
        drawings("supplement_proof"),
        table("supplement_proof"),


rule prove:
    """Find and certify the best set for a few small budgets, on one real network."""
    input:
        stored_networks,
        SEARCH_KERNELS,
    output:
        plan.path("proof/{group}/{network}/{chunk}.csv"),
    log:
        log_file("prove/{group}/{network}/{chunk}"),
    benchmark:
        timing_file("prove/{group}/{network}/{chunk}")
    priority: longest_first("prove")
    group:
        packed_if_short("prove")
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("prove"),
        runtime=minutes("prove"),
    params:
        settings=settings("prove", plan.config["supplement"]["proof"]),
    script:
        "../scripts/prove.py"


rule tabulate_supplement_proof:
    """Gather the proofs."""
    input:
        on_real_networks("proof"),
    output:
        figure=reported_table("supplement_proof"),
    log:
        log_file("tabulate/supplement_proof"),
    benchmark:
        timing_file("tabulate/supplement_proof")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_supplement_proof"),
    script:
        "../scripts/tabulate_supplement_proof.py"


rule render_supplement_proof:
    """Draw the table."""
    input:
        table("supplement_proof"),
    output:
        reported_drawings("supplement_proof", "Supplement"),
    log:
        log_file("render/supplement_proof"),
    benchmark:
        timing_file("render/supplement_proof")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("render_supplement_proof", {"titles": REAL_TITLES}),
    script:
        "../scripts/render_supplement_proof.py"
