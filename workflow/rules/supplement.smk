rule supplement:
    """What the paper mentions without showing, or could not compute."""
    input:
        [built(name) + [table(name)] for name in plan.supplements()],
        pages_if_built,


rule refine:
    """Find the best set for each budget, on one model's realizations or one real network."""
    input:
        networks=plan.path("networks/{group}/{network}.npz"),
        runs=lambda wildcards: plan.greedy_runs(**wildcards),
        kernels=compiled("search"),
    output:
        plan.path("budget/{group}/{network}.csv"),
    log:
        log_file("refine/{group}/{network}"),
    benchmark:
        timing_file("refine/{group}/{network}")
    priority: longest_first("refine")
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("refine"),
        runtime=minutes("refine"),
    params:
        settings=settings("refine", plan.config["supplement"]["budget"]),
    script:
        "../scripts/refine.py"


rule tabulate_supplement_budget:
    input:
        plan.models_and_real("budget"),
    output:
        figure=reported_table("supplement_budget"),
        runs=table("supplement_budget_runs"),
    log:
        log_file("tabulate/supplement_budget"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_budget"),
    script:
        "../scripts/tabulate_budget.py"


rule prove:
    """Find and certify the best set for a few small budgets, on one real network."""
    input:
        plan.path("networks/{group}/{network}.npz"),
        compiled("search"),
    output:
        plan.path("proof/{group}/{network}.csv"),
    log:
        log_file("prove/{group}/{network}"),
    benchmark:
        timing_file("prove/{group}/{network}")
    priority: longest_first("prove")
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
    input:
        plan.for_each_real("proof"),
    output:
        figure=reported_table("supplement_proof"),
    log:
        log_file("tabulate/supplement_proof"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_proof"),
    script:
        "../scripts/tabulate_proof.py"


rule simulate:
    """Simulate consensus, oscillators and voters along a removal, on one model or real network."""
    input:
        plan.path("networks/{group}/{network}.npz"),
        compiled("solvers"),
    output:
        plan.path("dynamics/{group}/{network}.csv"),
    log:
        log_file("simulate/{group}/{network}"),
    benchmark:
        timing_file("simulate/{group}/{network}")
    priority: longest_first("simulate")
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("simulate"),
        runtime=minutes("simulate"),
    params:
        settings=settings("simulate", plan.config["supplement"]["dynamics"]),
    script:
        "../scripts/simulate.py"


rule tabulate_supplement_dynamics:
    input:
        plan.models_and_real("dynamics"),
    output:
        figure=reported_table("supplement_dynamics"),
        runs=table("supplement_dynamics_runs"),
        findings=reported_table("supplement_dynamics_findings"),
    log:
        log_file("tabulate/supplement_dynamics"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_dynamics"),
    script:
        "../scripts/tabulate_dynamics.py"


rule tabulate_supplement_locking:
    input:
        plan.for_each_real("dynamics"),
    output:
        figure=reported_table("supplement_locking"),
    log:
        log_file("tabulate/supplement_locking"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_locking"),
    script:
        "../scripts/tabulate_locking.py"


rule link:
    """Find the best new links beside the best removals, on one model or real network."""
    input:
        plan.path("networks/{group}/{network}.npz"),
        compiled("search"),
    output:
        plan.path("links/{group}/{network}.csv"),
    log:
        log_file("link/{group}/{network}"),
    benchmark:
        timing_file("link/{group}/{network}")
    priority: longest_first("link")
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("link"),
        runtime=minutes("link"),
    params:
        settings=settings("link", plan.config["supplement"]["links"]),
    script:
        "../scripts/link.py"


rule tabulate_supplement_links:
    input:
        plan.models_and_real("links"),
    output:
        figure=reported_table("supplement_links"),
    log:
        log_file("tabulate/supplement_links"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_links"),
    script:
        "../scripts/tabulate_links.py"
