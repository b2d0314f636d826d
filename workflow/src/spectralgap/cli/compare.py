"""`compare`."""

from contextlib import suppress
from typing import Annotated

from typer import Option

from spectralgap.cli import flags
from spectralgap.cli.inquiry import Inquiry, Limits, run_facts
from spectralgap.cli.loading import listed
from spectralgap.cli.outputs import Answer, Outputs
from spectralgap.cli.terminal import interrupts, note
from spectralgap.removal.strategies import AnyStrategy, as_strategy
from spectralgap.support.own_code import off_standard_output
from spectralgap.support.plain_data import Columns

EXAMPLES = "compare links.csv --plot gap.png", "compare links.csv -s degree,random"


@flags.reads_a_network
def command(
    source: flags.Source,
    strategies: Annotated[
        list[str] | None,
        Option(
            "--strategies",
            "--strategy",
            "-s",
            help="By default the paper's four, less the slow ones; on large networks also batch. "
            "Name your own as FILE.py:NAME.",
            metavar="A,B",
        ),
    ] = None,
    fraction: flags.Fraction = None,
    count: flags.Count = None,
    protection: flags.Protection = flags.UNPROTECTED,
    weighted: flags.Weighted = False,
    seed: flags.Seed = 0,
    output: flags.Output = None,
    plot: flags.Plot = None,
    json: flags.Json = False,
) -> None:
    """Run several strategies: one table, one plot."""
    outputs = Outputs([*source.files, protection.protect_file], json, output, plot)
    asked = [
        off_standard_output(as_strategy(name)) for text in strategies or () for name in listed(text)
    ]
    inquiry = Inquiry.of(
        outputs, source, weighted, seed, protection, limits=Limits(fraction, count)
    )
    from spectralgap.api.comparison import chosen_strategies, outcome
    from spectralgap.api.removal import Removal, as_far_as_possible

    has_budget = fraction is not None or count is not None
    if not has_budget:
        inquiry = inquiry.asking(inquiry.problem.up_to_half())

    def removal(strategy: AnyStrategy) -> Removal:
        if has_budget:
            return inquiry.remove(strategy)
        return as_far_as_possible(
            inquiry.problem, lambda part: inquiry.asking(part).remove(strategy), note
        )

    names, notes = chosen_strategies(inquiry.problem, asked)
    inquiry.begin()
    for text in notes:
        note(text)
    runs = [removal(names[0])]
    with suppress(KeyboardInterrupt):
        runs.extend(removal(name) for name in names[1:] if not interrupts.presses)

    width = max(16, *(len(run.strategy) for run in runs))
    line = f"{{:<{width}}}{{:>9}}{{:>13}}{{:>13}}{{:>13}}{{:>11}}".format
    lines = [
        f"{inquiry.problem.network.size_line}, λ₂ = {runs[0].lambda2[0]:.6g}",
        "",
        line("Strategy", "Removed", "Final λ₂", "Mean λ₂", "Best λ₂", "Best stop"),
    ]
    columns: Columns = {}
    for run in runs:
        removed, *gaps, best_step = outcome(run).values()
        lines.append(line(run.strategy, removed, *map("{:.6g}".format, gaps), best_step))
        for title, cells in {"strategy": [run.strategy] * len(run.steps), **run.columns()}.items():
            columns.setdefault(title, []).extend(cells)
    facts = {**inquiry.facts, "runs": [run_facts(run) for run in runs]}
    outputs.deliver(Answer(lines, facts, inquiry.described(columns), plot=inquiry.curves(*runs)))
