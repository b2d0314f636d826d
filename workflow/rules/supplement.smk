# What the paper mentions without showing, or could not compute.

# The folder as Snakemake has it, which a module's prefix or a storage moves.
RESULTS = records.results_folder(rules.connectivity.output.record)
STATED_MODELS = plan.models("figure1", inferred=False)


include: "inputs/supplement.smk"
include: "supplement_strategies.smk"
include: "supplement_eigenratio.smk"
include: "supplement_optimal.smk"
include: "supplement_choice.smk"
include: "supplement_budget.smk"
include: "supplement_proof.smk"
include: "supplement_dynamics.smk"
include: "supplement_locking.smk"
include: "supplement_links.smk"


SUPPLEMENTS = {
    "supplement_strategies": Supplement(
        rules.tabulate_supplement_strategies.output.figure, "strategies"
    ),
    "supplement_eigenratio": Supplement(rules.tabulate_supplement_eigenratio.output.figure),
    "supplement_optimal": Supplement(rules.tabulate_supplement_optimal.output.figure),
    "supplement_choice": Supplement(rules.tabulate_supplement_choice.output.figure),
    "supplement_budget": Supplement(rules.tabulate_supplement_budget.output.figure, "budget"),
    "supplement_proof": Supplement(rules.tabulate_supplement_proof.output.figure, "proof"),
    "supplement_dynamics": Supplement(
        rules.tabulate_supplement_dynamics.output.findings, "dynamics"
    ),
    "supplement_locking": Supplement(rules.tabulate_supplement_locking.output.figure, "dynamics"),
    "supplement_links": Supplement(rules.tabulate_supplement_links.output.figure, "links"),
}
REPORTED_SUPPLEMENTS = reported_supplements()


rule supplement:
    """All nine supplementary figures. The claims and the article follow, if they are built."""
    input:
        [[drawings(name), table(name)] for name in SUPPLEMENTS],
        [plan.path(page) for page in ("claims.csv", "article.pdf") if is_built(page)],
