# What a change of a user's network does for consensus and synchronization.


rule effects:
    """Say what a named change, or each strategy's removal, does for the dynamics."""
    input:
        files=asked_files,
        checked=plan.path("networks/own/{network}.npz"),
        runs=runs_to_measure,
        changes=changes("effects"),
    output:
        answer=plan.path("answers/effects/{network}.json"),
        record=record_file("effects/own/{network}"),
    log:
        log_file("effects/own/{network}"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(work_of("effects")),
        runtime=minutes(work_of("effects")),
    params:
        name=lambda wildcards: plan.label("own", wildcards.network),
        entry=lambda wildcards: plan.reading("own", wildcards.network),
        arguments=asked,
        checksums=checksums_of(asked_files),
        code=code_of("effects.py", with_plots=False),
    script:
        "../scripts/effects.py"


rule tabulate_effects:
    """Gather the measures."""
    input:
        answers=of_each_file("answers/effects/{member}.json"),
        subjects=subjects_file,
        changes=changes("tabulate_effects"),
    output:
        table=reported_table("effects/{network}", table="effects: {network}"),
        summary=plan.path("tables/effects/{network}.txt"),
        record=record_file("tabulate/effects/{network}"),
    log:
        log_file("tabulate/effects/{network}"),
    wildcard_constraints:
        network=ENTRIES,
    localrule: True
    conda:
        ENVIRONMENT
    params:
        options=lambda wildcards: plan.text_options(wildcards.network),
        checksums=checksums_of(subjects_file),
        code=code_of("tabulate.py", "paper.tables.own_networks:answers"),
    script:
        "../scripts/tabulate.py"


rule simulate_effects:
    """Simulate consensus and oscillators before and after the change."""
    input:
        files=asked_files,
        checked=plan.path("networks/own/{network}.npz"),
        runs=runs_to_measure,
        changes=changes("simulate_effects"),
    output:
        picture=plan.path("pictures/effects/{network}.json"),
        record=record_file("simulate_effects/{network}"),
    log:
        log_file("simulate_effects/{network}"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(work_of("effects")),
        runtime=minutes(work_of("effects")),
    params:
        name=lambda wildcards: plan.label("own", wildcards.network),
        entry=lambda wildcards: plan.reading("own", wildcards.network),
        arguments=asked,
        checksums=checksums_of(asked_files),
        code=code_of("simulate_effects.py", with_plots=False),
    script:
        "../scripts/simulate_effects.py"


rule render_effects:
    """Draw both simulations."""
    input:
        picture=plan.path("pictures/effects/{network}.json"),
        changes=changes("render_effects"),
    output:
        pdf=plan.path("figures/effects/{network}.pdf"),
        png=report(
            plan.path("figures/effects/{network}.png"),
            caption="../report/answer.rst",
            category="Your networks",
            labels={"network": "{network}: effects"},
        ),
        record=record_file("render/effects/{network}"),
    log:
        log_file("render/effects/{network}"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("render.py", "paper.figures.answers:draw"),
    script:
        "../scripts/render.py"
