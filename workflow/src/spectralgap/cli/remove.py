"""`remove`."""

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from operator import itemgetter
from typing import TYPE_CHECKING, Annotated

from typer import Option

from spectralgap.cli import cohort, flags
from spectralgap.cli.dynamics import Effects
from spectralgap.cli.inquiry import Inquiry, Limits, run_facts
from spectralgap.cli.loading import labels_by_node
from spectralgap.cli.outputs import Answer, Outputs
from spectralgap.cli.terminal import interrupts, note, watching
from spectralgap.errors import InputError
from spectralgap.removal.strategies import BATCH, AnyStrategy, as_strategy
from spectralgap.support.own_code import off_standard_output
from spectralgap.support.plain_data import Facts
from spectralgap.support.plain_text import counted

if TYPE_CHECKING:
    from spectralgap.api.removal import Removal
    from spectralgap.api.subnetwork import Subnetwork
    from spectralgap.problem import Problem

EXAMPLES = (
    "remove links.csv --count 10 --output steps.csv --plot gap.png",
    "remove grid.net --fraction 0.2 --protect Hub,Plant --write-network rest.graphml",
    "remove links.csv --count 5 --certify --effects --draw network.png",
    "remove grid.m --protect-if generator --target 0.05 --certify",
    "remove roads.gr --strategy batch --target 0.01",
)

_REFINED_FACTS = (
    "greedy_strategy",
    "greedy_lambda2",
    "greedy_count",
    "upper_bound",
    "optimal",
    "fewest",
)
_FAR_BELOW_PEAK = 0.1
_CLEARLY_BETTER = 1.01


@flags.reads_a_network
def command(
    sources: flags.Sources,
    strategy: Annotated[
        str | None,
        Option(
            "--strategy",
            "-s",
            help="perturbative, optimal, degree, betweenness, max-degree, max-betweenness, "
            "random; eigenratio or optimal-eigenratio, for λ₂/λ_N; or batch, for very large "
            "networks; or your own function, as FILE.py:NAME. With --refine, the only start.",
            show_default="perturbative",
        ),
    ] = None,
    fraction: flags.Fraction = None,
    count: flags.Count = None,
    target: flags.Target = None,
    protection: flags.Protection = flags.UNPROTECTED,
    refine: Annotated[
        bool,
        Option(
            "--refine",
            help="Search for a better set of that many nodes, or a smaller one for --target.",
        ),
    ] = False,
    certify: Annotated[
        bool, Option("--certify", help="Refine, and prove how far any other set could do better.")
    ] = False,
    effort: Annotated[
        float | None,
        Option(help="Scales the time that --refine and --certify take.", show_default="1"),
    ] = None,
    dynamics: flags.Dynamics = flags.NO_DYNAMICS,
    weighted: flags.Weighted = False,
    seed: flags.Seed = 0,
    *,
    written: flags.Written,
) -> None:
    """Remove nodes in turn, and say what that gains. Ctrl-C keeps the steps so far."""
    inputs = [*sources.files, protection.protect_file, dynamics.frequencies]
    outputs = Outputs.of(inputs, written)
    refine = refine or certify
    chosen = None if strategy is None else off_standard_output(as_strategy(strategy))
    if effort is not None and not refine:
        raise InputError("--effort applies only with --refine")
    if dynamics.effects and sources.is_cohort:
        raise InputError("--effects takes one network; for a cohort, name the nodes to `effects`")
    limits = Limits(fraction, count, target, 1.0 if effort is None else effort)
    unlimited = fraction is None and count is None

    def answer(source: flags.Source) -> Answer:
        from spectralgap.api.removal import as_far_as_possible

        inquiry = Inquiry.of(outputs, source, weighted, seed, protection, dynamics, limits).begin()

        def run(problem: "Problem") -> Answer:
            return _answer(inquiry.asking(problem), chosen, refine, certify, dynamics.effects)

        if not unlimited:
            return run(inquiry.problem)
        seeks_fewest = refine and target is not None
        return as_far_as_possible(
            inquiry.problem if seeks_fewest else inquiry.problem.up_to_half(), run, note
        )

    cohort.deliver(sources, outputs, answer, _combined)


