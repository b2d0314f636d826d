REWIRED = [
    f"{model}/{chunk}"
    for model in plan.models("figure4")
    for chunk in plan.chunks("figure4", model, "rewire")
]


rule figure4:
    """Figure 4: rewiring beside removal."""
    input:
        drawings("figure4"),
        table("figure4"),


rule rewire:
    """Rewire model networks, with each kind of move."""
    input:
        networks=stored_networks,
        changes=changes("rewire"),
    output:
        moves=plan.path("rewiring/{group}/{network}/{chunk}/moves.csv"),
        swaps=plan.path("rewiring/{group}/{network}/{chunk}/swaps.csv"),
        record=record_file("rewire/{group}/{network}/{chunk}"),
    log:
        log_file("rewire/{group}/{network}/{chunk}"),
    benchmark:
        timing_file("rewire/{group}/{network}/{chunk}")
    priority: longest_first(work_of("rewire"))
    group:
        packed_if_short(work_of("rewire"))
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(work_of("rewire")),
        runtime=minutes(work_of("rewire")),
    params:
        realizations=realizations,
        steps=config["figure4"]["rewired_links"],
        code=code_of("rewire.py"),
    script:
        "../scripts/rewire.py"


rule tabulate_figure4:
    """Set one rewiring beside the mean of the removals, as the paper does. List the ends of all."""
    input:
        runs=model_runs("figure4", ["perturbative"]),
        rewiring=expand(plan.path("rewiring/figure4/{chunk}/moves.csv"), chunk=REWIRED),
        swaps=expand(plan.path("rewiring/figure4/{chunk}/swaps.csv"), chunk=REWIRED),
        changes=changes("tabulate_figure4"),
    output:
        figure=reported_table("figure4"),
        runs=table("figure4_runs"),
        rewiring=table("figure4_rewiring"),
        swaps=table("figure4_swaps"),
        gains=table("figure4_gains"),
        record=record_file("tabulate/figure4"),
    log:
        log_file("tabulate/figure4"),
    benchmark:
        timing_file("tabulate/figure4")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("tabulate.py", "paper.tables.figure4:tabulate"),
    script:
        "../scripts/tabulate.py"


rule render_figure4:
    """Draw the table."""
    input:
        table=table("figure4"),
        changes=changes("render_figure4"),
    output:
        pdf=plan.path("figures/figure4.pdf"),
        png=reported_figure("figure4", "Figures"),
        record=record_file("render/figure4"),
    log:
        log_file("render/figure4"),
        run=RUN_RECORD,
    benchmark:
        timing_file("render/figure4")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        markers=config["published"],
        caption=caption_settings("figure4"),
        code=code_of("render.py", "paper.figures.figure4:draw"),
    script:
        "../scripts/render.py"
