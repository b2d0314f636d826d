"""The arguments that several commands share."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass, is_dataclass
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from spectralgap.errors import InputError
from spectralgap.io.options import ALL_SLICES
from spectralgap.support.arguments import check_balance
from spectralgap.support.file_patterns import expanded, is_pattern

_KINDS = (
    "An edge list or adjacency matrix (text, spreadsheet, Parquet, NumPy, MATLAB), a graph format "
    "such as GraphML, GML, Pajek or JSON, or a power grid; also packed."
)


def _reading(words: str, *names: str, metavar: str | None = None) -> Any:
    return Option(*names, help=words, metavar=metavar, rich_help_panel="If the file is ambiguous")


def _measured(words: str, *names: str, metavar: str | None = None) -> Any:
    return Option(*names, help=words, metavar=metavar, rich_help_panel="If it holds measurements")


def _about_nodes(words: str, metavar: str) -> Any:
    return Option(help=words, metavar=metavar, rich_help_panel="Nodes")


def output(words: str, *names: str) -> Any:
    return Option(*names, help=words, metavar="FILE", rich_help_panel="Output")


@dataclass(frozen=True)
class Source:
    """A network's file, and how to read it."""

    file: Annotated[Path, Argument(metavar="FILE", help=_KINDS)]
    format: Annotated[
        str | None,
        _reading("edgelist, matrix, two-mode, adjlist, or a format's name, such as sif or metis."),
    ] = None
    part: Annotated[
        str | None,
        _reading("Which matrix, sheet or packed file.", "--part", "--matrix", "--sheet"),
    ] = None
    encoding: Annotated[str | None, _reading("For example cp1251.")] = None
    delimiter: Annotated[str | None, _reading("One character, 'tab' or 'space'.")] = None
    decimal: Annotated[str | None, _reading("The decimal mark, '.' or ','.")] = None
    header: Annotated[bool | None, _reading("Whether an edge list starts with a header.")] = None
    columns: Annotated[
        str | None, _reading("The two columns of nodes, by title or number.", metavar="A,B")
    ] = None
    weight_column: Annotated[str | None, _reading("The column or attribute of weights.")] = None
    skip: Annotated[
        list[str] | None, _reading("Leave out rows with this value.", metavar="COLUMN=VALUE")
    ] = None
    drop_zones: Annotated[
        bool, _reading("TNTP: leave out the zones that traffic may not pass.", "--drop-zones")
    ] = False
    slice: Annotated[
        str | None, _measured("Which matrix of a stack, from 1; for a cohort, all.", metavar="N")
    ] = None
    negative: Annotated[
        str | None, _measured("What becomes of negative values.", metavar="drop|absolute")
    ] = None
    threshold: Annotated[
        float | None, _measured("Keep the links whose value is at least this.", metavar="X")
    ] = None
    density: Annotated[
        float | None, _measured("Keep the strongest links, this share of all pairs.", metavar="D")
    ] = None
    lengths: Annotated[
        bool, _measured("The values are lengths: a link weighs 1/value.", "--lengths")
    ] = False
    nodes: Annotated[
        Path | None,
        _about_nodes("A table of their attributes. Its rows name a bare matrix's nodes.", "FILE"),
    ] = None
    join: Annotated[
        str | None,
        _about_nodes("Which row is which node: order, a column, or as in ROI-1.", "HOW"),
    ] = None
    lonlat: Annotated[
        str | None, _about_nodes("The attributes with their longitude and latitude.", "A,B")
    ] = None
    xy: Annotated[str | None, _about_nodes("Or those that place them in a plane.", "A,B")] = None

    @property
    def files(self) -> list[Path | None]:
        return [self.file, self.nodes]


@dataclass(frozen=True)
class Sources:
    """One file or several, and how to read each."""

    first: Source
    paths: list[Path]
    is_cohort: bool
    subjects: Path | None

    @classmethod
    def of(cls, file: list[Path], subjects: Path | None, **reading: Any) -> "Sources":
        many = len(file) > 1 or is_pattern(file[0]) or reading["slice"] == ALL_SLICES
        paths = expanded(file)
        return cls(Source(paths[0], **reading), paths, many or subjects is not None, subjects)

    @property
    def files(self) -> list[Path | None]:
        return [*self.paths, self.first.nodes, self.subjects]


