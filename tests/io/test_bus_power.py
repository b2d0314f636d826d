"""Each format gives its buses the power of the units and loads in service."""

import io
import json

import h5py
import numpy as np
import pytest
from scipy.io import savemat

import spectralgap as sg

# By bus: whether it has a unit, its generation and its load. The first is the reference bus, whose
# units are listed with 70 MW.
EXPECTED = [(True, 65, 5), (True, 0, 0), (False, 0, 60)]


def powers(G):
    rows = [G.nodes[bus] for bus in sorted(G)]
    assert all(row["injection"] == row["generation"] - row["load"] for row in rows)
    return [(row["generator"], row["generation"], row["load"]) for row in rows]


def injections(G):
    return [G.nodes[bus]["injection"] for bus in sorted(G)]


BUS = [[1, 3, 5], [2, 2, 0], [3, 1, 45]]
GEN = [
    [bus, output, 0, 0, 0, 1, 100, status, most, least]
    for bus, output, status, most, least in (
        (1, 30, 1, 50, 0),
        (1, 40, 1, 50, 0),
        (2, 0, 1, 0, 0),  # a condenser
        (3, 99, 0, 99, 0),
        (3, -15, 1, 0, -20),  # a dispatchable load
    )
]
BRANCH = [[1, 2, 0, 0.1], [2, 3, 0, 0.1]]


def matpower_text(tables):
    rows = {name: ";\n".join(" ".join(map(str, row)) for row in t) for name, t in tables.items()}
    return "".join(f"mpc.{name} = [\n{text}\n];\n" for name, text in rows.items())


def matpower(code="", bus=BUS):
    return matpower_text({"bus": bus, "gen": GEN, "branch": BRANCH}) + code


def test_matpower_as_text_and_binary(read):
    G = read(matpower("mpc.bus_name = {\n'Dam 5%';\n'Mill';\n'Town';\n};\n"))
    assert (powers(G), G.nodes["1"]["name"]) == (EXPECTED, "Dam 5%")
    savemat(binary := io.BytesIO(), {"mpc": {"bus": BUS, "gen": GEN, "branch": BRANCH}})
    assert powers(read(binary.getvalue(), "case.mat")) == EXPECTED


def test_loads_that_code_changes_are_converted_or_left_out(read):
    in_kw = [[*row[:2], 1000 * row[2]] for row in BUS]
    code = "mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;\n"
    assert powers(read(matpower(code, in_kw))) == EXPECTED
    G = read(matpower("mpc.bus(:, PD) = mpc.bus(:, PD) * pf;\n"))
    assert G.nodes["1"] == {"generator": True, "reference": True}
    assert "no power" in G.graph["notes"]


@pytest.mark.parametrize("version", range(30, 36))
def test_psse(read, version):
    voltage = "0,0,1,1,0.5" if version == 30 else "1,1,1,0.5"
    buses = "".join(f"{bus},'B',110,{3 if bus == 1 else 1},{voltage}\n" for bus in (1, 2, 3))
    loads = "1,'1',1,1,1,5\n2,'1',0,1,1,99\n3,'1',1,1,1,40,0,20,0,40,0\n"
    before_status = "0," * (11 + (version >= 35))
    units = [(1, 30, 1), (1, 40, 1), (2, 0, 1), (3, 99, 0)]
    sections = [buses, loads, *[""] * (version > 30)]
    sections.append("".join(f"{bus},'1',{mw},{before_status}{on},100\n" for bus, mw, on in units))
    sections.append("1,2,'1',0,0.1\n2,3,'1',0,0.1\n")
    assert powers(read(f"0,100,{version}\n\n\n" + "0\n".join([*sections, "Q\n"]))) == EXPECTED


def test_the_common_format(read):
    spaced = "   {} Bus {}     HV  1  1  {} 1.060    0.0 {:8.1f}      0.0 {:8.1f}   -16.9     0.0\n"
    packed = "   3 Bus 3     HV  1100  1 1.0600-10.000 60.00000-20.000000     0.0     0.0\n"
    buses = spaced.format(1, 1, 3, 5, 70) + spaced.format(2, 2, 2, 0, 0) + packed
    branches = "".join(f"   {i}    {i + 1}  1  1 1 0  0.01938   0.05917\n" for i in (1, 2))
    text = f"title\nBUS DATA FOLLOWS\n{buses}-999\nBRANCH DATA FOLLOWS\n{branches}-999\n"
    assert powers(read(text)) == EXPECTED


def test_pandapower(read):
    tables = {
        "bus": [{"vn_kv": 20, "geo": '{"coordinates": [8.5, 50]}'}] * 3,
        "line": [{"from_bus": bus, "to_bus": bus + 1} for bus in (0, 1)],
        "trafo": [],
        "ext_grid": [{"bus": 0}],
        "res_ext_grid": [{"p_mw": 30}],
        "gen": [{"bus": 1, "p_mw": 0}, {"bus": 2, "p_mw": 99, "in_service": False}],
        "sgen": [{"bus": 0, "p_mw": 80, "scaling": 0.5}],
        "load": [{"bus": 2, "p_mw": 50}],
        "motor": [{"bus": 2, "pn_mech_mw": 8, "efficiency_percent": 80}],
        "storage": [{"bus": 0, "p_mw": 5}],
    }

    def frame(rows):
        titles = list({title: None for row in rows for title in row})
        data = [[row.get(title, True) for title in titles] for row in rows]
        return {"columns": titles, "index": list(range(len(rows))), "data": data}

    G = read(json.dumps({name: frame(rows) for name, rows in tables.items()}))
    assert (powers(G), G.nodes["0"]["x"], G.nodes["0"]["y"]) == (EXPECTED, 8.5, 50)
    G = read(json.dumps({name: frame(rows) for name, rows in tables.items() if "res" not in name}))
    assert powers(G) == EXPECTED
    assert "by default the reference bus makes up +25 MW" in G.graph["notes"]

    tables["ext_grid"], tables["gen"][0]["slack"] = [], True
    tables["shunt"] = [{"bus": 2, "p_mw": 2, "step": 2, "vn_kv": 10}]
    tables["dcline"] = [{"from_bus": 2, "to_bus": 0, "p_mw": -10, "loss_percent": 10, "loss_mw": 1}]
    G = read(json.dumps({name: frame(rows) for name, rows in tables.items()}))
    assert injections(G) == [40 - 5 - 10, 43, -60 - 16 + 8]


