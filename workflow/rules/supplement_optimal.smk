LARGE_MODELS = plan.models("figure2", inferred=False)
BESIDE_OPTIMAL = [name for name in plan.config["figure2"]["strategies"] if name != "optimal"]


rule supplement_optimal:
    """The optimal strategy on the networks that were too large for it in the paper."""
    input:
        drawings("supplement_optimal"),
        table("supplement_optimal"),


rule tabulate_supplement_optimal:
    """Gather the first run on each network."""
    input:
        model_runs("figure2", BESIDE_OPTIMAL, LARGE_MODELS),
        model_runs("figure2", ["optimal"], LARGE_MODELS, realizations=1),
        [
            file_runs("real", network, [*FIGURE3_STRATEGIES[network], "optimal"])
            for network in REAL_NETWORKS
            if network in plan.config["figure3"]["without_optimal"]
        ],
    output:
        figure=reported_table("supplement_optimal"),
        runs=table("supplement_optimal_runs"),
    log:
        log_file("tabulate/supplement_optimal"),
    benchmark:
        timing_file("tabulate/supplement_optimal")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_supplement_optimal"),
    script:
        "../scripts/tabulate_supplement_optimal.py"


rule render_supplement_optimal:
    """Draw the table."""
    input:
        table("supplement_optimal"),
    output:
        reported_drawings("supplement_optimal", "Supplement"),
    log:
        log_file("render/supplement_optimal"),
    benchmark:
        timing_file("render/supplement_optimal")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("render_supplement_optimal", {"titles": REAL_TITLES}),
    script:
        "../scripts/render_supplement_optimal.py"
