# Where networks come from: a model, or a file.


rule generate:
    """Draw a block of one model's realizations, at one mean degree."""
    input:
        changes=changes("generate"),
    output:
        networks=plan.path("networks/{group}/{network}/{chunk}.npz"),
        record=record_file("generate/{group}/{network}/{chunk}"),
    log:
        log_file("generate/{group}/{network}/{chunk}"),
    benchmark:
        timing_file("generate/{group}/{network}/{chunk}")
    wildcard_constraints:
        group=one_of(model_sections(config)),
        network=one_of(plan.model_names),
        chunk=chunks.PATTERN,
    priority: AT_ONCE
    group:
        packed_if_short(work_of("generate"), "generate")
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(work_of("generate")),
        runtime=minutes(work_of("generate")),
    params:
        model=lambda wildcards: plan.model(wildcards.network),
        nodes=lambda wildcards: config[wildcards.group]["nodes"],
        mean_degree=lambda wildcards: chunks.Chunk.named(wildcards.chunk).mean_degree,
        realizations=realizations,
        seed=config["seed"],
        by_name=by_name("generate"),
        code=code_of("generate.py"),
    script:
        "../scripts/generate.py"


rule gather_networks:
    """Put all networks of one model and figure into one file, for a user who wants to open them."""
    input:
        blocks=all_blocks,
        changes=changes("gather_networks"),
    output:
        networks=plan.path("networks/{group}/{network}.npz"),
        record=record_file("gather_networks/{group}/{network}"),
    log:
        log_file("gather_networks/{group}/{network}"),
    wildcard_constraints:
        group=one_of(model_sections(config)),
        network=one_of(plan.model_names),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        realizations=lambda wildcards: config[wildcards.group]["realizations"],
        code=code_of("gather_networks.py"),
    script:
        "../scripts/gather_networks.py"


rule download:
    """Fetch one network's file, and verify its checksum."""
    input:
        changes=changes("download"),
    output:
        file=plan.path("sources/{group}/{network}"),
        record=record_file("download/{group}/{network}"),
    log:
        log_file("download/{group}/{network}"),
    priority: AT_ONCE
    retries: 0
    localrule: True
    conda:
        ENVIRONMENT
    params:
        entry=lambda wildcards: plan.download(wildcards.group, wildcards.network),
    script:
        "../scripts/download.py"


rule largest_component:
    """Read one network's file, keep its largest component, and verify its size."""
    input:
        files=source_files,
        changes=changes("largest_component"),
    output:
        networks=plan.path("networks/{group}/{network}.npz"),
        record=record_file("largest_component/{group}/{network}"),
    log:
        log_file("largest_component/{group}/{network}"),
    benchmark:
        timing_file("largest_component/{group}/{network}")
    wildcard_constraints:
        group="real|own",
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        name=lambda wildcards: plan.label(wildcards.group, wildcards.network),
        entry=lambda wildcards: plan.reading(wildcards.group, wildcards.network),
        seed=config["seed"],
        checksums=checksums_of(source_files),
        code=code_of("largest_component.py"),
    script:
        "../scripts/largest_component.py"


rule connectivity:
    """Count how many draws of a model are connected."""
    input:
        changes=changes("connectivity"),
    output:
        rows=reported_table("connectivity"),
        record=record_file("connectivity"),
    log:
        log_file("connectivity"),
        run=RUN_RECORD,
    benchmark:
        timing_file("connectivity")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        model=config["connectivity"]["model"],
        nodes=config["connectivity"]["nodes"],
        mean_degree=config["connectivity"]["mean_degree"],
        draws=config["connectivity"]["draws"],
        seed=config["seed"],
        by_name=by_name("connectivity"),
        code=code_of("experiment.py", "paper.experiments.connectivity:count_connected"),
    script:
        "../scripts/experiment.py"
