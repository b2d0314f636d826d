rule rewire:
    """Rewire the first realization of one model, with each kind of move."""
    input:
        plan.path("networks/figure4/{network}.npz"),
    output:
        moves=plan.path("rewiring/{network}.csv"),
        swaps=plan.path("rewiring/swaps/{network}.csv"),
    log:
        log_file("rewire/figure4/{network}"),
    benchmark:
        timing_file("rewire/figure4/{network}")
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("rewire"),
        runtime=minutes("rewire"),
    params:
        settings=settings("rewire", {"steps": plan.config["figure4"]["rewired_links"]}),
    script:
        "../scripts/rewire.py"
