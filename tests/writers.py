"""Write a weighted graph on the nodes 1 … N in each format, by its specification or its tool."""

import io
import json
import tarfile
import zipfile

import h5py
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse


def lines(*parts):
    return "".join(
        f"{line}\n" for part in parts for line in ([part] if type(part) is str else part)
    )


def each(G, pattern):
    return [pattern.format(u=u, v=v, w=w, x=1 / w) for u, v, w in G.edges(data="weight")]


def matrix(G):
    return nx.to_numpy_array(G, sorted(G))


def saved(save):
    buffer = io.BytesIO()
    save(buffer)
    return buffer.getvalue()


def tarred(files, mode="w:bz2"):
    def save(buffer):
        with tarfile.open(fileobj=buffer, mode=mode) as archive:
            for name, text in files.items():
                entry = tarfile.TarInfo(name)
                entry.size = len(text.encode())
                archive.addfile(entry, io.BytesIO(text.encode()))

    return saved(save)


def zipped(files):
    def save(buffer):
        with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in files.items():
                archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)

    return saved(save)


def matlab_73(fill):
    def save(buffer):
        with h5py.File(buffer, "w", userblock_size=512) as file:
            fill(file)
        buffer.seek(0)
        buffer.write(b"MATLAB 7.3 MAT-file")

    return saved(save)


def sparse_73(G):
    def fill(file):
        columns, group = scipy.sparse.csc_array(matrix(G)), file.create_group("Problem/A")
        group.attrs["MATLAB_sparse"] = len(G)
        group["data"], group["ir"], group["jc"] = columns.data, columns.indices, columns.indptr

    return matlab_73(fill)


def metis(G):
    rows = (" ".join(f"{v} {G[u][v]['weight']}" for v in G[u]) for u in sorted(G))
    return lines("% a comment", f"{len(G)} {len(G.edges)} 011 2", (f"7 8 {row}" for row in rows))


def frame(G):
    return nx.to_pandas_edgelist(G)


