"""Give MkDocs the site's pages: the repository's own, and a reference made from the code."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from typer.main import get_command

import spectralgap
from spectralgap.cli.app import app

ROOT = Path(__file__).parents[2]
PAGES_AND_THEIR_FILES = (
    "README.md",
    "CONTRIBUTING.md",
    "config/README.md",
    "docs/*.md",
    "docs/*.pdf",
    "docs/figures/*",
    "docs/site/*.css",
    "resources/README.md",
    "resources/catalogue.yaml",
)


def on_files(files: Files, config: MkDocsConfig) -> Files:
    """Keep the theme's files, and put each page where it is in the repository."""
    site = Files(file for file in files if file.src_dir != config.docs_dir)
    for pattern in PAGES_AND_THEIR_FILES:
        for path in sorted(ROOT.glob(pattern)):
            name = path.relative_to(ROOT).as_posix()
            site.append(File(name, str(ROOT), config.site_dir, config.use_directory_urls))
    for name, lines in ("python", python_reference()), ("commands", command_reference()):
        site.append(File.generated(config, f"reference/{name}.md", content="\n".join(lines)))
    return site


def python_reference() -> Iterator[str]:
    yield "# Python reference\n\nAll these names come with `import spectralgap as sg`.\n"
    for name in sorted(spectralgap.__all__, key=lambda name: (name[0].isupper(), name)):
        yield f"::: spectralgap.{name}\n"


def command_reference() -> Iterator[str]:
    program: Any = get_command(app)
    yield f"# Command reference\n\n{program.help}\n"
    for name, command in program.commands.items():
        yield f"## {name}\n\n{command.help}\n"
        examples = [line for line in command.epilog.splitlines() if line.startswith("spectralgap")]
        yield "\n".join(["```sh", *examples, "```\n"])
        panels: dict[str, list[str]] = {}
        for parameter in command.params:
            if not parameter.hidden:
                panels.setdefault(parameter.rich_help_panel or "Options", []).append(row(parameter))
        for title, rows in panels.items():
            yield "\n".join([f"| {title} | Meaning | Default |", "|---|---|---|", *rows, ""])


def row(parameter: Any) -> str:
    is_switch = getattr(parameter, "is_flag", False)
    flags = [flag for flag in (*parameter.opts, *parameter.secondary_opts) if flag.startswith("-")]
    value = "" if is_switch else parameter.metavar or parameter.name.upper()
    usage = f"{', '.join(flags)} {value}".strip()
    default = parameter.show_default
    if not isinstance(default, str):
        default = "" if is_switch or parameter.default in (None, (), []) else parameter.default
    return f"| `{usage}` | {parameter.help or ''} | {default} |"
