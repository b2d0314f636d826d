# The questions that the config asks of a user's networks. Each job calls a public function.


wildcard_constraints:
    question="best|add|keep|link_scores",


rule ask:
    """Find the best nodes or links of one network of a cohort, or score its links."""
    input:
        asked_files,
    output:
        answer=plan.path("answers/{question}/{network}.json"),
    log:
        log_file("ask/{question}/{network}"),
    wildcard_constraints:
        network=MEMBERS_OF_COHORTS,
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("{question}", own_size),
        runtime=minutes("{question}", own_size),
    params:
        settings=settings("ask", question_settings),
    script:
        "../scripts/ask.py"


use rule ask as ask_and_draw with:
    output:
        answer=plan.path("answers/{question}/{network}.json"),
        pdf=plan.path("figures/{question}/{network}.pdf"),
        png=report(
            plan.path("figures/{question}/{network}.png"),
            caption="../report/answer.rst",
            category="Your networks",
            labels={"network": "{network}: {question}"},
        ),
    wildcard_constraints:
        network=SINGLE_NETWORKS,


rule tabulate_answers:
    """Gather the answers to one question."""
    input:
        answers=answers_of_each_file,
        subjects=subjects_file,
    output:
        table=reported_table("{question}/{network}", table="{question}: {network}"),
        summary=plan.path("tables/{question}/{network}.txt"),
    log:
        log_file("tabulate/{question}/{network}"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_answers", lambda network, **_: plan.text_options(network)),
    script:
        "../scripts/tabulate_answers.py"


rule effects:
    """Say what a named change, or each strategy's removal, does for the dynamics."""
    input:
        files=asked_files,
        runs=runs_to_measure,
    output:
        plan.path("answers/effects/{network}.json"),
    log:
        log_file("effects/own/{network}"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("effects", own_size),
        runtime=minutes("effects", own_size),
    params:
        settings=settings("effects", question_settings),
    script:
        "../scripts/effects.py"


use rule tabulate_answers as tabulate_effects with:
    output:
        table=reported_table("effects/{network}", table="effects: {network}"),
        summary=plan.path("tables/effects/{network}.txt"),
    log:
        log_file("tabulate/effects/{network}"),
    localrule: True  # `use rule` does not pass it on


rule render_effects:
    """Simulate consensus and oscillators before and after the change, and draw both."""
    input:
        files=asked_files,
        runs=runs_to_measure,
    output:
        plan.path("figures/effects/{network}.pdf"),
        report(
            plan.path("figures/effects/{network}.png"),
            caption="../report/answer.rst",
            category="Your networks",
            labels={"network": "{network}: effects"},
        ),
    log:
        log_file("render/effects/{network}"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("effects", own_size),
        runtime=minutes("effects", own_size),
    params:
        settings=settings("render_effects", question_settings),
    script:
        "../scripts/render_effects.py"