BRANCH = "{u}\t{v}\t0.01\t{x!r}\t0\t0\t0\t0\t0\t0\t1\t-360\t360;"
WEIGHTED = {
    "g.json": lambda G: json.dumps(nx.node_link_data(G, edges="links")),
    "edges.json": lambda G: json.dumps(nx.node_link_data(G, edges="edges")),
    "adjacency.json": lambda G: json.dumps(nx.adjacency_data(G)),
    "g.cyjs": lambda G: json.dumps(nx.cytoscape_data(G)),
    "g.npy": lambda G: saved(lambda file: np.save(file, matrix(G))),
    "dense.npz": lambda G: saved(lambda file: np.savez_compressed(file, A=matrix(G), n=len(G))),
    **{
        f"{kind}.npz": lambda G, kind=kind: saved(
            lambda file: scipy.sparse.save_npz(
                file, scipy.sparse.coo_array(matrix(G)).asformat(kind)
            )
        )
        for kind in ("csr", "csc", "coo", "dia", "bsr")
    },
    "dense.mat": lambda G: matlab_73(lambda file: file.create_dataset("A", data=matrix(G))),
    "sparse.mat": sparse_73,
    "g.parquet": lambda G: saved(frame(G).to_parquet),
    "matrix.parquet": lambda G: saved(nx.to_pandas_adjacency(nx.relabel_nodes(G, str)).to_parquet),
    "g.tar.bz2": lambda G: tarred(
        {
            "g/README.g": "",
            "g/ent.g.name": "x",
            "g/out.g": lines("% sym posweighted", each(G, "{u} {v} {w}")),
        }
    ),
    "g.csv.zip": lambda G: zipped(
        {
            "edges.csv": lines("# source, target, weight", each(G, "{u},{v},{w}")),
            "nodes.csv": lines("# index, _pos", (f'{u},"array([1, 2])"' for u in G)),
            "gprops.csv": "# prop_name, value\n",
        }
    ),
    "metis.txt": metis,
    "g.gr": lambda G: lines(
        "c x", f"p sp {len(G)} {2 * len(G.edges)}", each(G, "a {u} {v} {w}\na {v} {u} {w}")
    ),
    "g.max": lambda G: lines(
        f"p max {len(G)} {len(G.edges)}", "n 1 s\nn 2 t", each(G, "a {u} {v} {w}")
    ),
    "g.min": lambda G: lines(f"p min {len(G)} {len(G.edges)}", each(G, "a {u} {v} 0 {w} 9")),
    "case.m": lambda G: lines(
        "function mpc = c",
        "mpc.bus = [\n9 9 9 9;\n];",
        "mpc.branch = [ % to",
        each(G, BRANCH),
        "];",
    ),
    "case.mat": lambda G: saved(
        lambda file: scipy.io.savemat(
            file, {"mpc": {"branch": np.loadtxt(each(G, BRANCH[:-1]), ndmin=2)}}
        )
    ),
    "g_net.txt": lambda G: lines(
        f"<NUMBER OF LINKS> {len(G.edges)}\n<END OF METADATA>\n~ a b ;",
        each(G, "\t{u}\t{v}\t{w}\t6\t;"),
    ),
    "list.dl": lambda G: lines(
        f"DL n={len(G)}, format = EDGELIST1\nlabels embedded:\ndata:", each(G, "{u} {v} {w}")
    ),
    "full.dat": lambda G: lines(
        f"DL\nN={len(G)}\nDATA:", (" ".join(map(str, row)) for row in matrix(G))
    ),
    "half.dl": lambda G: lines(
        f"dl n={len(G)} format=lowerhalf diagonal absent\ndata:",
        (" ".join(map(str, row[:k])) for k, row in enumerate(matrix(G))),
    ),
    "dot.txt": lambda G: lines("// x\nstrict graph {", each(G, '"{u}":n -- {v} [weight={w}]'), "}"),
    "gdf.txt": lambda G: lines(
        "nodedef>name VARCHAR",
        map(str, G),
        "edgedef>node1,node2,weight DOUBLE",
        each(G, "{u},'{v}',{w}"),
    ),
    "g.lgl": lambda G: lines(each(G, "# {u}\n{v} {w}")),
    "tgf.txt": lambda G: lines(map(str, G), "#", each(G, "{u} {v} {w}")),
    "xgmml.xml": lambda G: lines(
        '<graph xmlns="http://www.cs.rpi.edu/XGMML">',
        (f'<node id="{u}"/>' for u in G),
        each(
            G, '<edge source="{u}" target="{v}"><att name="weight" type="real" value="{w}"/></edge>'
        ),
        "</graph>",
    ),
    "string.txt": lambda G: lines(
        "protein1 protein2 fusion textmining coexpression combined_score",
        each(G, "{u} {v} 0 0 0 {w}"),
    ),
    "branches.csv": lambda G: pd.concat(
        [
            frame(G).set_axis(["F_BUS", "T_BUS", "weight"], axis=1),
            pd.DataFrame(0, frame(G).index, list("rbcde")),
        ],
        axis=1,
    ).to_csv(),
    "g.gml": lambda G: lines(nx.generate_gml(G)),
    "g.net": lambda G: lines(nx.generate_pajek(G)),
    "g.graphml": lambda G: lines(nx.generate_graphml(G)),
    "g.gexf": lambda G: lines(nx.generate_gexf(G)),
}
UNWEIGHTED = {
    "g.sif": lambda G: lines(f"{u} pp {' '.join(map(str, G[u]))}" for u in G),
    "g.col": lambda G: lines(f"p edge {len(G)} {len(G.edges)}", each(G, "e {u} {v}")),
    "pace.gr": lambda G: lines(f"p tw {len(G)} {len(G.edges)}", each(G, "{u} {v}")),
    "g.graph": lambda G: lines(
        f"{len(G)} {len(G.edges)}", (" ".join(map(str, G[u])) for u in sorted(G))
    ),
    "g2o.txt": lambda G: lines(
        (f"VERTEX_SE2 {u} 0 0 0" for u in G),
        "FIX 1\nEDGE_SE2_XYPRIOR 1 0.5 0.5 1",
        each(G, "EDGE_SE2 {u} {v} 0.5 0 0"),
    ),
    "nodelist.dl": lambda G: lines(
        f"dl n={len(G)} format=nodelist1\ndata:", nx.generate_adjlist(G)
    ),
    "pairs.npy": lambda G: saved(lambda file: np.save(file, np.array(G.edges).T)),
    "pajek.txt": lambda G: lines(
        f"*Vertices {len(G)}\n*Edgeslist", (f"{u}: {' '.join(map(str, G[u]))}" for u in G)
    ),
    "colons.txt": lambda G: lines(f"{u}: {' '.join(map(str, G[u]))}" for u in G),
    "biogrid.txt": lambda G: lines(
        "#BioGRID Interaction ID\tEntrez Gene Interactor A\tEntrez Gene Interactor B\t"
        "Official Symbol Interactor A\tOfficial Symbol Interactor B\tExperimental System",
        each(G, "90{u}{v}\t5{u}\t5{v}\t{u}\t{v}\tTwo hybrid"),
    ),
}
