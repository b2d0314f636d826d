"""A table of nodes or candidates is read as it is meant, or refused with a way out that works."""

import json

import pytest

import spectralgap as sg

MATRIX = "0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n"
CASE = """function mpc = made_up
mpc.baseMVA = 100;
mpc.branch = [
1 2 0 0.1 0 0 0 0 0 0 1 0 0;
2 3 0 0.8 0 0 0 0 0 0 1 0 0;
3 4 0 0.1 0 0 0 0 0 0 1 0 0;
1 4 0 0.5 0 0 0 0 0 0 0 0 0;
];
"""


@pytest.fixture
def read(tmp_path):
    def network(links, nodes, **options):
        for name, text in ("links.csv", links), ("nodes.txt", nodes):
            (tmp_path / name).write_text(text)
        return sg.read_network(tmp_path / "links.csv", nodes=tmp_path / "nodes.txt", **options)

    return network


@pytest.mark.parametrize(
    ("links", "nodes", "options", "node", "attributes"),
    [
        (
            "1,2\n2,3\n",
            "node\tx\ty\t\n1\t4\t5\t;\n2\t6\t7\t;\n3\t8\t9\t;\n",
            {},
            "2",
            {"x": 6, "y": 7},
        ),
        ("a#b\nb#c\n", "id#kv\na#1;2\nb#3;4;5\nc#6\n", {"delimiter": "#"}, "b", {"kv": "3;4;5"}),
        ("a#b\nb#c\n", "id,kv\na,1\nb,3\nc,6\n", {"delimiter": "#"}, "b", {"kv": 3}),
        (
            MATRIX,
            "L a 1.5\nL b 2.5\nR a 3.5\nR b 4.5\n",
            {},
            "4",
            {"column1": "R", "column2": "b", "column3": 4.5},
        ),
        (MATRIX, "Area 1\nArea 2\nArea 7\nArea 9\n", {}, "Area 7", {}),
        (
            MATRIX,
            "".join(f"{n} R{n} region{n} 1 2 3 128\n" for n in (1, 2, 3, 4)),
            {},
            "region2",
            {"index": 2, "abbreviation": "R2"},
        ),
    ],
)
def test_a_table_of_nodes(read, links, nodes, options, node, attributes):
    assert read(links, nodes, **options).nodes[node] == attributes


def test_refusals_name_the_cause(read):
    with pytest.raises(sg.InputError, match="it is GeoJSON, and a table is needed"):
        read("a,b\nb,c\n", '{"type": "FeatureCollection", "features": []}')
    walls = "roi,label\n1,medial_wall\n2,a\n3,b\n4,medial_wall\n5,c\n6,d\n"
    with pytest.raises(sg.InputError, match=r"medial wall, delete the lines 2, 5$"):
        read(MATRIX, walls)


def test_a_node_that_only_the_table_has_can_be_joined(read):
    G = read("a,b\nb,c\n", "id,mw\na,1\nb,2\nc,3\nplant,4\n")
    with pytest.warns(UserWarning, match="took in plant"):
        assert sg.add_links(G, 1, [("plant", "b")]).graph.nodes["plant"] == {"mw": 4}


def test_the_advice_on_a_weight_of_zero_works(run, tmp_path):
    (tmp_path / "a.csv").write_text("from,to,weight\na,b,400\nb,c,0.1\na,c,0\n")
    advice = run("gap", "a.csv", "--weighted", status=2).err.split("no link, ")[1].split()[:2]
    assert json.loads(run("gap", "a.csv", "--weighted", *advice, "--json").out)["edges"] == 2
    assert "--threshold" not in run("gap", "a.csv", "--weighted", "--lengths", status=2).err


def test_ne_branch_follows_its_column_names(run, tmp_path):
    names = "%column_names% t_bus f_bus length br_x construction_cost replace\n"
    (tmp_path / "a.m").write_text(
        f"{CASE}{names}mpc.ne_branch = [\n1 4 40 0.2 5 0;\n2 4 4 0.2 50 1;\n];\n"
    )
    printed = run("add", "a.m", "--weighted", "--candidates", "a.m", "--budget", 10, "--json")
    row = json.loads(printed.out)["steps"][1]
    assert (row["source"], row["target"], row["weight"], row["cost"]) == ("1", "4", 5, 5)
    assert "used x, construction_cost, and ignored length, replace" in printed.err


def test_a_case_without_candidates_is_not_told_to_double_its_lines(run, tmp_path):
    (tmp_path / "a.m").write_text(CASE)
    error = run("add", "a.m", "--candidates", "a.m", "-k", 1, status=2).err
    assert "no ne_branch" in error
    assert "1 branch out of service" in error
    assert "--parallel" not in error
