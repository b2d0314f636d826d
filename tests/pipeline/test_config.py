import copy
import re
import tomllib

import pytest
import yaml

from spectralgap import InputError
from spectralgap.pipeline.config import checked, schema
from spectralgap.support.home import HOME

DEFAULTS = yaml.safe_load((HOME / "config/config.yaml").read_text())
MINE = HOME / "tests/workflow/mine.py"


def changed(key, value):
    config = section = copy.deepcopy(DEFAULTS)
    *parents, last = key.split(".")
    for parent in parents:
        section = section[parent]
    section[last] = value
    return config


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("sed", 1, "unknown key 'sed'. Did you mean 'seed'"),
        ("figure1.realisations", 3, "figure1: unknown key .* 'realizations'"),
        ("strategies", {"degree": f"{MINE}:peripheral"}, "strategies.degree: .* built-in name"),
        ("strategies", {"mine": "absent.py:f"}, "strategies.mine: there is no file absent.py"),
        ("strategies", {"mine": f"{MINE}:periferal"}, "Did you mean 'peripheral'"),
        ("strategies", {"mine": "perturbative"}, "FILE.py:NAME"),
        ("strategies", {"../x": f"{MINE}:peripheral"}, "becomes a file name"),
        ("models", {"email": f"{MINE}:geometric"}, "models.email: a catalogued network"),
        ("networks", {"g": {"path": "g", "add": {"budgte": 1}}}, "Did you mean 'budget'"),
        ("networks", {"g": {"path": "g", "keep": {"weight": "w"}}}, "keep takes no weight"),
        ("networks", {"g": {"path": "g", "add": {"candidates": "c"}}}, "there is no file c"),
        ("networks", {"g": {"path": "g", "best": 3}}, "true, false or a mapping"),
        ("results", 2024_01_15, "results: it was read as the number 20240115"),
        ("results", "{date}", "results: must be a path without braces"),
        ("figure2.nodes", -5, "figure2.nodes: -5"),
        ("figure2.nodes", "many", "figure2.nodes: 'many'"),
        ("fraction", 1, "fraction: 1"),
        ("fraction", float("nan"), "fraction"),
        ("fraction", 0.001, "fraction: it removes none"),
        ("figure1.mean_degrees", [10, 11], "figure1.mean_degrees: .*even"),
        ("figure4.mean_degrees", [60], "figure4.mean_degrees: .*not 60"),
        ("figure5.mean_degrees_by_model", {"goh": [15]}, "as many values"),
        ("figure1.models", ["err"], "figure1.models: unknown model"),
        ("figure3.strategies", ["optimum"], "figure3.strategies: .*'optimal'"),
        ("figure3.strategies", ["optimal"], "leaves ecoli no strategy"),
        ("figure3.networks", ["emial"], "figure3.networks: .*'email'"),
        ("networks", {"email": "mine.csv"}, "networks.email: .*has this name"),
        ("networks", {"../up": "mine.csv"}, "networks: a name becomes a file name"),
        ("networks", {"mine": {"weighted": True}}, "a path or a url"),
        ("networks", {"mine": {"path": "a", "wieghted": True}}, "networks.mine: .*'weighted'"),
        ("networks", {"mine": {"path": "a", "protect": [7]}}, "in quotes"),
    ],
)
def test_faults_are_named(key, value, cause):
    with pytest.raises(InputError, match=cause):
        checked(changed(key, value))


def test_values_from_the_command_line_get_their_types():
    assert checked(changed("figure1.mean_degrees", ["10", "40.0"])) == DEFAULTS
    assert checked(changed("figure2.recorded_steps", "null"))["figure2"]["recorded_steps"] is None


def test_a_network_may_be_just_a_path_or_url():
    config = checked(changed("networks", {"a": "a.csv", "b": "https://example.org/b.csv"}))
    assert config["networks"] == {"a": {"path": "a.csv"}, "b": {"url": "https://example.org/b.csv"}}


def test_every_key_is_documented():
    def keys(rule):
        if isinstance(rule, dict):
            yield from rule.get("properties", ())
            for part in rule.values():
                yield from keys(part)

    documented = set(
        re.findall(r"\w+", " ".join((HOME / "config/README.md").read_text().split("`")[1::2]))
    )
    assert set(keys(schema())) <= documented


def test_the_conda_environment_follows_the_pins():
    pins = dict(re.findall(r"(?m)^([\w.-]+)==(\S+)", (HOME / "envs/requirements.txt").read_text()))
    project = tomllib.loads((HOME / "pyproject.toml").read_text())["project"]["dependencies"]
    floors = re.findall(r"(?m)^(?!snakemake|typer|rich)([\w-]+)>=([\d.]+)", "\n".join(project))
    renamed = {"igraph": "python-igraph", "matplotlib": "matplotlib-base", "typst": "typst-py"}
    listed = yaml.safe_load((HOME / "envs/environment.yaml").read_text())["dependencies"]
    assert listed[1:] == [f"{renamed.get(n, n)}>={low},<={pins[n]}" for n, low in floors]