def test_pypsa_with_powers_that_vary(read, tmp_path):
    static = {
        "buses": {"i": ["a", "b", "c"]},
        "lines": {"i": ["1", "2"], "bus0": ["a", "b"], "bus1": ["b", "c"]},
        "generators": {
            "i": ["set", "solved", "idle", "off"],
            "bus": ["a", "a", "b", "c"],
            "p_set": [30, 0, 0, 99],
            "active": [True, True, True, False],
        },
        "loads": {"i": ["steady", "varying"], "bus": ["a", "c"], "p_set": [5, 1]},
    }
    series = {("loads", "p_set"): ("varying", [50, 70]), ("generators", "p"): ("solved", [0, 80])}
    with h5py.File(netcdf := io.BytesIO(), "w") as file:
        for name, columns in static.items():
            rows = [list(columns), *zip(*columns.values(), strict=True)]
            text = "".join(",".join(map(str, row)) + "\n" for row in rows)
            (tmp_path / f"{name}.csv").write_text(text)
            file.update({f"{name}_{title}": cells for title, cells in columns.items()})
        for (name, what), (owner, (first, second)) in series.items():
            (tmp_path / f"{name}-{what}.csv").write_text(f",{owner}\n0,{first}\n1,{second}\n")
            file[f"{name}_t_{what}"] = np.array([[first], [second]])
            file[f"{name}_t_{what}_i"] = [owner]
    for G in sg.read_network(tmp_path), read(netcdf.getvalue()):
        assert powers(G) == EXPECTED
        assert "mean over the snapshots" in G.graph["notes"]


def test_matpower_counts_shunts_and_dc_lines_and_balances_each_island(read):
    bus = [[1, 3, 0], [2, 1, 0, 0, 10], [3, 1, 40], [4, 1, 30], [5, 2, 0]]
    tables = {
        "bus": bus,
        "gen": [[1, 0, 0, 0, 0, 1, 100, 1], [5, 0, 0, 0, 0, 1, 100, 1]],
        "branch": [*BRANCH, [4, 5, 0, 0.1]],
        "dcline": [[3, 4, 1, 20, 99, *[0] * 10, 1, 0.1], [1, 2, 0, 99]],
    }
    G = read(matpower_text(tables))
    assert injections(G) == [70, -10, -60, -30 + 17, 13]
    assert [bus for bus, marked in G.nodes(data="reference") if marked] == ["1", "5"]
    assert G.nodes["1"]["generation"] == 70


def test_psse_counts_shunts_and_dc_lines(read):
    buses = "1,'B',110,3\n2,'B',110,1\n3,'B',110,1\n"
    classic = "'DC',1,5,30,500\n2,2,90\n3,2,90\n"
    voltage_source = "'VSC',1,0.5\n3,1,1,150\n2,2,1,4\n"
    sections = [buses, "3,'1',1,1,1,50\n", "2,'1',1,7,0\n2,'2',0,99,0\n", "1,'1',0\n"]
    sections += ["1,2,'1',0,0.1\n2,3,'1',0,0.1\n", "", "", classic, voltage_source]
    G = read("0,100,33\n\n\n" + "0\n".join([*sections, "Q\n"]))
    assert injections(G) == [57, -7 - 30 + 4, -50 + 30 - 4]


def test_pypsa_counts_links_stores_signs_and_weightings_and_no_shedding(tmp_path):
    files = {
        "buses": "name,v_nom\na,10\nb,10\nc,10\nfar,10",
        "lines": "name,bus0,bus1,x\n1,a,b,1\n2,b,c,1",
        "snapshots": ",snapshot,generators\n0,0,9\n1,1,1",
        "generators": "name,bus,carrier,control\nc load,c,load,PQ\nidle,b,,PQ\nhydro,a,,Slack",
        "loads": "name,bus,sign\ntown,c,-0.001",
        "loads-p_set": ",town\n0,10000\n1,110000",
        "stores": "name,bus,p_set\ntank,b,3",
        "shunt_impedances": "name,bus,g\nleak,b,0.01",
        "links": "name,bus0,bus1,p_set,efficiency\nset,far,b,10,0.5\nsolved,c,far,,1",
        "links-p0": ",solved\n0,0\n1,40",
    }
    for name, text in files.items():
        (tmp_path / f"{name}.csv").write_text(text + "\n")
    G = sg.read_network(tmp_path)
    assert injections(G) == [17, 3 - 1 + 5, -20 - 4]
    assert not G.nodes["c"]["generator"]


def test_one_grid_in_two_formats(field):
    first, second = (sg.read_network(field / name) for name in ("RTS-GMLC.RAW", "RTS_GMLC.m"))
    assert np.array(powers(first)) == pytest.approx(np.array(powers(second)))
    assert sum(load for _, load in first.nodes(data="load")) == 8550
