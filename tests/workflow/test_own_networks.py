import networkx as nx
import numpy as np
import pandas as pd
import pytest

import spectralgap as sg
from project_copy import ROOT

pytestmark = pytest.mark.xdist_group("built")


def test_a_users_network_gives_what_the_library_gives(built):
    table = pd.read_csv(built.results / "tables/networks/my campus.csv")
    G = sg.read_network(ROOT / "examples/campus.csv")
    run = sg.remove_nodes(G, weight="weight", protect=["Archive"])
    assert table.node[1:].tolist() == run.removed
    assert table.lambda2.tolist() == pytest.approx(run.lambda2, rel=1e-9)


@pytest.mark.slow
def test_a_users_network_with_batch_and_with_a_target(project):
    nx.write_edgelist(sg.generate("ba", 100, 6), project.folder / "g.txt", data=False)
    aimed = {"path": "my $file.csv", "target": 1, "strategies": ["degree"]}
    project.configure(networks={"big": {"path": "g.txt", "strategies": ["batch"]}, "aimed": aimed})
    project.run("networks")
    big, aimed = (
        pd.read_csv(project.results / f"tables/networks/{n}.csv") for n in ("big", "aimed")
    )
    assert (len(big), big.lambda2.count(), big.node.count()) == (51, 11, 50)
    assert aimed.lambda2.iloc[-2] < 1 <= aimed.lambda2.iloc[-1]


@pytest.mark.slow
def test_a_users_correlations_and_pypsa_folder(project):
    sources = {
        "brain": (ROOT / "examples/connectome.csv", {"negative": "drop", "density": 0.4}),
        "grid": (ROOT / "tests/io/faults/pypsa_folder", {}),
    }
    run = {"count": 1, "strategies": ["degree"]}
    project.configure(networks={n: {"path": str(p), **o, **run} for n, (p, o) in sources.items()})
    project.run(*(f"results/tables/networks/{name}.csv" for name in sources))
    for name, (path, options) in sources.items():
        gap = sg.spectral_gap(sg.read_network(path, False, True, **options))
        table = pd.read_csv(project.results / f"tables/networks/{name}.csv")
        assert table.lambda2[0] == pytest.approx(gap, rel=1e-9)


@pytest.mark.slow
def test_a_new_subject_of_a_cohort_reruns_only_its_own_jobs_and_the_tables(project):
    (folder := project.folder / "scans").mkdir()
    matrices = np.abs([np.corrcoef(x) for x in np.random.default_rng(0).normal(size=(3, 6, 20))])
    np.save(project.folder / "stack.npy", matrices)
    for number in 1, 2:
        np.save(folder / f"s {number}.npy", matrices[number])
    regions = "name,deep,rate\n" + "".join(f"r{k},{k < 3},{k}\n" for k in range(6))
    (project.folder / "regions.csv").write_text(regions)
    entry = {"weighted": True, "nodes": "regions.csv", "protect_if": "deep", "count": 2}
    entry["strategies"] = ["perturbative"]
    (project.folder / "subjects.csv").write_text("id,age\na,30\nb,40\nc,50\n")
    stack = {"path": "stack.npy", "slice": "all", "frequencies": "rate", "subjects": "subjects.csv"}
    project.configure(
        networks={"scans": {"path": "scans/*.npy", "rank": True, **entry}, "stack": stack | entry}
    )
    project.run("networks")
    tables = project.results / "tables"
    G = sg.read_network(folder / "s 2.npy", nodes=project.folder / "regions.csv")
    alone = sg.remove_nodes(G, count=2, weight="weight", protect_if="deep")
    for name, label in ("scans", "scans/s 2.npy"), ("stack", "stack:3"):
        rows = pd.read_csv(tables / f"networks/{name}.csv").query(f"network == '{label}'")
        assert rows.node.tolist()[1:] == alone.removed
        assert rows.lambda2.tolist() == pytest.approx(alone.lambda2)
        assert rows.rate.tolist()[1:] == [int(node[1]) for node in alone.removed]
    effects = pd.read_csv(tables / "effects/stack.csv").query("network == 'stack:3'")
    assert effects.ratio.tolist() == pytest.approx(alone.effects("rate").ratio.tolist())
    assert set(effects.age) == {50}
    assert set(pd.read_csv(tables / "scores/by_node/scans.csv").networks) == {2}

    np.save(folder / "s 0.npy", matrices[0])
    pending = project.pending("networks")
    assert len(own := {job for job in pending if "scans@s_0-" in job}) == 3
    assert pending - own == {"tabulate/networks/scans", "tabulate/scores/scans", "list_networks"}
