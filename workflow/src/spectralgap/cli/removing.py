"""`remove`, `remove --refine` and `compare`."""

import sys
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from spectralgap.cli.flags import Source
from spectralgap.cli.measuring import listed, load, size_line
from spectralgap.cli.outputs import Outputs
from spectralgap.cli.terminal import INTERRUPTED, note, watching
from spectralgap.errors import InputError
from spectralgap.io.links import counted
from spectralgap.network import Network
from spectralgap.refine import best_subnetwork
from spectralgap.removal import Removal, remove_nodes
from spectralgap.sequence import removal_count
from spectralgap.strategies import PAPERS_FOUR, strategy_named

_NAMES_SHOWN = 10
_COMPARED_UP_TO = {"optimal": 1500, "betweenness": 8000}  # nodes; each then takes under a minute


@dataclass(frozen=True)
class Task:
    name: str
    network: Network
    facts: dict[str, Any]
    count: int
    protect: list[str]
    seed: int

    @classmethod
    def of(
        cls,
        source: Source,
        weighted: bool,
        fraction: float | None,
        count: int | None,
        protect: list[str] | None,
        seed: int,
    ) -> "Task":
        if fraction is not None and count is not None:
            raise InputError("give --fraction or --count, not both")
        network, facts = load(source, weighted)
        known = set(network.names)
        names = [n for text in protect or () for n in ([text] if text in known else listed(text))]
        try:
            protected = int(network.mask(names).sum())
        except InputError as error:
            cut = any("largest component" in text for text in facts["notes"])
            hint = " Nodes outside the largest component cannot be kept." if cut else ""
            raise InputError(f"{error}{hint}") from None
        share = 0.5 if fraction is None else fraction
        count = removal_count(network.graph.size, share, count, protected)
        return cls(source.file.name, network, {**facts, "seed": seed}, count, names, seed)

    def run(self, strategy: str) -> tuple[Removal, bool]:
        """The run, and whether it was interrupted."""
        with watching(strategy) as watch:
            options: Any = {"count": self.count, "seed": self.seed, "protect": self.protect}
            run = remove_nodes(self.network, strategy, **options, on_step=watch)
        if watch.interrupted:
            note(f"interrupted: kept {len(run.removed):,} of {counted(self.count, 'step')}")
        if skipped := len(run.cut_vertex_steps):
            note(f"{strategy}: passed over a cut vertex at {counted(skipped, 'step')}")
        return run, watch.interrupted

    def drawing(self, runs: Mapping[str, Sequence[float]], mark: tuple[int, float] | None) -> Any:
        from spectralgap.plots.single import gap_by_step

        return gap_by_step(runs, self.name, "Nodes removed", mark)


def remove(task: Task, strategy: str, outputs: Outputs) -> None:
    run, interrupted = task.run(strategy)
    start, best = run.lambda2[0], run.best_step
    advice = (
        f"after {counted(best, 'removal')}, at λ₂ = {_gain(run.lambda2[best], start)}"
        if best
        else "at the start: no step of this run raised λ₂"
    )
    summary = [
        f"Network     {size_line(task.facts)}",
        f"λ₂ before   {start:.6g}",
        f"λ₂ after    {_gain(run.lambda2[-1], start)}, {counted(len(run.removed), 'node')} "
        f"removed by the {strategy} strategy",
        f"Best stop   {advice}",
        *_name_lines("In order", run.removed),
    ]
    outputs.deliver(
        summary,
        {**task.facts, **_facts(run), "interrupted": interrupted},
        run.columns(),
        lambda: task.drawing({strategy: run.lambda2.tolist()}, (best, run.lambda2[best])),
        lambda: run.graph,
    )
    _finish(interrupted)


