"""Names for the plain data that goes to and from JSON, CSV and YAML. Users decide its values."""

from typing import Any

Facts = dict[str, Any]
"""Single values by name, as in an object of JSON."""

Columns = dict[str, list[Any]]
"""A table, by its columns' titles."""

Config = dict[str, Any]
"""The workflow's config, a part of it, or the settings that a job gets from it."""