_FILES = Annotated[list[Path], Argument(metavar="FILE...", help=f"{_KINDS} Several make a cohort.")]
_SUBJECTS = Annotated[
    Path | None,
    Option(help="A table with a row for each network, as BIDS's participants.tsv.", metavar="FILE"),
]


@dataclass(frozen=True)
class Protection:
    protect: Annotated[
        list[str] | None, _about_nodes("Nodes that must stay. May be repeated.", "A,B")
    ] = None
    protect_if: Annotated[
        list[str] | None,
        _about_nodes("Protect by attribute: generator, 'load>50'. May be repeated.", "CONDITION"),
    ] = None
    protect_file: Annotated[
        Path | None, _about_nodes("Protect the nodes named here, one to a line.", "FILE")
    ] = None


UNPROTECTED = Protection()


def reads_a_network(command: Callable[..., None]) -> Callable[..., None]:
    """Spread a command's `Source` or `Sources`, and any other dataclass, into their flags."""
    own = inspect.signature(command).parameters
    groups: dict[str, Any] = {
        name: p.annotation for name, p in own.items() if is_dataclass(p.annotation)
    }

    def flags_of(group: Any) -> list[inspect.Parameter]:
        if group is not Sources:
            return list(inspect.signature(group).parameters.values())
        file, *reading = flags_of(Source)
        subjects = inspect.Parameter("subjects", file.kind, default=None, annotation=_SUBJECTS)
        return [file.replace(annotation=_FILES), *reading, subjects]

    @functools.wraps(command)
    def spread(**given: Any) -> None:
        for name, group in groups.items():
            values = {flag.name: given.pop(flag.name) for flag in flags_of(group)}
            given[name] = Sources.of(**values) if group is Sources else group(**values)
        command(**given)

    source, *others = own.values()
    file, *reading = flags_of(source.annotation)
    parameters = [file]
    for parameter in others:
        parameters += flags_of(parameter.annotation) if parameter.name in groups else [parameter]
    parameters = [p.replace(kind=p.KEYWORD_ONLY) for p in (*parameters, *reading)]
    spread.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    spread.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return spread


Weighted = Annotated[bool, Option("--weighted", help="Use the links' weights.")]
Seed = Annotated[int, Option(help="Decides ties and random draws.")]
Fraction = Annotated[
    float | None,
    Option("--fraction", "-f", help="The share of nodes to remove.", show_default="0.5"),
]
Count = Annotated[int | None, Option("--count", "-k", help="The number of nodes to remove.")]
Json = Annotated[
    bool, Option("--json", help="Print JSON in place of the summary.", rich_help_panel="Output")
]
Output = Annotated[Path | None, output("Write the table (.csv, .tsv, .json).", "--output", "-o")]
Plot = Annotated[Path | None, output("Draw λ₂ (.png, .pdf, .svg).")]
Draw = Annotated[Path | None, output("Draw the network (.png, .pdf, .svg; .html to explore).")]
Target = Annotated[float | None, Option(help="Stop once λ₂ reaches this value.")]
WriteNetwork = Annotated[
    Path | None, output("Write the final network (.csv, .txt, .graphml, .gexf, .gml, .net).")
]
Frequencies = Annotated[
    Path | None,
    _about_nodes("Their frequencies: an attribute, such as injection, or a file.", "NAME|FILE"),
]
Balance = Annotated[
    str | None,
    _about_nodes(
        "Who makes up the power that is over or short. By default the reference bus does in the "
        "file, and all nodes after a removal.",
        "even|reference|generators",
    ),
]
LinkTarget = Annotated[float | None, Option(help="Find the fewest links that reach this λ₂.")]
Certify = Annotated[
    bool, Option("--certify", help="Prove how far any other choice could do better.")
]
Effort = Annotated[float, Option(help="Scales the time that the search and the proof take.")]


@dataclass(frozen=True)
class Dynamics:
    effects: Annotated[
        bool, Option("--effects", help="Say what it does for consensus and synchronization.")
    ] = False
    frequencies: Frequencies = None
    balance: Balance = None

    def __post_init__(self) -> None:
        if self.frequencies is not None and not self.effects:
            raise InputError("--frequencies applies only with --effects")
        check_balance(self.balance, self.frequencies)


NO_DYNAMICS = Dynamics()


@dataclass(frozen=True)
class Written:
    """What a command that changes the network can write."""

    output: Output = None
    plot: Plot = None
    draw: Draw = None
    write_network: WriteNetwork = None
    json: Json = False
