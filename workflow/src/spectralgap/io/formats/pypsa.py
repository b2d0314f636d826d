"""PyPSA's folder of CSV files, and its netCDF. Values that equal their default are left off."""

import io
import re
from collections.abc import Callable, Mapping
from typing import Any

from spectralgap.errors import InputError
from spectralgap.graph import CRS
from spectralgap.io.formats import pypsa_types
from spectralgap.io.formats.pypsa_power import POWERED, SERIES, Row, Tables, add_power, is_active
from spectralgap.io.listing import Listing, pick_name
from spectralgap.io.options import ReadOptions
from spectralgap.io.power_grid import Grid, number, over, reactance
from spectralgap.io.tables.delimited import records
from spectralgap.io.tables.table import as_text
from spectralgap.io.text import decode
from spectralgap.support.plain_text import first_few

_COMPONENTS = (
    "buses",
    "lines",
    "transformers",
    "line_types",
    "transformer_types",
    "shunt_impedances",
    "snapshots",
    "network",
    *POWERED,
)
_WGS_84 = 4326  # PyPSA's default
_SERIES = re.compile(rf"({'|'.join(POWERED)})(?:-|_t_)({SERIES})(?:\.csv)?")


def _is_read(file: str) -> bool:
    return file.removesuffix(".csv") in _COMPONENTS or bool(_SERIES.fullmatch(file))


def read_folder(files: Mapping[str, Callable[[], bytes]], read_options: ReadOptions) -> Listing:
    tables: Tables = {}
    notes: list[str] = []
    for file in sorted(filter(_is_read, files), key=lambda file: "-" in file):
        try:
            text = decode(files[file](), read_options.encoding, [])
            titles, *rows = (row for _, row in records(text, ",") if row)
            if titles[0] == "scenario" and "-" not in file:
                names = list(dict.fromkeys(row[0] for row in rows))
                chosen = names[_scenario(names, read_options, notes)] if names else ""
                titles, rows = titles[1:], [row[1:] for row in rows if row[0] == chosen]
            if "-" in file:
                _add_series(tables, file, titles[1:], [row[1:] for row in rows])
            else:
                if odd := next((row for row in rows if len(row) != len(titles)), None):
                    raise ValueError(f"{odd[0]!r} has {len(odd)} cells for {len(titles)} titles")
                if file == "snapshots.csv":  # with investment periods, its first column repeats
                    rows = [[str(place), *row[1:]] for place, row in enumerate(rows)]
                named = {row[0]: dict(zip(titles, row, strict=True)) for row in rows}
                tables[file.removesuffix(".csv")] = named
        except ValueError as error:
            raise InputError(f"PyPSA's {file} cannot be read: {error}") from None
    return _links(tables, "PyPSA's folder", read_options, notes)


def _scenario(names: list[str], read_options: ReadOptions, notes: list[str]) -> int:
    name = pick_name(names, read_options.part or names[0], "scenario")
    notes[:] = [
        f"took the scenario {name!r} of {first_few(names)}, without its time series; --part names "
        "another"
    ]
    return names.index(name)


def _add_series(tables: Tables, series: str, names: list[Any], snapshots: list[list[Any]]) -> None:
    """Give each component its values by snapshot."""
    component, attribute = _SERIES.findall(series)[0]
    for name, values in zip(names, zip(*snapshots, strict=False), strict=False):
        if (row := tables.get(component, {}).get(as_text(name))) is not None:
            row[f"t_{attribute}"] = list(values)


def read_netcdf(data: bytes, read_options: ReadOptions) -> Listing:
    variables = _classic_variables(data) if data.startswith(b"CDF") else _hdf5_variables(data)
    if "buses_i" not in variables:
        raise InputError("it is netCDF, but no PyPSA network; export its matrix with numpy.save")
    tables: Tables = {}
    notes: list[str] = []
    if scenarios := list(map(as_text, variables.pop("scenario", ()))):
        chosen = _scenario(scenarios, read_options, notes)
        variables = {
            name: cells[chosen] if isinstance(cells[0], list) else cells
            for name, cells in variables.items()
            if cells and "_t_" not in name
        }
    variables["snapshots_i"] = list(range(len(variables.get("snapshots_generators", []))))
    for name in (name for name in _COMPONENTS if f"{name}_i" in variables):
        index = variables[f"{name}_i"]
        columns = {
            title.removeprefix(f"{name}_"): cells
            for title, cells in variables.items()
            if title.startswith(f"{name}_") and "_t_" not in title and len(cells) == len(index)
        }
        tables[name] = {
            as_text(key): {title: cells[k] for title, cells in columns.items()}
            for k, key in enumerate(index)
        }
    for series in filter(_SERIES.fullmatch, variables):
        _add_series(tables, series, variables.get(f"{series}_i", []), variables[series])
    return _links(tables, "PyPSA's netCDF", read_options, notes)


