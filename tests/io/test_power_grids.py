import io
import json
import zipfile

import h5py
import numpy as np
import pytest

import spectralgap as sg
from links import links, pairs, weighted, weights

TRIANGLE = "1,2,3,'1',1,1,1,0,0,2,'t',{}\n0,0.3,100,0,0.5,100,0,0.4,100,1,0\n1\n1\n1\n"


def raw(version, branches=(), transformers="", switches=""):
    """Buses 1 to 4 at 100, 50, 20 and 20 kV, and 5, which is isolated."""
    new = version >= 34
    buses = "".join(
        f"{n},'A/B, {n}',{kv},{1 + 3 * (n == 5)}\n" for n, kv in enumerate((100, 50, 20, 20, 20), 1)
    )
    rest = "'a name'," + "0," * 16 if new else "0," * 7
    lines = "".join(f"{i},{j},'1',0.01,{x},0,{rest}{status}\n" for i, j, x, status in branches)
    sections = [*["GENERAL, THRSHZ=0.0001\n"] * new, buses, "2,'1',1\n", *[""] * (version > 30)]
    sections += ["1,'1',5,0\n", "@!I,J,CKT\n" * new + lines, *[switches] * new, transformers]
    head = "@!IC,SBASE,REV\n" * new + f"0, 100.0{f', {version}' * (version > 30)} / made up\n\n\n"
    return head + "0 / END\n".join([*sections, "Q\n"])


@pytest.mark.parametrize("version", range(30, 36))
@pytest.mark.parametrize("separator", [",", " "])
def test_each_version_of_raw(read, version, separator):
    branches = (1, -2, 0.5, 1), (1, 2, 0.25, 1), (2, 3, 0.1, 0), (4, 5, 0.1, 1), (3, 4, 0.2, 1)
    text = raw(version, branches, "2,3,0,'1',1,1,1,0,0,2,'t',1\n0,0.1,100\n0.8,0\n1.25,0\n")
    G = read(text.replace(",", separator))
    assert weights(G) == pytest.approx(weighted("1-2=6 3-4=5 2-3=10"))
    assert f"version {version}" in G.graph["read_as"]
    assert "left out 2 branches out of service" in G.graph["notes"]
    with pytest.raises(sg.InputError, match="cut off"):
        read(text[: text.index("1.25")])


@pytest.mark.parametrize(
    ("units", "records"),
    [
        ("1,1", "0.06,0.08,40\n1.25,0\n1,0"),
        ("2,1", "0.06,0.08,40\n125,110\n50,0"),
        ("3,1", "0.06,0.08,40\n1,125\n2,25"),
        ("1,2", "0.03,0.04,50\n1.25,0\n1,0"),
        ("1,3", "1.5e6,0.05,50\n1.25,0\n1,0"),
    ],
)
def test_one_transformer_in_each_of_raws_units(read, units, records):
    G = read(raw(33, transformers=f"1,2,0,'1',{units},1,0,0,2,'t',1\n{records}\n"))
    assert weights(G) == pytest.approx(weighted("1-2=10"))


def test_three_windings_are_the_star_with_its_centre_eliminated(read):
    arms = 1 / np.array([0.1, 0.2, 0.3])
    sides = np.outer(arms, arms) / arms.sum()
    expected = weighted(f"1-2={sides[0, 1]} 2-3={sides[1, 2]} 1-3={sides[0, 2]}")
    assert weights(read(raw(33, transformers=TRIANGLE.format(1)))) == pytest.approx(expected)
    for status, left in (2, "1-3=2.5"), (3, f"1-2={1 / 0.3}"), (4, "2-3=2"):
        G = read(raw(33, transformers=TRIANGLE.format(status)))
        assert weights(G) == pytest.approx(weighted(left))


def test_switches_of_raw(read):
    switches = "".join(
        f"{ends},'1',{x},{'0,' * 12}{on},1,2\n" for ends, x, on in (("2,3", 0, 1), ("3,4", 1, 0))
    )
    G = read(raw(35, [(1, 2, 0.5, 1)], switches=switches))
    assert weights(G) == weighted("1-2=2 2-3=2000")
    assert "closed switches" in G.graph["read_as"]


