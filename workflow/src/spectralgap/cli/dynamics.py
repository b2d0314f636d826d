"""What `effects` and `remove --effects` share: the frequencies, and the result in plain words."""

import math
import textwrap
from dataclasses import dataclass
from typing import Any

from spectralgap.cli.terminal import note, watching
from spectralgap.support.plain_text import counted

_WORDS = {
    "gap": "λ₂",
    "settling_time": "the time to consensus",
    "noise": "the variance under noise",
    "locking_threshold": "the coupling needed to lock",
    "eigenratio": "the eigenratio λ_N/λ₂",
    "walk_gap": "a random walk's mixing rate",
}
_NOTICEABLE = 0.01
_WIDTH = 92


@dataclass(frozen=True)
class Effects:
    table: Any
    change: str
    """What the random changes are called."""
    of_power: bool
    """Whether the frequencies are a grid's injections."""

    @classmethod
    def of(cls, problem: Any, after: Any, frequencies: Any) -> "Effects":
        from spectralgap.dynamics.effects import compare_measures

        with watching("measuring") as progress:
            table = compare_measures(problem, after, frequencies, progress)
        for text in table.attrs["notes"]:
            note(text)
        change = "removal" if after.size < problem.graph.size else "choice"
        return cls(table, change, str(frequencies).casefold() == "injection")

    def columns(self) -> dict[str, list[Any]]:
        before, after = zip(*self.table.attrs["errors"].values(), strict=True)
        measured = {name: self.table[name].tolist() for name in self.table}
        errors = {"before_error": list(before), "after_error": list(after)}
        errors["ratio_error"] = list(self.table.attrs["ratio_errors"].values())
        return {"measure": self.table.index.tolist(), **measured, **errors}

    def added_to(self, facts: dict[str, Any]) -> dict[str, Any]:
        attrs = self.table.attrs
        return facts | {
            "notes": facts["notes"] + attrs["notes"],
            "connected": attrs["connected"],
            "random_removals": attrs["random_removals"],
            "imbalance": attrs.get("imbalance"),
        }

    def lines(self) -> list[str]:
        line = "{:<18}{:>12}{:>12}{:>9}{:>9}  {}".format
        rows = [
            line(
                row.Index,
                *(f"{value:.4g}" for value in (row.before, row.after)),
                *("-" if math.isnan(r) else f"×{r:.3g}" for r in (row.ratio, row.random)),
                self._remark(row.Index),
            ).rstrip()
            for row in self.table.itertuples()
        ]
        heading = line("Measure", "Before", "After", "Ratio", "Random", "").rstrip()
        words = [
            textwrap.wrap(text, _WIDTH, initial_indent=f"{label:<12}", subsequent_indent=" " * 12)
            for label, text in self._findings()
        ]
        return ["", heading, *rows, "", *(row for wrapped in words for row in wrapped)]

    def _remark(self, name: str) -> str:
        error = self.table.attrs["ratio_errors"][name]
        remarks = [f"±{100 * error:.2g}%"] * (error >= 5e-4) + ["an estimate"] * (
            name not in _WORDS
        )
        return ", ".join(remarks)

    def _findings(self) -> list[tuple[str, str]]:
        from spectralgap.dynamics.measures import HIGHER_IS_BETTER

        if not self.table.attrs["connected"]:
            return [("Worse", "This set disconnects the network: its parts cannot agree or lock.")]
        if not self.table.before.gap:
            return [("Better", "The network was in parts, which can now agree and lock.")]
        groups: dict[str, list[str]] = {"Better": [], "Worse": [], "Unchanged": [], "Unclear": []}
        beaten = []
        for name, row in self.table.loc[list(_WORDS)].iterrows():
            if math.isnan(row.before + row.after):
                groups["Unclear"].append(f"{_WORDS[name]} is not known; see the note")
                continue
            sign = 1 if name in HIGHER_IS_BETTER else -1
            noticeable = max(_NOTICEABLE, 2 * self.table.attrs["ratio_errors"][name])
            if abs(row.ratio - 1) >= noticeable:
                group = "Better" if sign * (row.ratio - 1) > 0 else "Worse"
                groups[group].append(f"{_WORDS[name]} {_change(row.ratio)}")
            elif abs(row.ratio - 1) >= _NOTICEABLE:
                groups["Unclear"].append(f"{_WORDS[name]} changes by less than twice its error")
            else:
                groups["Unchanged"].append(_WORDS[name])
            if sign * (row.random - row.ratio) > noticeable * row.ratio:
                beaten.append(_WORDS[name])
        findings = [(label, "; ".join(texts)) for label, texts in groups.items() if texts]
        if count := self.table.attrs["random_removals"]:
            versus = f"does better for {', '.join(beaten)}" if beaten else "does no better"
            findings.append(
                ("By chance", f"the median of {counted(count, 'random ' + self.change)} {versus}")
            )
        if self.of_power:
            before, after = (f"{mw:+,.1f} MW" for mw in self.table.attrs["imbalance"].values())
            spread = "each is spread evenly over all buses of that network"
            findings.append(
                (
                    "Imbalance",
                    f"generation less load is {before} before, and {after} after; {spread}",
                )
            )
        return findings


def _change(ratio: float) -> str:
    if ratio >= 2:
        return f"rises {ratio:.3g}-fold"
    if 0 < ratio < 0.1:
        return f"falls {1 / ratio:.3g}-fold"
    return f"{'rises' if ratio > 1 else 'falls'} by {100 * abs(ratio - 1):.0f}%"