def _is_wanted(name: str) -> bool:
    static = name.startswith((*_COMPONENTS, "scenario")) and "_t_" not in name
    return static or bool(_SERIES.fullmatch(name.removesuffix("_i")))


def _hdf5_variables(data: bytes) -> dict[str, list]:
    from spectralgap.io.formats.hdf5 import hdf5_columns

    return hdf5_columns(data, _is_wanted)


def _classic_variables(data: bytes) -> dict[str, list]:
    """There a text is a row of characters."""
    from scipy.io import netcdf_file

    try:
        with netcdf_file(io.BytesIO(data), mmap=False) as file:
            arrays = {name: v.data for name, v in file.variables.items() if _is_wanted(name)}
    except Exception as error:  # SciPy raises a dozen kinds on a damaged file
        raise InputError(f"the netCDF file is damaged or cut off ({error})") from None
    return {
        name: (_joined(cells) if cells.dtype.kind == "S" else cells).tolist()
        for name, cells in arrays.items()
        if cells.ndim > (cells.dtype.kind == "S")
    }


def _joined(characters: Any) -> Any:
    return characters.copy().view(f"S{characters.shape[-1] or 1}")[..., 0]


def _links(tables: Tables, kind: str, read_options: ReadOptions, notes: list[str]) -> Listing:
    if not (tables.get("lines") or tables.get("transformers")):
        raise InputError(
            "this PyPSA network has no lines or transformers; for its links, read links.csv alone"
        )
    grid, buses = Grid(base_mva=1), tables.get("buses", {})
    for name, row in buses.items():
        x, y = (number(row.get(axis), 0) for axis in "xy")
        place = {"x": x, "y": y} if x or y else {}
        grid.add_bus(name, True, "", number(row.get("v_nom")), **place)
    grid.notes += add_power(grid.power, tables)
    for row in tables.get("lines", {}).values():
        ends = _ends(row)
        voltage = number(buses.get(ends[0], {}).get("v_nom"), 1)
        ohms = _line_ohms(row, tables.get("line_types", {}))
        grid.add_branch(0, ends, over(ohms, voltage * voltage), live=is_active(row))
    for row in tables.get("transformers", {}).values():
        x, tap = _transformer(row, tables.get("transformer_types", {}))
        grid.add_branch(0, _ends(row), x, tap, is_active(row))
    grid.leave_out("of controlled flow (PyPSA's links)", len(tables.get("links", {})))
    links = grid.links(read_options)
    links.kind, links.notes[:0] = kind, notes
    about = next(iter(tables.get("network", {}).values()), {})
    links.graph_data[CRS] = f"epsg:{number(about.get('srid'), _WGS_84):.0f}"
    return links


def _ends(row: Row) -> tuple[str, str]:
    if not {"bus0", "bus1"} <= set(row):
        raise InputError("PyPSA's lines and transformers need the columns bus0 and bus1")
    return as_text(row["bus0"]), as_text(row["bus1"])


def _line_ohms(row: Row, own_types: dict[str, Row]) -> float:
    """A type overrides the line's own x. An x of 0 was never set."""
    if kind := as_text(row.get("type")):
        per_km = own_types.get(kind, {}).get("x_per_length", pypsa_types.LINES.get(kind))
        return over(number(per_km) * number(row.get("length")), number(row.get("num_parallel"), 1))
    return number(number(row.get("x")) or None)


def _transformer(row: Row, own_types: dict[str, Row]) -> tuple[float, float]:
    """Its reactance per unit of 1 MVA, and its tap."""
    if not (kind := as_text(row.get("type"))):
        return over(number(row.get("x")), number(row.get("s_nom"))), number(row.get("tap_ratio"), 1)
    standard = zip(pypsa_types.TITLES, pypsa_types.TRANSFORMERS.get(kind, ()), strict=False)
    rated = own_types.get(kind) or dict(standard)
    x = reactance(number(rated.get("vsc")), number(rated.get("vscr"), 0)) / 100
    moved = number(row.get("tap_position"), 0) - number(rated.get("tap_neutral"), 0)
    rating = number(rated.get("s_nom")) * number(row.get("num_parallel"), 1)
    return over(x, rating), 1 + moved * number(rated.get("tap_step"), 0) / 100
