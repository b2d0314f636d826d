# The questions that the config asks of a user's networks. Each job calls a public function.
# It reads the network's file, and waits for the stored form only to know that the file can be read.


wildcard_constraints:
    question="best|add|keep|link_scores",


rule ask:
    """Find the best nodes or links of one network of a cohort, or score its links."""
    input:
        files=asked_files,
        checked=plan.path("networks/own/{network}.npz"),
        changes=changes("ask"),
    output:
        answer=plan.path("answers/{question}/{network}.json"),
        record=record_file("ask/{question}/{network}"),
    log:
        log_file("ask/{question}/{network}"),
    wildcard_constraints:
        network=MEMBERS_OF_COHORTS,
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(question_work),
        runtime=minutes(question_work),
    params:
        name=lambda wildcards: plan.label("own", wildcards.network),
        entry=lambda wildcards: plan.reading("own", wildcards.network),
        arguments=asked,
        checksums=checksums_of(asked_files),
        strategy=asked_strategy,
        code=code_of("ask.py", with_plots=False),
    script:
        "../scripts/ask.py"


rule ask_and_draw:
    """The same for a single network, which also gets the data of a drawing."""
    input:
        files=asked_files,
        checked=plan.path("networks/own/{network}.npz"),
        changes=changes("ask_and_draw"),
    output:
        answer=plan.path("answers/{question}/{network}.json"),
        picture=plan.path("pictures/{question}/{network}.json"),
        record=record_file("ask/{question}/{network}"),
    log:
        log_file("ask/{question}/{network}"),
    wildcard_constraints:
        network=SINGLE_NETWORKS,
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(question_work),
        runtime=minutes(question_work),
    params:
        name=lambda wildcards: plan.label("own", wildcards.network),
        entry=lambda wildcards: plan.reading("own", wildcards.network),
        arguments=asked,
        checksums=checksums_of(asked_files),
        strategy=asked_strategy,
        code=code_of("ask.py", with_plots=False),
    script:
        "../scripts/ask.py"


rule tabulate_answers:
    """Gather the answers to one question."""
    input:
        answers=of_each_file("answers/{question}/{member}.json"),
        subjects=subjects_file,
        changes=changes("tabulate_answers"),
    output:
        table=reported_table("{question}/{network}", table="{question}: {network}"),
        summary=plan.path("tables/{question}/{network}.txt"),
        record=record_file("tabulate/{question}/{network}"),
    log:
        log_file("tabulate/{question}/{network}"),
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


rule render_answer:
    """Draw the answer."""
    input:
        picture=plan.path("pictures/{question}/{network}.json"),
        changes=changes("render_answer"),
    output:
        pdf=plan.path("figures/{question}/{network}.pdf"),
        png=report(
            plan.path("figures/{question}/{network}.png"),
            caption="../report/answer.rst",
            category="Your networks",
            labels={"network": "{network}: {question}"},
        ),
        record=record_file("render/{question}/{network}"),
    log:
        log_file("render/{question}/{network}"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("render.py", "paper.figures.answers:draw"),
    script:
        "../scripts/render.py"
