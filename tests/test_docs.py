import doctest
import re
import shlex
import shutil
import subprocess
import sys

import pandas as pd
import pytest

from project_copy import ROOT

PAGES = [
    ROOT / "README.md",
    ROOT / "CONTRIBUTING.md",
    ROOT / "config/README.md",
    *sorted((ROOT / "docs").glob("*.md")),
]


@pytest.mark.slow
@pytest.mark.parametrize(
    "page", ["README.md", "docs/own-networks.md", "docs/dynamics.md", "docs/links.md"]
)
def test_commands_print_what_the_docs_show(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    blocks = re.findall(r"```console\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    examples = [part.partition("\n") for block in blocks for part in block.split("$ ")[1:]]
    assert examples
    for line, _, shown in examples:
        command = f"{shlex.quote(sys.executable)} -m {line.removeprefix('./run ')}"
        assert subprocess.check_output(command, shell=True, cwd=tmp_path, encoding="utf-8") == shown
    monkeypatch.chdir(tmp_path)  # a page's Python may read what its commands wrote
    assert not doctest.testfile(str(ROOT / page), False, encoding="utf-8").failed


@pytest.mark.slow
def test_try_your_own_method_in_an_empty_folder(tmp_path, monkeypatch):
    page = ROOT / "docs/own-method.md"
    blocks = re.findall(r"```(\w+)\n(.*?)```", page.read_text(), re.DOTALL)
    for language, name in ("python", "mine.py"), ("yaml", "config.yaml"):
        text = next(text for kind, text in blocks if kind == language)
        assert text == (ROOT / "examples/own_method" / name).read_text()
        (tmp_path / name).write_text(text)
    for line in "".join(text for kind, text in blocks if kind == "sh").splitlines():
        subprocess.run([sys.executable, "-m", *shlex.split(line)], cwd=tmp_path, check=True)
    scores = pd.read_csv(tmp_path / "results/own_method/comparisons/leaderboard.csv")
    averaged = scores[scores.strategy.str.startswith("averaged") & (scores.network == "ws")]
    assert (scores[scores.strategy == "second_order"].high < 0).all()
    assert ((averaged.low > 0) & (averaged.difference < 0.01 * averaged.score)).all()
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    failed, tried = doctest.testfile(
        str(page),
        False,
        optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE,
        encoding="utf-8",
    )
    assert (failed, tried > 0) == (0, True)


def test_the_python_examples(monkeypatch, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    failed, tried = doctest.testfile(str(ROOT / "docs/python.md"), False, encoding="utf-8")
    assert (failed, tried > 0) == (0, True)


def test_links_lead_somewhere():
    for page in PAGES:
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            path = page.parent / target if target else page
            assert path.exists(), (page.name, target)
            if anchor:
                headings = re.findall(r"(?m)^#+ (.*)", path.read_text().lower())
                known = [re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings]
                assert anchor in known, (page.name, anchor)
