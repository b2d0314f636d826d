"""The checks of the config that belong to single figures. They need no NumPy."""

from collections.abc import Collection

from spectralgap.errors import InputError, about_key, check_among
from spectralgap.models import MODELS, check_setting
from spectralgap.removal.strategies import check_strategy
from spectralgap.rewiring import LARGEST_SIZE
from spectralgap.support.plain_data import Config

LEADERBOARD_SIZES = "figure1"
"""The section whose sizes the leaderboard's models have."""


def check_figures(config: Config, catalogued: Collection[str]) -> None:
    real = config["figure3"]
    for key in "networks", "without_optimal":
        with about_key("figure3", key):
            check_among(real[key], catalogued, "network")
    for name in real["networks"]:
        if name in real["without_optimal"] and real["strategies"] == ["optimal"]:
            with about_key("figure3", "without_optimal"):
                raise InputError(f"it leaves {name} no strategy")
    if config["figure4"]["nodes"] > LARGEST_SIZE:
        with about_key("figure4", "nodes"):
            raise InputError(f"rewiring takes at most {LARGEST_SIZE} nodes")
    with about_key("agreement", "seeds"):
        for strategy in config["agreement"]["seeds"]:
            check_strategy(strategy)
    with about_key("connectivity"):
        section = config["connectivity"]
        check_among([section["model"]], MODELS, "model")
        for nodes in section["nodes"]:
            check_setting(section["model"], nodes, section["mean_degree"])
