"""The program, and its table of commands. Each is a file, which loads the numerics only to run."""

from typing import Annotated, Any

from typer import Exit, Option, Typer
from typer.core import TyperCommand, TyperGroup

import spectralgap
from spectralgap.cli import add, compare, effects, gap, generate, keep, paper, rank, remove, rewire


class _Switches:
    """Help must not show a type beside a switch, as if it took a value."""

    def get_params(self, context: Any) -> Any:
        parameters = super().get_params(context)  # type: ignore[misc]
        for parameter in parameters:
            if getattr(parameter, "is_flag", False):
                parameter.metavar = ""
        return parameters


class _Command(_Switches, TyperCommand):
    pass


class _Group(_Switches, TyperGroup):
    pass


app = Typer(
    cls=_Group,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["--help", "-h"]},
)


def _examples(*lines: str) -> str:
    return "Examples:\n\n" + "\n\n".join(f"spectralgap {line}" for line in lines)


def _show_version(asked: bool) -> None:
    if asked:
        print(spectralgap.__version__)
        raise Exit


@app.callback(epilog=_examples("gap links.csv", "remove links.csv --count 10", "paper --cores 2"))
def overview(
    version: Annotated[
        bool, Option("--version", help="Show the version.", callback=_show_version, is_eager=True)
    ] = False,
) -> None:
    """Find the nodes to remove, or the links to add or keep, for a high spectral gap λ₂.

    Commands but `add` work on the largest connected component, with directions ignored.
    """


for module in gap, rank, remove, add, keep, effects, compare, rewire, generate, paper:
    app.command(
        module.__name__.rpartition(".")[2],
        cls=_Command,
        epilog=_examples(*module.EXAMPLES),
        options_metavar="[SNAKEMAKE ARGUMENTS]" if module is paper else "[OPTIONS]",
    )(module.command)