def test_the_common_format_by_its_columns(read):
    card = "   1    2  1100 1 1-0.0100000 0.20000000    0.0        0     0     0    0 0  0.8"
    text = "title\nBUS DATA FOLLOWS\n   1 A\n   2 B\n-999\nBRANCH DATA FOLLOWS\n{}\n-999\n"
    assert weights(read(text.format(card))) == pytest.approx(weighted("1-2=6.25"))


def test_one_grid_in_two_formats(field):
    first, second = (sg.read_network(field / name) for name in ("RTS-GMLC.RAW", "RTS_GMLC.m"))
    assert (len(first), len(first.edges)) == (73, 108)
    assert weights(first) == pytest.approx(weights(second))


def pandapower(**tables):
    def frame(rows):
        titles = list({title: None for row in rows for title in row})
        data = [[row.get(title) for title in titles] for row in rows]
        return {
            "_object": json.dumps(
                {"columns": titles, "index": list(range(len(rows))), "data": data}
            )
        }

    return json.dumps(
        {
            "_class": "pandapowerNet",
            "_object": {"sn_mva": 10} | {k: frame(v) for k, v in tables.items()},
        }
    )


def test_pandapower(read):
    line = {"x_ohm_per_km": 0.4, "length_km": 10, "parallel": 2, "in_service": True}
    trafo = {"hv_bus": 0, "lv_bus": 1, "sn_mva": 40, "vn_hv_kv": 110, "vn_lv_kv": 21}
    trafo |= {"vk_percent": 13, "vkr_percent": 5, "tap_side": "hv", "tap_changer_type": "Ratio"}
    G = read(
        pandapower(
            bus=[{"vn_kv": kv, "in_service": kv > 1} for kv in (110, 20, 20, 20, 20, 1)],
            line=[{"from_bus": i, "to_bus": j, **line} for i, j in ((1, 2), (2, 3), (3, 5))],
            trafo=[trafo | {"tap_pos": 3, "tap_neutral": 1, "tap_step_percent": 2.5}],
            switch=[
                {"bus": 3, "element": 1, "et": "l", "closed": False},
                {"bus": 2, "element": 4, "et": "b", "closed": True},
                {"bus": 3, "element": 4, "et": "b", "closed": False},
            ],
        )
    )
    transformer = 1 / (0.12 * 10 / 40 * 1.05 * 21 / 20)
    expected = weighted(f"1-2=20 0-1={transformer} 2-4={1000 * transformer}")
    assert weights(G) == pytest.approx(expected)


def test_pandapowers_three_windings_with_an_open_switch(read):
    trafo = {"vk_hv_percent": 10, "vk_mv_percent": 10, "vk_lv_percent": 10}
    for bus, (side, rating) in enumerate({"hv": 60, "mv": 40, "lv": 20}.items()):
        trafo |= {f"{side}_bus": bus, f"sn_{side}_mva": rating, f"vn_{side}_kv": 20}
    net = {"bus": [{"vn_kv": 20}] * 3, "trafo3w": [trafo]}
    assert links(read(pandapower(**net))) == pairs("0-1 1-2 0-2")
    G = read(pandapower(**net, switch=[{"bus": 2, "element": 0, "et": "t3", "closed": False}]))
    assert weights(G) == pytest.approx(weighted("0-1=40"))


PYPSA = {
    "buses": {"i": ["a", "b", "c", "d"], "v_nom": [380, 380, 110, 110]},
    "lines": {
        "i": ["typed", "plain", "off"],
        "bus0": ["a", "c", "a"],
        "bus1": ["b", "d", "d"],
        "type": ["Al/St 240/40 4-bundle 380.0", "", ""],
        "x": [0, 2, 1],
        "length": [50, 0, 0],
        "num_parallel": [2, 1, 1],
        "active": [True, True, False],
    },
    "transformers": {
        "i": ["t"],
        "bus0": ["b"],
        "bus1": ["c"],
        "x": [0.1],
        "s_nom": [200],
        "tap_ratio": [1.25],
    },
    "links": {"i": ["dc"], "bus0": ["a"], "bus1": ["c"]},
}


