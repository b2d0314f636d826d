"""Small made-up files, each of a kind that is easy to misread."""

from pathlib import Path

import pytest

import spectralgap as sg

FAULTS = Path(__file__).with_name("faults")
VILLAGE = 5, 6, 1.381966011  # a ring of five with one chord
RING, CHORDED = (6, 6, 1), (6, 7, 1)

READ = [
    ("ring_default_titles.parquet", {}, RING),
    ("ring_default_titles.csv", {"header": True}, RING),
    ("range_index.parquet", {}, (7, 6, 0.2679491924)),
    ("route_and_time.csv", {"weighted": True, "weight_column": "time"}, (5, 6, 3.261728414)),
    ("carrier_first.dat", {"columns": ["3", "5"]}, VILLAGE),
    ("counts_coords_links.txt", {}, (8, 9, 0.3064747978)),
    ("triples.json", {"columns": ["1", "3"]}, (4, 4, 2)),
    ("pandas_split.json", {}, RING),
    ("neighbour_lists.json", {}, (8, 12, 2)),
    ("inf_for_no_link.npy", {}, RING),
    ("inf_means_no_link.csv", {}, VILLAGE),
    ("default_weight.gdf", {"weighted": True}, (3, 2, 5)),
    ("links_beside_2x2.mat", {"part": "links"}, (4, 5, 2)),
    ("index_and_weight.npz", {"weighted": True}, (4, 5, 2.64005081)),
    ("isolated_bus.m", {}, (3, 2, 1)),
    ("tap.m", {"weighted": True}, (2, 1, 25)),
    ("lanes_net.tntp", {"weighted": True, "weight_column": "lanes"}, (3, 2, 2)),
    ("signed_correlations.csv", {"weighted": True, "negative": "drop"}, (5, 7, 0.4804549172)),
    ("uncovered_region.tsv", {"weighted": True}, (5, 7, 0.4804549172)),
    ("stack_of_subjects.mat", {"slice": 1}, (5, 7, 2)),
    ("grid.raw", {}, VILLAGE),
    ("grid_cdf.txt", {}, VILLAGE),
    ("pandapower.json", {}, VILLAGE),
    ("pypsa_folder", {}, VILLAGE),
    ("ndex.cx", {}, VILLAGE),
    ("wide_branches.csv", {}, (5, 9, 3)),
    ("comma_in_names.txt", {}, VILLAGE),
    ("two_mode.csv", {}, (11, 11, 0.3248691294)),
    ("square_two_mode.dl", {}, (6, 5, 0.2679491924)),
    ("label_case.dl", {}, (3, 3, 3)),
    ("label_called_data.dl", {}, (3, 2, 1)),
    ("bipartite_section.net", {}, (5, 4, 0.3819660113)),
    ("padded_tabs.tsv", {"columns": ["3", "4"]}, VILLAGE),
    ("group_headers.xlsx", {}, VILLAGE),
    ("pose_only.g2o", {}, (3, 2, 1)),
    ("indented_comment.dot", {}, (3, 2, 1)),
    ("keyed_edge.dot", {"weighted": True}, (3, 2, 2)),
    ("reopened_subgraph.dot", {"weighted": True}, (3, 2, 5)),
    ("parallel_values.json", {"weighted": True}, (3, 2, 2.535898385)),
    ("series_capacitor.m", {"weighted": True, "negative": "drop"}, (4, 3, 2.334071203)),
    ("zones_net.tntp", {"drop_zones": True}, (5, 4, 0.3819660113)),
    ("open_bus_coupler.raw", {"weighted": True}, (5, 4, 3.819660113)),
    ("whole_case_ic1.raw", {}, CHORDED),
    ("single_quoted_geometry.csv", {}, CHORDED),
    ("single_quoted_geometry.csv", {"columns": ["bus0", "bus1"]}, CHORDED),
    ("pypsa_single_quotes", {}, CHORDED),
    ("pypsa_scenarios.nc", {"weighted": True}, (4, 4, 66.66666667)),
    ("edge_index_two_rows.csv", {}, CHORDED),
    ("edge_index_loop_first.csv", {}, (4, 4, 2)),
    ("laplacian.csv", {"weighted": True}, (4, 4, 3.468871126)),
]


@pytest.mark.parametrize(("name", "options", "expected"), READ, ids=[case[0] for case in READ])
def test_read(name, options, expected):
    G = sg.read_network(FAULTS / name, **{"weighted": False, **options})
    gap = sg.spectral_gap(G, "weight" if options.get("weighted") else None)
    assert (len(G), len(G.edges), gap) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("route_and_time.csv", "--weight-column"),
        ("carrier_first.dat", "--columns 3,5"),
        ("triples.json", "--columns 1,3"),
        ("links_beside_2x2.mat", r"\(gain, links\).*--part"),
        ("stack_of_subjects.mat", "--slice, from 1 to 3"),
        ("comma_ids.gdf", "line 2: .*more fields than its header"),
        ("empty_name.sif", "line 7: the name .* is empty"),
        ("series_capacitor.m", r"line 12: .* bus 2 to bus 3 .* x = -0\.2, .*--negative"),
        ("signed_correlations.csv", r"line 2: the weight is -0\.2, .*--negative"),
        ("sndlib.txt", "SNDlib.*export[^-]*$"),
        ("sndlib.xml", "SNDlib.*export[^-]*$"),
        ("node_table.csv", "table of nodes: column 'place'"),
        ("version23.raw", "PSS/E RAW .* version 23"),
        ("version23_bare.raw", "PSS/E RAW .* version 23"),
        ("branches_only_cdf.txt", "BUS DATA are missing.*IEEE"),
        ("sections.brite", "BRITE.*export[^-]*$"),
    ],
)
def test_refused(name, cause):
    with pytest.raises(sg.InputError, match=cause):
        sg.read_network(FAULTS / name, weighted=True)


