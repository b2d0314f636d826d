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
        stored_networks,
    output:
        moves=plan.path("rewiring/{group}/{network}/{chunk}/moves.csv"),
        swaps=plan.path("rewiring/{group}/{network}/{chunk}/swaps.csv"),
    log:
        log_file("rewire/{group}/{network}/{chunk}"),
    benchmark:
        timing_file("rewire/{group}/{network}/{chunk}")
    priority: longest_first("rewire")
    group:
        packed_if_short("rewire")
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("rewire"),
        runtime=minutes("rewire"),
    params:
        settings=settings("rewire", with_networks(steps=plan.config["figure4"]["rewired_links"])),
    script:
        "../scripts/rewire.py"


rule tabulate_figure4:
    """Set one rewiring beside the mean of the removals, as the paper does. List the ends of all."""
    input:
        runs=model_runs("figure4", ["perturbative"]),
        rewiring=expand(plan.path("rewiring/figure4/{chunk}/moves.csv"), chunk=REWIRED),
        swaps=expand(plan.path("rewiring/figure4/{chunk}/swaps.csv"), chunk=REWIRED),
    output:
        figure=reported_table("figure4"),
        runs=table("figure4_runs"),
        rewiring=table("figure4_rewiring"),
        swaps=table("figure4_swaps"),
        gains=table("figure4_gains"),
    log:
        log_file("tabulate/figure4"),
    benchmark:
        timing_file("tabulate/figure4")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_figure4"),
    script:
        "../scripts/tabulate_figure4.py"


rule render_figure4:
    """Draw the table."""
    input:
        table("figure4"),
    output:
        reported_drawings("figure4", "Figures"),
    log:
        log_file("render/figure4"),
    benchmark:
        timing_file("render/figure4")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("render_figure4", MARKERS, section=caption_settings("figure4")),
    script:
        "../scripts/render_figure4.py"
