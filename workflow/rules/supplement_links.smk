LINKS = config["supplement"]["links"]


rule supplement_links:
    """Removed nodes beside as many new links."""
    input:
        drawings("supplement_links"),
        table("supplement_links"),


rule link:
    """Find the best new links beside the best removals."""
    input:
        networks=stored_networks,
        kernels=SEARCH_KERNELS,
        changes=changes("link"),
    output:
        rows=plan.path("links/{group}/{network}/{chunk}.csv"),
        record=record_file("link/{group}/{network}/{chunk}"),
    log:
        log_file("link/{group}/{network}/{chunk}"),
    benchmark:
        timing_file("link/{group}/{network}/{chunk}")
    priority: longest_first(work_of("link"))
    group:
        packed_if_short(work_of("link"))
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(work_of("link")),
        runtime=minutes(work_of("link")),
    params:
        realizations=realizations,
        counts=LINKS["counts"],
        effort=LINKS["effort"],
        code=code_of("experiment.py", "paper.experiments.levers:lever_rows"),
    script:
        "../scripts/experiment.py"


rule tabulate_supplement_links:
    """Gather the results. A bound holds for one network, so each setting has only one."""
    input:
        rows=on_models("links", "link", realizations=1) + on_real_networks("links"),
        changes=changes("tabulate_supplement_links"),
    output:
        figure=reported_table("supplement_links"),
        record=record_file("tabulate/supplement_links"),
    log:
        log_file("tabulate/supplement_links"),
    benchmark:
        timing_file("tabulate/supplement_links")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("tabulate.py", "paper.tables.supplement:links"),
    script:
        "../scripts/tabulate.py"


rule render_supplement_links:
    """Draw the table."""
    input:
        table=table("supplement_links"),
        changes=changes("render_supplement_links"),
    output:
        pdf=plan.path("figures/supplement_links.pdf"),
        png=reported_figure("supplement_links", "Supplement"),
        record=record_file("render/supplement_links"),
    log:
        log_file("render/supplement_links"),
        run=RUN_RECORD,
    benchmark:
        timing_file("render/supplement_links")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        titles=REAL_TITLES,
        code=code_of("render.py", "paper.figures.supplement_links:draw"),
    script:
        "../scripts/render.py"