@pytest.mark.parametrize(
    ("name", "options", "read_as", "noted"),
    [
        ("ohms.m", {}, "perhaps not per unit", "unit of a weighted λ₂"),
        ("zones_net.tntp", {}, "TNTP; weights from the attribute 'capacity'", "--drop-zones"),
        ("negative_star_arm.raw", {"negative": "absolute"}, "PSS/E", "own λ₂ is 4.804465923"),
        ("negative_equivalent.m", {"negative": "drop"}, "MATPOWER", "own λ₂ is 4.133931253"),
        ("series_capacitor.m", {"negative": "drop"}, "MATPOWER", "own λ₂ is not positive"),
        ("laplacian.csv", {"weighted": False}, "matrix", "it is a Laplacian"),
        ("pypsa_scenarios.nc", {"part": "hi"}, "netCDF", "the scenario 'hi'"),
        ("lengths.gr", {}, "a length used as a coupling", "--lengths"),
        ("lengths.gr", {"lengths": True}, "weights are 1/length", "both directions"),
        ("uncovered_region.tsv", {}, "6 × 6 adjacency matrix", "no data (Gorse)"),
        ("stack_of_subjects.mat", {"slice": 2}, "the variable 'conn'; matrix 2 of 3", "loops"),
        ("carrier_first.dat", {"columns": [3, 5]}, "columns 3 and 5; weights from column 6", ""),
    ],
)
def test_no_guess_stays_unseen(name, options, read_as, noted):
    G = sg.read_network(FAULTS / name, **options)
    assert read_as in G.graph["read_as"]
    assert noted in G.graph["notes"]


def test_a_merged_link_keeps_its_combined_value():
    G = sg.read_network(FAULTS / "parallel_values.json", weighted=False, attributes=True)
    assert (G["a"]["b"], G["b"]["c"]) == ({"value": 4}, {"value": 2})


def test_tntp_titles_with_spaces_and_units(read):
    head = "<NUMBER OF LINKS> 1\n~\tTail\tHead\tCapacity (v/h)\tLength (m)\tFFT\tB\tP\tType\t;\n"
    text = head + "1\t2\t900\t30\t4\t0.15\t5\t7\t;\n"
    for column, value in (None, 900), ("length", 30), ("free_flow_time", 4), ("link_type", 7):
        assert read(text, weight_column=column)["1"]["2"]["weight"] == value


def test_cx2_has_aliases_and_defaults(read):
    G = read("""[{"CXVersion": "2.0", "hasFragments": true},
        {"attributeDeclarations": [{"nodes": {"name": {"a": "n"}},
                                    "edges": {"weight": {"a": "w", "d": "double", "v": 3}}}]},
        {"nodes": [{"id": 5, "v": {"n": "a"}}, {"id": 0, "v": {"n": "b"}}]},
        {"edges": [{"id": 0, "s": 5, "t": 0, "v": {"w": 0.5}}]},
        {"nodes": [{"id": 1}]}, {"edges": [{"id": 1, "s": 1, "t": 0}]},
        {"status": [{"success": true}]}]""")
    assert sorted(G.edges(data="weight")) == [("a", "b", 0.5), ("b", "1", 3)]


def test_cx_has_its_attributes_apart(read):
    G = read("""[{"nodes": [{"@id": 1, "n": "a"}, {"@id": 2, "n": "b"}]},
        {"edges": [{"@id": 9, "s": 1, "t": 2}]},
        {"edgeAttributes": [{"po": 9, "n": "weight", "v": "2.5", "d": "double"}]}]""")
    assert list(G.edges(data="weight")) == [("a", "b", 2.5)]


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ('{"network": {"caseid": {}, "bus": {}}}', "RAWX"),
        ('{"type": "FeatureCollection", "features": []}', "GeoJSON"),
        ('<?xml version="1.0"?><rdf:RDF xmlns:cim="http://iec.ch/TC57/CIM100#">', "CGMES"),
        ("##C 2007.05.01\n##N\n", "UCTE"),
        ("title\n!\nbus data  [    9] ty\n1 'a' 20\n", "PSLF"),
        ("Clear\nNew Circuit.x basekv=12\nNew Line.a bus1=1 bus2=2\n", "OpenDSS"),
        (b"\x1c\x02\0\0n+2\0\r\n\x1a\n", "CIFTI"),
    ],
)
def test_a_format_that_is_not_read_is_named_with_a_way_out(read, content, name):
    with pytest.raises(sg.InputError, match=f"it is .*{name}.*export"):
        read(content)