def test_pypsa_as_a_folder_a_zip_and_netcdf(read, tmp_path):
    packed, netcdf = io.BytesIO(), io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive, h5py.File(netcdf, "w") as file:
        for name, columns in PYPSA.items():
            rows = [["name", *list(columns)[1:]], *zip(*columns.values(), strict=True)]
            text = "".join(",".join(map(str, row)) + "\n" for row in rows)
            (tmp_path / f"{name}.csv").write_text(text)
            archive.writestr(f"grid/{name}.csv", text)
            file.update({f"{name}_{title}": cells for title, cells in columns.items()})
    expected = weighted(f"a-b={380**2 / (0.246 * 25)} c-d=6050 b-c=1600")
    for G in sg.read_network(tmp_path), read(packed.getvalue()), read(netcdf.getvalue()):
        assert weights(G) == pytest.approx(expected)
        assert "1 branch of controlled flow" in G.graph["notes"]


def test_another_folder_is_refused(tmp_path):
    with pytest.raises(sg.InputError, match="it is a folder"):
        sg.read_network(tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["grid.raw", "grid_cdf.txt", "pandapower.json", "ndex.cx"])
def test_damage_gives_a_graph_or_an_input_error(read, request, name):
    data, refused = request.path.with_name("faults").joinpath(name).read_bytes(), 0
    for at in range(0, len(data), 7):
        for scrap in b"", b"0", b"\n", b'"', b"[", b"x":
            try:
                read(data[:at] + scrap + data[at + 1 :] * bool(scrap), name)
            except sg.InputError:  # any other exception fails the test
                refused += 1
    assert refused > 0


def test_the_version_of_raw_that_does_not_state_one(read):
    def case(bus, branch, sections):
        buses = "".join(f"{n},'B',110,1,{bus}\n" for n in (1, 2))
        return f"0,100\n\n\n{buses}" + "0\n" * sections + f"1,2,'1',0,0.5,0,0,0,0,{branch}\n0\n0\n"

    for bus, sections in ("0,0,1,1,1,0,1", 3), ("1,1,1,1,0", 4):
        assert weights(read(case(bus, "0,0,0,0,1,1,0,1,1", sections))) == weighted("1-2=2")
    with pytest.raises(sg.InputError, match="versions 24 to 26"):
        read(case("0,0,1,1,1,0,1", "0,0,0,0,0,0,1,0,1,1", 3))


def test_a_list_of_changes_is_no_case(read):
    with pytest.raises(sg.InputError, match="changes to another"):
        read(raw(33, [(1, 9, 0.5, 1)]).replace("0, 100.0", "1, 100.0"))


@pytest.mark.parametrize(
    ("coupler", "second_bar", "expected", "loaded"),
    [(1, 1, "1-2 2-3 2-4", "2"), (0, 1, "1-2/2 2-3 2-4", "2"), (1, 0, "2-3 2-4", "2")],
)
def test_switches_in_a_substation(read, coupler, second_bar, expected, loaded):
    station = f"7,'YARD',0,0,0\n1,'A',2,1\n2,'B',2,{second_bar}\n0\n1,2,'1','C',2,{coupler},1\n0\n"
    station += "2,2,'B',1,'1 '\n2,1,'B',3,'1'\n2,1,'2',4,'1'\n2,1,'L','1'\n0\n0\n"
    transformer = "2,4,0,'1',1,1,1,0,0,2,'t',1\n0,0.1,100\n1,0\n1,0\n"
    text = raw(35, [(1, 2, 0.5, 1), (2, 3, 0.5, 1)], transformer).replace(
        "2,'1',1\n", "2,'1',1,1,1,9\n", 1
    )
    G = read(text.replace("Q\n", "0\n" * 12 + station + "Q\n"))
    assert (links(G), G.nodes[loaded]["load"]) == (pairs(expected), 9)
