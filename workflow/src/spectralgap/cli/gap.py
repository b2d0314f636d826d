"""`gap`."""

from json import dumps

from spectralgap.cli import flags
from spectralgap.cli.loading import load, say_what_was_read

EXAMPLES = "gap links.csv", "gap brain.mat --part CIJ --weighted --json"

_DENSE_SIZE = 1200  # up to here one dense solve is quicker than loading the compiled solvers


@flags.reads_a_network
def command(
    source: flags.Source, weighted: flags.Weighted = False, json: flags.Json = False
) -> None:
    """Print a network's size and λ₂."""
    network, facts = load(source, weighted)
    say_what_was_read(facts)
    from spectralgap.spectrum import gap_of

    value = gap_of(network.graph, _DENSE_SIZE)
    if json:
        mean_degree = 2 * facts["edges"] / facts["nodes"]
        print(dumps({**facts, "mean_degree": mean_degree, "lambda2": value}, indent=1))
    else:
        print(f"{network.size_line}\nλ₂ = {value:.10g}")
