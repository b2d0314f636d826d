# Each figure's table holds every plotted number. Its _runs table holds what was averaged.

for figure, (layout, runs) in plan.removal_tables().items():

    rule:
        name:
            f"tabulate_{figure}"
        input:
            runs,
        output:
            figure=reported_table(figure),
            runs=table(f"{figure}_runs"),
        log:
            log_file(f"tabulate/{figure}"),
        benchmark:
            timing_file(f"tabulate/{figure}")
        localrule: True
        conda:
            ENVIRONMENT
        params:
            settings=settings("tabulate_runs", {"layout": layout}),
        script:
            "../scripts/tabulate_runs.py"


for figure, (layout, measurements) in plan.measurement_tables().items():

    rule:
        name:
            f"tabulate_{figure}"
        input:
            measurements,
        output:
            figure=reported_table(figure),
            runs=table(f"{figure}_runs"),
        log:
            log_file(f"tabulate/{figure}"),
        benchmark:
            timing_file(f"tabulate/{figure}")
        localrule: True
        conda:
            ENVIRONMENT
        params:
            settings=settings("tabulate_measurements", layout),
        script:
            "../scripts/tabulate_measurements.py"


rule tabulate_figure4:
    input:
        rewiring=plan.for_each_model("figure4", "rewiring/{}.csv"),
        swaps=plan.for_each_model("figure4", "rewiring/swaps/{}.csv"),
        runs=plan.model_runs("figure4", ["perturbative"]),
    output:
        figure=reported_table("figure4"),
        runs=table("figure4_runs"),
        rewiring=table("figure4_rewiring"),
        swaps=table("figure4_swaps"),
    log:
        log_file("tabulate/figure4"),
    benchmark:
        timing_file("tabulate/figure4")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_rewiring"),
    script:
        "../scripts/tabulate_rewiring.py"
