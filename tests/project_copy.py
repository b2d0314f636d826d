"""A copy of the workflow in which a test may run Snakemake and change files."""

import os
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path

import yaml

ROOT = Path(__file__).parents[1]
PARTS = "CITATION.cff", "Snakefile", "config", "envs", "profiles", "resources", "workflow"
LAUNCHER = "-m", "spectralgap.pipeline.launcher"
"""As `./run snakemake`; a test gives it as `before`."""
FIGURES = [f"figure{number}" for number in range(1, 6)]


def copy_parts(folder, parts=PARTS):
    for part in parts:
        (folder / part).parent.mkdir(parents=True, exist_ok=True)
        if (ROOT / part).is_dir():
            shutil.copytree(
                ROOT / part,
                folder / part,
                ignore=shutil.ignore_patterns("__pycache__", "downloads"),
            )
        else:
            shutil.copy(ROOT / part, folder / part)


class Project:
    def __init__(self, folder):
        self.folder, self.results = folder, folder / "results"

    @classmethod
    def create(cls, folder):
        copy_parts(folder)
        shutil.copy(ROOT / "tests/workflow/tiny.yaml", folder)
        return cls(folder)

    def configure(self, **sections):
        path = self.folder / "tiny.yaml"
        config = yaml.safe_load(path.read_text())
        for name, values in sections.items():
            config[name] = {**config.get(name, {}), **values}
        path.write_text(yaml.safe_dump(config))

    def edit(self, module, old, new):
        path = self.folder / "workflow/src/spectralgap" / module
        assert old in path.read_text()
        path.write_text(path.read_text().replace(old, new))

    def append(self, module, text="CHANGED = True"):
        """Change a module of the library, whatever it holds."""
        with (self.folder / "workflow/src/spectralgap" / module).open("a") as file:
            file.write(f"\n{text}\n")

    def start(self, *arguments, cores=2, output=subprocess.PIPE, before=(), **variables):
        environment = {k: v for k, v in os.environ.items() if k != "SPECTRALGAP_MIRROR"}
        if before == LAUNCHER:
            environment["PYTHONPATH"] = str(self.folder / "workflow/src")
        command = [
            sys.executable,
            *(before or ["-m", "snakemake"]),
            *map(str, arguments),
            "--cores",
            str(cores),
        ]
        return subprocess.Popen(
            [*command, "--configfile", "tiny.yaml"],
            cwd=self.folder,
            env={**environment, **variables},
            stdout=output,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )

    def run(self, *arguments, succeeds=True, **options):
        process = self.start(*arguments, **options)
        printed = process.communicate()[0]
        assert (process.returncode == 0) == succeeds, printed
        return printed

    def pending(self, *targets):
        """The jobs that a run would start, by the names of their logs."""
        return set(re.findall(r"log: [^/]+/logs/(.*)\.log", self.run(*targets, "--dry-run")))

    def wait_for(self, process, condition):
        while not condition():
            assert process.poll() is None, process.communicate()[0]
            time.sleep(0.05)

    def products(self):
        patterns = "tables/**/*.csv", "figures/**/*.p??", "claims.*", "article.pdf"
        paths = (path for pattern in patterns for path in self.results.glob(pattern))
        return {str(path.relative_to(self.results)): path.read_bytes() for path in paths}
