"""Check the workflow's config, naming the key at fault."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from os.path import expanduser
from pathlib import Path
from typing import Any

import yaml
from jsonschema import Draft202012Validator
from jsonschema.exceptions import best_match

from spectralgap.errors import InputError, about_key, check_among, unknown
from spectralgap.models import INFERRED, MODELS, check_setting
from spectralgap.paper.settings import LEADERBOARD_SIZES, check_figures
from spectralgap.pipeline import own_methods, questions
from spectralgap.pipeline.own_methods import OwnMethods, job_names, known_names
from spectralgap.pipeline.urls import shown_in
from spectralgap.removal.strategies import NAMES
from spectralgap.support.arguments import check_balance, check_target, removal_count
from spectralgap.support.file_patterns import expanded
from spectralgap.support.home import HOME
from spectralgap.support.plain_data import Config
from spectralgap.support.seeds import plain_number


@cache
def catalogue() -> Config:
    return dict(_read("resources/catalogue.yaml"))


@cache
def schema() -> Config:
    """A section of model networks in the default config needs no entry of its own there."""
    rules = dict(_read("workflow/schemas/config.schema.yaml"))
    for key in model_sections(_read("config/config.yaml")):
        rules["properties"].setdefault(key, {"$ref": "#/$defs/removal_figure"})
    return rules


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


def checked(given: Config, files: Sequence[Path] = ()) -> Config:
    """A copy of `given` in its full form, or an InputError. It was read from these `files`."""
    config = dict(given)
    if isinstance(config.get("networks"), dict):
        config["networks"] = {str(k): _in_full(v) for k, v in config["networks"].items()}
    for key in own_methods.STRATEGIES, own_methods.MODELS:
        if isinstance(config.get(key), dict):
            config[key] = {str(k): own_methods.in_full(v, files) for k, v in config[key].items()}
    config = _typed(config, schema())
    try:
        _check_schema(config)
        models = own_methods.own_methods(config, own_methods.MODELS)
        strategies = own_methods.own_methods(config, own_methods.STRATEGIES)
        for group in model_sections(config):
            _check_models(config, group, config[group], models)
        _check_strategies(config, strategies)
        _check_leaderboard(config, models, strategies)
        check_figures(config, catalogue())
        _check_own_networks(config, strategies)
    except InputError as error:
        raise InputError(shown_in(str(error))) from None
    return config


def model_sections(config: Config) -> list[str]:
    """The keys whose sections ask for model networks."""
    return [key for key, section in sections(config).items() if "realizations" in section]


def sections(config: Config) -> dict[str, Config]:
    """The parts that have keys of ours, and not names of the user's."""
    of_the_user = "networks", own_methods.STRATEGIES, own_methods.MODELS
    return {
        k: part for k, part in config.items() if isinstance(part, dict) and k not in of_the_user
    }


def mean_degrees(section: Config, model: str) -> list[float]:
    """An inferred model without values of its own takes those of the model it stands beside."""
    own = section["mean_degrees_by_model"]
    family = model.partition("(")[0]  # of a variant
    return list(own.get(model) or own.get(INFERRED.get(model, family)) or section["mean_degrees"])


def _in_full(entry: Any) -> Any:
    if isinstance(entry, str):
        return {"url" if entry.startswith(("http://", "https://")) else "path": entry}
    return entry


def _typed(value: Any, rule: Config) -> Any:
    """`--config` passes nested values as strings."""
    if "$ref" in rule:
        rule = schema()["$defs"][rule["$ref"].rpartition("/")[2]]
    if rule.get("asGiven"):
        return value
    if isinstance(value, dict):
        known, others = rule.get("properties", {}), rule.get("additionalProperties") or {}
        return {key: _typed(item, known.get(key, others)) for key, item in value.items()}
    if isinstance(value, list):
        return [_typed(item, rule.get("items", {})) for item in value]
    kinds = rule.get("type", "string")
    if isinstance(value, str) and "string" not in kinds:
        with suppress(yaml.YAMLError):
            value = yaml.safe_load(value)
    return plain_number(value) if isinstance(value, float) else value


