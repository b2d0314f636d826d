"""The command line. Numerical libraries load only once a command runs, so that help is quick."""

import codecs
import os
import sys

from spectralgap.errors import InputError, SpectralGapError
from spectralgap.support.plain_text import printable
from spectralgap.support.threads import BLAS_THREADS

_SPELLINGS = str.maketrans({"λ": "lambda", "₂": "2", "×": "x", "–": "-", "…": "..."})


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """Spell out a character that the terminal cannot show."""
    assert isinstance(error, UnicodeEncodeError)
    spelt = error.object[error.start : error.end].translate(_SPELLINGS)
    return spelt.encode("ascii", "backslashreplace").decode(), error.end


def main() -> None:
    # The solvers' dense pieces are small: BLAS threads only wait for each other.
    for variable in BLAS_THREADS:
        os.environ.setdefault(variable, "1")
    try:
        if sys.argv[1:2] == ["paper"] and sys.argv[2:] != ["--help"]:
            from spectralgap.cli.paper import run_workflow

            run_workflow(sys.argv[2:])
        else:
            from spectralgap.cli.app import app
            from spectralgap.cli.terminal import interrupts

            codecs.register_error("spell", _spell_out)
            for stream in sys.stdout, sys.stderr:
                if hasattr(stream, "reconfigure"):
                    stream.reconfigure(errors="spell")
            with interrupts.handled():
                app(prog_name="spectralgap")
    except SpectralGapError as error:
        print(f"error: {printable(error)}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
    except MemoryError:
        print(
            "error: out of memory; the perturbative and batch strategies need little",
            file=sys.stderr,
        )
        sys.exit(1)
