PROOF = config["supplement"]["proof"]


rule supplement_proof:
    """How far the greedy strategies are from the proved best set."""
    input:
        drawings("supplement_proof"),
        table("supplement_proof"),


rule prove:
    """Find and certify the best set for a few small budgets, on one real network."""
    input:
        networks=stored_networks,
        kernels=SEARCH_KERNELS,
        changes=changes("prove"),
    output:
        rows=plan.path("proof/{group}/{network}/{chunk}.csv"),
        record=record_file("prove/{group}/{network}/{chunk}"),
    log:
        log_file("prove/{group}/{network}/{chunk}"),
    benchmark:
        timing_file("prove/{group}/{network}/{chunk}")
    priority: longest_first(work_of("prove"))
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(work_of("prove")),
        runtime=minutes(work_of("prove")),
    params:
        realizations=realizations,
        counts=PROOF["counts"],
        effort=PROOF["effort"],
        code=code_of("experiment.py", "paper.experiments.proof:proof_rows"),
    script:
        "../scripts/experiment.py"


rule tabulate_supplement_proof:
    """Gather the proofs."""
    input:
        rows=on_real_networks("proof"),
        changes=changes("tabulate_supplement_proof"),
    output:
        figure=reported_table("supplement_proof"),
        record=record_file("tabulate/supplement_proof"),
    log:
        log_file("tabulate/supplement_proof"),
    benchmark:
        timing_file("tabulate/supplement_proof")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("tabulate.py", "paper.tables.supplement:proof"),
    script:
        "../scripts/tabulate.py"


rule render_supplement_proof:
    """Draw the table."""
    input:
        table=table("supplement_proof"),
        changes=changes("render_supplement_proof"),
    output:
        pdf=plan.path("figures/supplement_proof.pdf"),
        png=reported_figure("supplement_proof", "Supplement"),
        record=record_file("render/supplement_proof"),
    log:
        log_file("render/supplement_proof"),
        run=RUN_RECORD,
    benchmark:
        timing_file("render/supplement_proof")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        titles=REAL_TITLES,
        code=code_of("render.py", "paper.figures.supplement_proof:draw"),
    script:
        "../scripts/render.py"
