BUDGET = config["supplement"]["budget"]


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
        changes=changes("refine"),
    output:
        rows=plan.path("budget/{group}/{network}/{chunk}.csv"),
        record=record_file("refine/{group}/{network}/{chunk}"),
    log:
        log_file("refine/{group}/{network}/{chunk}"),
    benchmark:
        timing_file("refine/{group}/{network}/{chunk}")
    priority: longest_first(work_of("refine"))
    group:
        packed_if_short(work_of("refine"))
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(work_of("refine")),
        runtime=minutes(work_of("refine")),
    params:
        realizations=realizations,
        fractions=BUDGET["fractions"],
        effort=BUDGET["effort"],
        code=code_of("experiment.py", "paper.experiments.budget:budget_rows"),
    script:
        "../scripts/experiment.py"


rule tabulate_supplement_budget:
    """Average the gains."""
    input:
        rows=on_models("budget", "refine", BUDGET["realizations"]) + on_real_networks("budget"),
        changes=changes("tabulate_supplement_budget"),
    output:
        figure=reported_table("supplement_budget"),
        runs=table("supplement_budget_runs"),
        record=record_file("tabulate/supplement_budget"),
    log:
        log_file("tabulate/supplement_budget"),
    benchmark:
        timing_file("tabulate/supplement_budget")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("tabulate.py", "paper.tables.supplement:budget"),
    script:
        "../scripts/tabulate.py"


rule render_supplement_budget:
    """Draw the table."""
    input:
        table=table("supplement_budget"),
        changes=changes("render_supplement_budget"),
    output:
        pdf=plan.path("figures/supplement_budget.pdf"),
        png=reported_figure("supplement_budget", "Supplement"),
        record=record_file("render/supplement_budget"),
    log:
        log_file("render/supplement_budget"),
        run=RUN_RECORD,
    benchmark:
        timing_file("render/supplement_budget")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        titles=REAL_TITLES,
        caption={"budget": BUDGET},
        code=code_of("render.py", "paper.figures.supplement_budget:draw"),
    script:
        "../scripts/render.py"