def _combined(answers: cohort.Answers, tidy: Answer) -> Answer:
    figures: dict[str, Callable[[Facts], object]] = {
        "λ₂ before": itemgetter("lambda2_before"),
        "λ₂ after": itemgetter("lambda2_after"),
        "Removed": lambda facts: len(facts["removed"]),
    }
    lines, labels = cohort.by_network(answers, **figures), cohort.node_labels(answers)
    counts = Counter(node for each in answers.values() for node in each.facts["removed"])
    if refusal := cohort.why_not_pooled(answers):
        tidy = cohort.with_notes(tidy, [refusal])
    elif counts:
        often = ", ".join(f"{labels[node]} in {count:,}" for node, count in counts.most_common(10))
        lines += ["", f"Most often removed: {often}"]
    return tidy._replace(lines=lines)


def _answer(
    inquiry: Inquiry, strategy: AnyStrategy | None, refine: bool, certify: bool, effects: bool
) -> Answer:
    result: Removal | Subnetwork
    if refine:
        result, run = _refine(inquiry, strategy, certify)
        more = {key: getattr(result, key) for key in _REFINED_FACTS}
    else:
        result = run = inquiry.remove(strategy or "perturbative")
        more = {}
        if not interrupts.presses and (warning := _decline(inquiry, run)):
            note(warning)
            more["notes"] = [*inquiry.facts["notes"], warning]
    measure = partial(Effects.of, inquiry, result.after) if effects else None
    facts, columns = inquiry.facts | run_facts(run) | more, inquiry.described(run.columns())
    labels = labels_by_node(inquiry.problem.network, run.removed)
    return Answer(
        result.summary(),
        facts,
        columns,
        graph=lambda: result.graph,
        plot=inquiry.curves(run),
        scene=run.scene,
        effects=measure,
        labels=labels,
    )


def _refine(
    inquiry: Inquiry, strategy: AnyStrategy | None, certify: bool
) -> tuple["Subnetwork", "Removal"]:
    """The best set, and the same as a run."""
    from spectralgap.api.subnetwork import Subnetwork

    advice = None if strategy == BATCH or certify else "--strategy batch is far quicker"
    with watching("refining", advice) as progress:
        found = Subnetwork.of(inquiry.problem, strategy, certify, progress)
    if progress.stopped:
        note(f"interrupted: kept the best set so far, of {counted(len(found.removed), 'node')}")
    with watching("ordering") as progress:
        return found, found.as_removal(progress)


def _decline(inquiry: Inquiry, run: "Removal") -> str | None:
    """Say if the run ends low. Batch is quick, so it is run before it is recommended."""
    from spectralgap.api.removal import Removal
    from spectralgap.api.result import gain
    from spectralgap.removal.step_record import reaches

    start, end, peak = run.lambda2[[0, -1, run.best_step]]
    if reaches(end, start) and end >= (1 - _FAR_BELOW_PEAK) * peak:
        return None
    above, name = (peak, "its peak") if reaches(end, start) else (start, "where it started")
    ways = []
    if run.strategy != BATCH:
        # `protect` may lead it astray.
        with suppress(InputError, KeyboardInterrupt), watching(BATCH) as progress:
            other = Removal.of(inquiry.problem.but(target=None), BATCH, progress)
            if other.lambda2[-1] > _CLEARLY_BETTER * end and not progress.stopped:
                ways.append(f"with --strategy batch it ends at {gain(other.lambda2[-1], start)}")
    if run.best_step:
        near = "near" if run.strategy == BATCH else "at"  # its rounds depend on the count
        ways.append(f"with --count {run.best_step} it ends {near} {gain(peak, start)}")
    ways.append("with --refine it searches for the best set of this size")
    fall = f"λ₂ ends {100 * (1 - end / above):.3g}% below {name}"
    return f"{fall}. Run `remove` again: {'; '.join(ways)}"
