BUDGET = plan.config["supplement"]["budget"]


rule supplement_budget:
    """The best set of nodes for a budget, beside the greedy strategies."""
    input:
        drawings("supplement_budget"),
        table("supplement_budget"),


rule refine:
    """Find the best set for each budget."""
    input:
        networks=stored_networks,
        runs=greedy_runs,
        kernels=SEARCH_KERNELS,
    output:
        plan.path("budget/{group}/{network}/{chunk}.csv"),
    log:
        log_file("refine/{group}/{network}/{chunk}"),
    benchmark:
        timing_file("refine/{group}/{network}/{chunk}")
    priority: longest_first("refine")
    group:
        packed_if_short("refine")
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("refine"),
        runtime=minutes("refine"),
    params:
        settings=settings("refine", on_a_chunk(BUDGET)),
    script:
        "../scripts/refine.py"


rule tabulate_supplement_budget:
    """Average the gains."""
    input:
        on_models("budget", "refine", BUDGET["realizations"]),
        on_real_networks("budget"),
    output:
        figure=reported_table("supplement_budget"),
        runs=table("supplement_budget_runs"),
    log:
        log_file("tabulate/supplement_budget"),
    benchmark:
        timing_file("tabulate/supplement_budget")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_supplement_budget"),
    script:
        "../scripts/tabulate_supplement_budget.py"


rule render_supplement_budget:
    """Draw the table."""
    input:
        table("supplement_budget"),
    output:
        reported_drawings("supplement_budget", "Supplement"),
    log:
        log_file("render/supplement_budget"),
    benchmark:
        timing_file("render/supplement_budget")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings(
            "render_supplement_budget", {"titles": REAL_TITLES}, section={"budget": BUDGET}
        ),
    script:
        "../scripts/render_supplement_budget.py"
