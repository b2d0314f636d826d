rule generate:
    """Store all realizations of one model for one figure, for a user who wants to look at them."""
    input:
        known_model,
    output:
        plan.path("networks/{group,(?!real/|own/)[a-z0-9_]+}/{network}.npz"),
    log:
        log_file("generate/{group}/{network}"),
    benchmark:
        timing_file("generate/{group}/{network}")
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("generate"),
        runtime=minutes("generate"),
    params:
        settings=settings("generate", plan.generation),
    script:
        "../scripts/generate.py"


rule download:
    """Fetch one network's file, and verify its checksum."""
    output:
        plan.path("sources/{group}/{network}"),
    log:
        log_file("download/{group}/{network}"),
    priority: AT_ONCE
    retries: 0
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=checking_names(lambda wildcards: {"arguments": plan.download(**wildcards)}),
    script:
        "../scripts/download.py"


rule largest_component:
    """Read one network's file, keep its largest component, and verify its size."""
    input:
        network_files,
    output:
        plan.path("networks/{group,real|own}/{network}.npz"),
    log:
        log_file("largest_component/{group}/{network}"),
    benchmark:
        timing_file("largest_component/{group}/{network}")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("largest_component", plan.extraction),
    script:
        "../scripts/largest_component.py"


rule connectivity:
    """Count how many draws of a model are connected."""
    output:
        reported_table("connectivity"),
    log:
        log_file("connectivity"),
    benchmark:
        timing_file("connectivity")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("connectivity", {**plan.config["connectivity"], "seed": plan.seed}),
    script:
        "../scripts/connectivity.py"
