"""Where the workflow's own files are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
IS_CHECKOUT = (PACKAGE.parents[1] / "Snakefile").is_file() and PACKAGE.parent.name == "src"
HOME = PACKAGE.parents[2] if IS_CHECKOUT else PACKAGE / "bundle"
"""Holds config, envs, profiles, resources and workflow."""
PUBLISHED = HOME / "resources" / "published.csv"
PUBLISHED_STEPS = HOME / "resources" / "published_steps.csv"
ARTICLE = HOME / "workflow" / "article"
