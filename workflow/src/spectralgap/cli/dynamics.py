"""What `effects` and `remove --effects` share: the frequencies, and the result in plain words."""

import math
import textwrap
from dataclasses import dataclass
from typing import TYPE_CHECKING

from spectralgap.cli.inquiry import Inquiry
from spectralgap.cli.terminal import note, watching
from spectralgap.support.plain_data import Columns, Facts
from spectralgap.support.plain_text import counted

if TYPE_CHECKING:
    from pandas import DataFrame

    from spectralgap.graph.sparse import Graph

_WORDS = {
    "gap": "λ₂",
    "settling_time": "the time to consensus",
    "noise": "the variance under noise",
    "locking_threshold": "the coupling needed to lock",
    "eigenratio": "the eigenratio λ_N/λ₂",
    "walk_gap": "a random walk's mixing rate",
}
_NOTICEABLE = 0.01
_LEAST_ERROR_SHOWN = 5e-4
_WIDTH = 92
_BALANCES = {
    "even": "all buses share it evenly",
    "reference": "the reference bus makes it up",
    "generators": "the generators make it up, in proportion to their generation",
}
_IDEAL_GRID = "That assumes no losses, fixed voltages and no thermal limits."


@dataclass(frozen=True)
class Effects:
    table: "DataFrame"
    change: str
    """What the random changes are called."""
    of_power: bool
    """Whether the frequencies are a grid's injections."""

    @classmethod
    def of(cls, inquiry: Inquiry, after: "Graph") -> "Effects":
        from spectralgap.dynamics.effects import compare_measures
        from spectralgap.dynamics.frequencies import are_injections
        from spectralgap.links.changes import CHANCE

        with watching("measuring") as progress:
            table = compare_measures(
                inquiry.problem, after, inquiry.frequencies, progress, inquiry.balance, CHANCE
            )
        for text in table.attrs["notes"]:
            note(text)
        change = "removal" if after.size < inquiry.problem.graph.size else "choice"
        return cls(table, change, are_injections(inquiry.frequencies))

    def columns(self) -> Columns:
        before, after = zip(*self.table.attrs["errors"].values(), strict=True)
        measured = {name: self.table[name].tolist() for name in self.table}
        errors = {"before_error": list(before), "after_error": list(after)}
        errors["ratio_error"] = list(self.table.attrs["ratio_errors"].values())
        as_good = {"random_as_good": measured.pop("random_as_good")}
        return {"measure": self.table.index.tolist(), **measured, **errors, **as_good}

    def added_to(self, facts: Facts) -> Facts:
        attrs = self.table.attrs
        return facts | {
            "notes": facts["notes"] + attrs["notes"],
            "connected": attrs["connected"],
            "random_removals": attrs["random_removals"],
            "random_from": attrs["random_from"] or None,
            "imbalance": attrs.get("imbalance"),
            "balance": attrs.get("balance"),
            "margin": attrs.get("margin"),
        }

    def lines(self) -> list[str]:
        line = "{:<18}{:>12}{:>12}{:>9}{:>9}{:>9}  {}".format
        rows = [
            line(
                row.Index,
                *(f"{value:.4g}" for value in (row.before, row.after)),
                *("-" if math.isnan(r) else f"×{r:.3g}" for r in (row.ratio, row.random)),
                "-" if math.isnan(row.random_as_good) else f"{row.random_as_good:.0%}",
                self._remark(row.Index),
            ).rstrip()
            for row in self.table.itertuples()
        ]
        heading = line("Measure", "Before", "After", "Ratio", "Random", "As good", "").rstrip()
        return ["", heading, *rows, *_paragraphs(self._findings() + self._of_the_grid())]

    def intact_lines(self) -> list[str]:
        """For a network that nothing has changed."""
        line = "{:<18}{:>12}".format
        rows = [line(name, f"{value:.4g}") for name, value in self.table.before.items()]
        findings = []
        if margin := self.table.attrs.get("margin"):
            findings = [("Margin", f"the grid needs {_needed(margin['before'])}. {_IDEAL_GRID}")]
        return ["", line("Measure", "Value"), *rows, *_paragraphs(findings)]

    def _remark(self, name: str) -> str:
        error = self.table.attrs["ratio_errors"][name]
        remarks = []
        if error >= _LEAST_ERROR_SHOWN:
            remarks.append(f"±{100 * error:.2g}%")
        if name not in _WORDS:
            remarks.append("an estimate")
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
            median = f"the median of {counted(count, 'random ' + self.change)} {versus}"
            findings.append(("By chance", f"{median}. Each {self.table.attrs['random_from']}"))
        return findings

    def _of_the_grid(self) -> list[tuple[str, str]]:
        attrs = self.table.attrs
        if not (self.of_power and attrs["connected"]):
            return []
        before, after = (f"{round(mw, 1) + 0.0:+,.1f} MW" for mw in attrs["imbalance"].values())
        imbalance = f"the injections sum to {before} before, and {after} after"
        findings = [("Imbalance", f"{imbalance}; {_BALANCES[attrs['balance']]}")]
        if "margin" not in attrs:
            unit = "the threshold is in MW for each unit of weight"
            return [
                *findings,
                ("Margin", f"{unit}; a margin needs --weighted, and per-unit values"),
            ]
        needs = "; ".join(
            f"{when}, the grid needs {_needed(margin)}"
            for when, margin in attrs["margin"].items()
            if margin > 0
        )
        return [*findings, ("Margin", f"{needs}. {_IDEAL_GRID}")] if needs else findings


def _needed(margin: float) -> str:
    """A grid's locking threshold in per-unit terms, and what it means."""
    if math.isinf(margin):
        return "no coupling, as no power flows"
    share = f"{1 / margin:.3g} of its coupling to stay locked"
    if margin < 1:
        return f"{share}, so it cannot"
    return f"{share}, so all injections could grow {margin:.3g}-fold"


def _paragraphs(findings: list[tuple[str, str]]) -> list[str]:
    lines = [""] if findings else []
    for label, text in findings:
        lines += textwrap.wrap(
            text, _WIDTH, initial_indent=f"{label:<12}", subsequent_indent=" " * 12
        )
    return lines


def _change(ratio: float) -> str:
    if ratio >= 2:
        return f"rises {ratio:.3g}-fold"
    if 0 < ratio < 0.1:
        return f"falls {1 / ratio:.3g}-fold"
    return f"{'rises' if ratio > 1 else 'falls'} by {100 * abs(ratio - 1):.0f}%"