def refine(task: Task, effort: float, outputs: Outputs) -> None:
    with watching("refining") as watch:
        options: Any = {"seed": task.seed, "protect": task.protect, "effort": effort}
        found = best_subnetwork(task.network, task.count, **options, on_step=watch)
    if watch.interrupted:
        note(f"interrupted: kept the best set so far, of {counted(len(found.removed), 'node')}")
    run = found.as_removal()
    start, greedy = run.lambda2[0], found.greedy_lambda2
    summary = [
        f"Network     {size_line(task.facts)}",
        f"λ₂ before   {start:.6g}",
        f"λ₂ after    {_gain(found.lambda2, start)}, {counted(len(found.removed), 'node')} removed",
        f"Greedy      {greedy:.6g} by the {found.greedy_strategy} strategy; "
        f"refining added {100 * (found.lambda2 / greedy - 1):.2f}%",
        *_name_lines("Remove", found.removed),
    ]
    facts = {"greedy_strategy": found.greedy_strategy, "greedy_lambda2": greedy}
    outputs.deliver(
        summary,
        {**task.facts, **_facts(run), **facts, "interrupted": watch.interrupted},
        run.columns(),
        lambda: task.drawing({run.strategy: run.lambda2.tolist()}, None),
        lambda: found.graph,
    )
    _finish(watch.interrupted)


def compare(task: Task, given: list[str] | None, outputs: Outputs) -> None:
    strategies = list(dict.fromkeys(name for text in given or () for name in listed(text)))
    for name in () if strategies else PAPERS_FOUR:
        if task.network.graph.size <= _COMPARED_UP_TO.get(name, sys.maxsize):
            strategies.append(name)
        else:
            note(f"left out {name}, which is slow at this size; --strategies can ask for it")
    for name in strategies:
        strategy_named(name).check_size(task.network.graph)
    runs, interrupted = [], False
    while strategies and not interrupted:
        run, interrupted = task.run(strategies.pop(0))
        runs.append(run)

    line = "{:<16}{:>9}{:>13}{:>13}{:>13}{:>11}".format
    summary = [
        f"{size_line(task.facts)}, λ₂ = {runs[0].lambda2[0]:.6g}",
        "",
        line("Strategy", "Removed", "Final λ₂", "Mean λ₂", "Best λ₂", "Best stop"),
    ]
    columns: dict[str, list[Any]] = {}
    for run in runs:
        values = run.lambda2[-1], run.lambda2.mean(), run.lambda2[run.best_step]
        summary.append(
            line(run.strategy, len(run.removed), *map("{:.6g}".format, values), run.best_step)
        )
        for title, cells in {"strategy": [run.strategy] * len(run.steps), **run.columns()}.items():
            columns.setdefault(title, []).extend(cells)
    outputs.deliver(
        summary,
        {**task.facts, "runs": [_facts(run) for run in runs], "interrupted": interrupted},
        columns,
        lambda: task.drawing({run.strategy: run.lambda2.tolist() for run in runs}, None),
    )
    _finish(interrupted)


def _facts(run: Removal) -> dict[str, Any]:
    return {
        "strategy": run.strategy,
        "removed": run.removed,
        "lambda2": run.lambda2.tolist(),
        "lambda2_before": run.lambda2[0],
        "lambda2_after": run.lambda2[-1],
        "best_step": run.best_step,
        "best_lambda2": run.lambda2[run.best_step],
        "repeated_steps": run.repeated_steps,
        "cut_vertex_steps": run.cut_vertex_steps,
    }


def _gain(value: float, start: float) -> str:
    return f"{value:.6g} (×{value / start:.3g})"


def _name_lines(label: str, names: Sequence[Hashable]) -> list[str]:
    shown = [f'"{name}"' if "," in str(name) else str(name) for name in names[:_NAMES_SHOWN]]
    more = f" and {len(names) - len(shown):,} more (see --output)" if names[_NAMES_SHOWN:] else ""
    return [f"{label:<12}{', '.join(shown)}{more}"] if names else []


def _finish(interrupted: bool) -> None:
    if interrupted:
        sys.exit(INTERRUPTED)
