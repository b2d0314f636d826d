"""`gap`."""

from operator import itemgetter

from spectralgap.cli import cohort, flags
from spectralgap.cli.loading import labels_by_node, load, say_what_was_read
from spectralgap.cli.outputs import Answer, Outputs
from spectralgap.cli.terminal import note

EXAMPLES = (
    "gap links.csv",
    "gap brain.mat --part CIJ --weighted --json",
    "gap subjects.npy --slice all --density 0.2 --output gaps.csv",
)

_COLUMNS = "nodes", "edges", "mean_degree", "lambda2", "participation", "weak_node"
_DENSE_SIZE = 1200  # up to here one dense solve is quicker than loading the compiled solvers


@flags.reads_a_network
def command(
    sources: flags.Sources,
    weighted: flags.Weighted = False,
    output: flags.Output = None,
    json: flags.Json = False,
) -> None:
    """Print a network's size and λ₂."""

    def answer(source: flags.Source) -> Answer:
        network, facts = load(source, weighted)
        say_what_was_read(facts)
        from spectralgap.spectrum.localization import localized_gap

        facts["mean_degree"] = 2 * facts["edges"] / facts["nodes"]
        facts["lambda2"], localization = localized_gap(network, _DENSE_SIZE)
        facts |= localization._asdict()
        for text in localization.notes(network):
            facts["notes"].append(text)
            if not sources.is_cohort:
                note(text)
        lines = [network.size_line, f"λ₂ = {facts['lambda2']:.10g}"]
        columns = {key: [facts[key]] for key in _COLUMNS}
        labels = labels_by_node(network, [localization.weak_node])
        return Answer(lines, facts, columns, rows_key=None, labels=labels)

    def combined(answers: cohort.Answers, tidy: Answer) -> Answer:
        figures = {"λ₂": itemgetter("lambda2"), "Participation": itemgetter("participation")}
        tidy = cohort.with_notes(tidy, cohort.weak_node_notes(answers))
        return tidy._replace(lines=cohort.by_network(answers, **figures))

    cohort.deliver(sources, Outputs(sources.files, json, output), answer, combined)
