"""A command's problem, with what is known of its file, and the runs that commands share."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, astuple, dataclass, replace
from typing import TYPE_CHECKING

from spectralgap.cli.flags import NO_DYNAMICS, UNPROTECTED, Dynamics, Protection, Source
from spectralgap.cli.loading import named_nodes, read_options, say_what_was_read
from spectralgap.cli.outputs import Outputs
from spectralgap.cli.terminal import note, watching
from spectralgap.errors import whole_number
from spectralgap.removal.strategies import BATCH, AnyStrategy
from spectralgap.support.arguments import (
    check_effort,
    check_target,
    unused_fraction_note,
)
from spectralgap.support.plain_data import Facts
from spectralgap.support.plain_text import counted

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from spectralgap.api.removal import Removal
    from spectralgap.api.result import Result
    from spectralgap.problem import Problem


@dataclass(frozen=True)
class Limits:
    """How far a command may go."""

    fraction: float | None = 0
    count: int | None = None
    target: float | None = None
    effort: float = 1.0


_NO_REMOVAL = Limits()


@dataclass(frozen=True)
class Inquiry:
    problem: "Problem"
    facts: Facts
    """Those that lead the JSON result."""
    frequencies: dict[str, float] | str | None
    balance: str | None
    title: str

    @classmethod
    def of(
        cls,
        outputs: Outputs,
        source: Source,
        weighted: bool,
        seed: int,
        protection: Protection = UNPROTECTED,
        dynamics: Dynamics = NO_DYNAMICS,
        limits: Limits = _NO_REMOVAL,
        whole: bool = False,
        attributes: bool = False,
    ) -> "Inquiry":
        """What can be checked without the file is checked before it is read."""
        whole_number("seed", seed)
        check_target(limits.target)
        check_effort(limits.effort)
        network, facts = outputs.load(source, weighted, whole, attributes)
        from spectralgap.io.nodes.files import read_frequencies
        from spectralgap.io.protection import protected_by
        from spectralgap.problem import Problem

        frequencies, balance = dynamics.frequencies, dynamics.balance
        named, conditions, file = astuple(protection)
        marked, notes = protected_by(network, conditions, file, source.encoding, balance)
        spared = network.named(marked) + list(named_nodes(network, named, "node to protect"))
        problem = Problem.of(
            network, protect=spared, seed=seed, **asdict(limits), check_connected=False
        )
        if conditions or file:
            notes.append(f"protected {problem.protected.sum():,} of {len(marked):,} nodes")
        if unused := unused_fraction_note(limits.fraction, limits.count):
            notes.append(unused)
        facts["notes"] += notes
        reading = facts["notes"], read_options(source)
        own = None if frequencies is None else read_frequencies(frequencies, network, *reading)
        if balance is not None:
            from spectralgap.dynamics.frequencies import Frequencies

            Frequencies.of(problem, own, balance)  # so that a refusal comes before the work
        return cls(problem, {**facts, "seed": seed}, own, balance, source.file.name)

    def asking(self, problem: "Problem", notes: Sequence[str] = ()) -> "Inquiry":
        facts = self.facts | {"notes": [*self.facts["notes"], *notes]}
        return replace(self, problem=problem, facts=facts)

    def curves(self, *results: "Result") -> Callable[[], "Figure"]:
        def draw() -> "Figure":
            from spectralgap.plots.single import curves

            return curves(self.title, [result.plot for result in results])

        return draw

    def begin(self) -> "Inquiry":
        say_what_was_read(self.facts)
        return self

    def described(self, columns: Facts) -> Facts:
        from spectralgap.graph.node_data import with_node_data

        return with_node_data(self.problem.network, columns)

    def remove(self, strategy: AnyStrategy) -> "Removal":
        from spectralgap.api.removal import Removal

        advice = (
            None if strategy == BATCH else "--strategy batch is far quicker, and nearly as good"
        )
        with watching(str(strategy), advice) as progress:
            run = Removal.of(self.problem, strategy, progress)
        if progress.stopped:
            note(f"interrupted: kept {len(run.removed):,} of {counted(self.problem.count, 'step')}")
        if skipped := len(run.cut_vertex_steps):
            note(f"{strategy}: passed over a cut vertex at {counted(skipped, 'step')}")
        return run


def run_facts(run: "Removal") -> Facts:
    return {
        "strategy": run.strategy,
        "removed": run.removed,
        "removed_totals": run.removed_totals,
        "lambda2": run.lambda2.tolist(),
        "lambda2_before": run.lambda2[0],
        "lambda2_after": run.lambda2[-1],
        "best_step": run.best_step,
        "best_lambda2": run.lambda2[run.best_step],
        "target": run.target,
        "reached": run.reached,
        "repeated_steps": run.repeated_steps,
        "cut_vertex_steps": run.cut_vertex_steps,
    }
