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
    output:
        plan.path("links/{group}/{network}/{chunk}.csv"),
    log:
        log_file("link/{group}/{network}/{chunk}"),
    benchmark:
        timing_file("link/{group}/{network}/{chunk}")
    priority: longest_first("link")
    group:
        packed_if_short("link")
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("link"),
        runtime=minutes("link"),
    params:
        settings=settings("link", on_a_chunk(plan.config["supplement"]["links"])),
    script:
        "../scripts/link.py"


rule tabulate_supplement_links:
    """Gather the results. A bound holds for one network, so each setting has only one."""
    input:
        on_models("links", "link", realizations=1),
        on_real_networks("links"),
    output:
        figure=reported_table("supplement_links"),
    log:
        log_file("tabulate/supplement_links"),
    benchmark:
        timing_file("tabulate/supplement_links")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_supplement_links"),
    script:
        "../scripts/tabulate_supplement_links.py"


rule render_supplement_links:
    """Draw the table."""
    input:
        table("supplement_links"),
    output:
        reported_drawings("supplement_links", "Supplement"),
    log:
        log_file("render/supplement_links"),
    benchmark:
        timing_file("render/supplement_links")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("render_supplement_links", {"titles": REAL_TITLES}),
    script:
        "../scripts/render_supplement_links.py"
