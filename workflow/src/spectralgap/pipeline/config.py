"""Check the workflow's config, naming the key at fault."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from os.path import expanduser
from typing import Any

import yaml
from jsonschema import Draft202012Validator
from jsonschema.exceptions import best_match

from spectralgap.errors import InputError, unknown
from spectralgap.models import INFERRED, MODELS, check_setting
from spectralgap.pipeline.urls import shown_in
from spectralgap.removal.strategies import check_strategy
from spectralgap.rewiring import LARGEST_SIZE
from spectralgap.support.arguments import EVEN, check_balance, check_target, removal_count
from spectralgap.support.file_patterns import expanded
from spectralgap.support.home import HOME

Config = dict[str, Any]

MODEL_FIGURES = "figure1", "figure2", "figure4", "figure5"


@cache
def catalogue() -> Config:
    return dict(_read("resources/catalogue.yaml"))


@cache
def schema() -> Config:
    return dict(_read("workflow/schemas/config.schema.yaml"))


@cache
def presets() -> dict[str, Config]:
    return {"full": with_defaults({}), "quick": with_defaults(_read("config/quick.yaml"))}


def _read(name: str) -> Any:
    return yaml.safe_load((HOME / name).read_text(encoding="utf-8"))


def with_defaults(given: Config, defaults: Config | None = None) -> Config:
    """Snakemake reads no config file for a module that is given a config."""
    merged = dict(_read("config/config.yaml") if defaults is None else defaults)
    for key, value in given.items():
        nested = isinstance(value, dict) and isinstance(merged.get(key), dict)
        merged[key] = with_defaults(value, merged[key]) if nested else value
    return merged


def checked(given: Config) -> Config:
    """A copy of `given` in its full form, or an InputError."""
    config = dict(given)
    if isinstance(config.get("networks"), dict):
        config["networks"] = {str(k): _in_full(v) for k, v in config["networks"].items()}
    config = _typed(config, schema())
    if error := best_match(Draft202012Validator(schema()).iter_errors(config)):
        with _about(*error.absolute_path):
            if error.validator == "additionalProperties":
                known = error.schema["properties"]
                raise unknown("key", next(k for k in error.instance if k not in known), known)
            raise InputError(error.schema.get("message", error.message))
    for figure in MODEL_FIGURES:
        _check_models(config, figure)
    _check_names(config)
    with _about("connectivity"):
        section = config["connectivity"]
        for nodes in section["nodes"]:
            check_setting(section["model"], nodes, section["mean_degree"])
    if config["figure4"]["nodes"] > LARGEST_SIZE:
        with _about("figure4", "nodes"):
            raise InputError(f"rewiring takes at most {LARGEST_SIZE} nodes")
    return config


def mean_degrees(section: Config, model: str) -> list[float]:
    """An inferred model without values of its own takes those of the model it stands beside."""
    own = section["mean_degrees_by_model"]
    return list(own.get(model) or own.get(INFERRED.get(model)) or section["mean_degrees"])


@contextmanager
def _about(*path: object) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        where = f"config key {'.'.join(map(str, path))}" if path else "config"
        raise InputError(shown_in(f"{where}: {error}")) from None


def _in_full(entry: Any) -> Any:
    if isinstance(entry, str):
        return {"url" if entry.startswith(("http://", "https://")) else "path": entry}
    return entry


def _typed(value: Any, rule: Config) -> Any:
    """`--config` passes nested values as strings."""
    if "$ref" in rule:
        rule = schema()["$defs"][rule["$ref"].rpartition("/")[2]]
    if isinstance(value, dict):
        known, others = rule.get("properties", {}), rule.get("additionalProperties") or {}
        return {key: _typed(item, known.get(key, others)) for key, item in value.items()}
    if isinstance(value, list):
        return [_typed(item, rule.get("items", {})) for item in value]
    kinds = rule.get("type", "string")
    if isinstance(value, str) and "string" not in kinds:
        with suppress(yaml.YAMLError):
            value = yaml.safe_load(value)
    if isinstance(value, float) and value.is_integer():
        return int(value)  # 10.0 and 10 must give the same seeds
    return value


def _check_models(config: Config, figure: str) -> None:
    section = config[figure]
    _check_among(section["models"], MODELS, "model", figure, "models")
    _check_among(section["mean_degrees_by_model"], MODELS, "model", figure, "mean_degrees_by_model")
    for model in section["models"]:
        key = (
            "mean_degrees_by_model" if model in section["mean_degrees_by_model"] else "mean_degrees"
        )
        with _about(figure, key):
            if len(mean_degrees(section, model)) != len(section["mean_degrees"]):
                raise InputError(f"{model} needs as many values as mean_degrees has")
            for degree in mean_degrees(section, model):
                check_setting(model, section["nodes"], degree)
    with _about("fraction"):
        if removal_count(section["nodes"], config["fraction"]) == 0:
            raise InputError(f"it removes none of the {section['nodes']} nodes of {figure}")


def _check_names(config: Config) -> None:
    figures = "figure1", "figure2", "figure3", "supplement"
    sections: dict[tuple[str, ...], Config] = {(name,): config[name] for name in figures}
    sections |= {("networks", name): entry for name, entry in config["networks"].items()}
    for path, section in sections.items():
        with _about(*path, "strategies"):
            for strategy in section.get("strategies", ()):
                check_strategy(strategy)
    with _about("agreement", "seeds"):
        for strategy in config["agreement"]["seeds"]:
            check_strategy(strategy)
    for key in "networks", "without_optimal":
        _check_among(config["figure3"][key], catalogue(), "network", "figure3", key)
    real = config["figure3"]
    for name in real["networks"]:
        if name in real["without_optimal"] and real["strategies"] == ["optimal"]:
            with _about("figure3", "without_optimal"):
                raise InputError(f"it leaves {name} no strategy")
    for name, entry in config["networks"].items():
        with _about("networks", name):
            if name.casefold() in (*catalogue(), *MODELS):
                raise InputError("a model or a catalogued network has this name; choose another")
            if ("path" in entry) == ("url" in entry):
                raise InputError("give either a path or a url")
            check_balance(entry.get("balance", EVEN), entry.get("frequencies"))
            check_target(entry.get("target"))
            if "path" in entry:
                expanded([expanduser(entry["path"])])
            if "sha256" in entry and "path" in entry:
                raise InputError("sha256 is for a url; run.json records a local file's checksum")


def _check_among(names: Iterable[str], known: Iterable[str], kind: str, *path: str) -> None:
    for name in names:
        if name not in known:
            with _about(*path):
                raise unknown(kind, name, known)
