"""`gap`."""

from operator import itemgetter

from spectralgap.cli import cohort, flags
from spectralgap.cli.loading import load, say_what_was_read
from spectralgap.cli.outputs import Answer, Outputs

EXAMPLES = (
    "gap links.csv",
    "gap brain.mat --part CIJ --weighted --json",
    "gap subjects.npy --slice all --density 0.2 --output gaps.csv",
)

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
        from spectralgap.spectrum import gap_of

        value = gap_of(network.graph, _DENSE_SIZE)
        facts |= {"mean_degree": 2 * facts["edges"] / facts["nodes"], "lambda2": value}
        columns = {key: [facts[key]] for key in ("nodes", "edges", "mean_degree", "lambda2")}
        return Answer([network.size_line, f"λ₂ = {value:.10g}"], facts, columns, rows_key=None)

    def combined(answers: cohort.Answers, tidy: Answer) -> Answer:
        return tidy._replace(lines=cohort.by_network(answers, **{"λ₂": itemgetter("lambda2")}))

    cohort.deliver(sources, Outputs(sources.files, json, output), answer, combined)