def _check_schema(config: Config) -> None:
    if error := best_match(Draft202012Validator(schema()).iter_errors(config)):
        with about_key(*error.absolute_path):
            if error.validator == "additionalProperties":
                known = error.schema["properties"]
                raise unknown("key", next(k for k in error.instance if k not in known), known)
            if error.validator_value == "string" and isinstance(error.instance, int | float):
                raise InputError(
                    f"it was read as the number {error.instance}, and must be text. Put it in "
                    "quotes in a config file; with --config, begin a path with ./"
                )
            raise InputError(error.schema.get("message", error.message))


def _check_models(config: Config, figure: str, section: Config, own: OwnMethods) -> None:
    codes = {
        name: each.code for each in own.values() for name in (each.code.name, each.code.family)
    }
    for key in "models", "mean_degrees_by_model":
        with about_key(figure, key):
            check_among(section[key], [*MODELS, *codes], "model")
    for model in section["models"]:
        key = (
            "mean_degrees_by_model" if model in section["mean_degrees_by_model"] else "mean_degrees"
        )
        with about_key(figure, key):
            if len(mean_degrees(section, model)) != len(section["mean_degrees"]):
                raise InputError(f"{model} needs as many values as mean_degrees has")
            for degree in mean_degrees(section, model):
                check_setting(codes.get(model, model), section["nodes"], degree)
    with about_key("fraction"):
        if removal_count(section["nodes"], config["fraction"]) == 0:
            raise InputError(f"it removes none of the {section['nodes']} nodes of {figure}")


def _check_strategies(config: Config, own: OwnMethods) -> None:
    parts: dict[tuple[str, ...], Config] = {(key,): part for key, part in sections(config).items()}
    parts |= {("networks", name): entry for name, entry in config["networks"].items()}
    for path, part in parts.items():
        with about_key(*path, "strategies"):
            check_among(part.get("strategies") or (), [*NAMES, *known_names(own)], "strategy")


def _check_one_strategy(name: str, own: OwnMethods) -> None:
    check_among([name], [*NAMES, *known_names(own)], "strategy")
    if len(jobs := job_names([name], own)) > 1:
        variants = ", ".join(own[job].code.name for job in jobs)
        raise InputError(f"{name} stands for several strategies; choose from: {variants}")


def _check_leaderboard(config: Config, models: OwnMethods, strategies: OwnMethods) -> None:
    board = config["leaderboard"]
    with about_key("leaderboard", "baseline"):
        _check_one_strategy(board["baseline"], strategies)
    if board["models"] is not None:
        _check_models(
            config, "leaderboard", config[LEADERBOARD_SIZES] | {"models": board["models"]}, models
        )
    with about_key("leaderboard", "networks"):
        check_among(board["networks"] or (), [*catalogue(), *config["networks"]], "network")
        if board["models"] == board["networks"] == []:
            raise InputError("the leaderboard needs a model or a network")


def _check_own_networks(config: Config, strategies: OwnMethods) -> None:
    for name in config["models"].keys() & catalogue():
        with about_key("models", name):
            raise InputError("a catalogued network has this name; choose another")
    for name, entry in config["networks"].items():
        with about_key("networks", name):
            if name.casefold() in (*catalogue(), *MODELS, *config["models"]):
                raise InputError("a model or a catalogued network has this name; choose another")
            if ("path" in entry) == ("url" in entry):
                raise InputError("give either a path or a url")
            check_balance(entry.get("balance"), entry.get("frequencies"))
            check_target(entry.get("target"))
            for folder in questions.QUESTIONS:
                strategy = questions.arguments(entry, folder, 0).get("strategy")
                if strategy is not None:
                    _check_one_strategy(strategy, strategies)
            if "path" in entry:
                expanded([expanduser(entry["path"])])
            if "sha256" in entry and "path" in entry:
                raise InputError("sha256 is for a url; run.json records a local file's checksum")
