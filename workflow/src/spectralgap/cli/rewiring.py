"""`rewire`."""

import sys
from typing import Any

from spectralgap.cli.flags import Source
from spectralgap.cli.measuring import load, size_line
from spectralgap.cli.outputs import Outputs
from spectralgap.cli.terminal import INTERRUPTED, note, watching
from spectralgap.io.links import counted
from spectralgap.rewiring.run import rewire

_MOVES_SHOWN = 5


def report_rewiring(
    source: Source, steps: int | None, seed: int, keep_degrees: bool, outputs: Outputs
) -> None:
    network, facts = load(source, weighted=False)
    with watching("rewiring") as watch:
        run = rewire(network, steps, seed, keep_degrees=keep_degrees, on_step=watch)
    start, end, moves = run.lambda2[0], run.lambda2[-1], counted(len(run.moves), "move")
    if watch.interrupted:
        note(f"interrupted: kept {moves}")
    summary = [
        f"Network     {size_line(facts)}",
        f"λ₂ before   {start:.6g}",
        f"λ₂ after    {end:.6g} (×{end / start:.3g}), after {moves}",
        *(
            f"Move {number:<7}delete {_listed(deleted)}, add {_listed(added)}"
            for number, (deleted, added) in enumerate(run.changes[:_MOVES_SHOWN], 1)
        ),
    ]
    facts |= {
        "seed": seed,
        "keep_degrees": keep_degrees,
        "moves": run.moves,
        "lambda2": run.lambda2.tolist(),
    }
    facts |= {"lambda2_before": start, "lambda2_after": end, "interrupted": watch.interrupted}

    def draw() -> Any:
        from spectralgap.plots.single import gap_by_step

        return gap_by_step({"rewiring": run.lambda2.tolist()}, source.file.name, "Links rewired")

    outputs.deliver(summary, facts, run.columns(), draw, lambda: run.graph)
    if watch.interrupted:
        sys.exit(INTERRUPTED)


def _listed(links: Any) -> str:
    return " and ".join(f"{source} – {target}" for source, target in links)
