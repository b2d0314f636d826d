"""Arrow's way through a long table must give what the rows of text give, errors included."""

import random

import pytest

import spectralgap as sg
from spectralgap.io.tables import delimited, long_table

NAMES = [
    str,
    "{:03}".format,
    "{}.0".format,
    "n{}".format,
    "Zoë{}".format,
    '"n{}"'.format,
    "O'N{}".format,
    lambda k: "1e+05" if k == 3 else str(k),
    lambda k: "nN"[k % 2] + str(k // 2),
]
VALUES = ["{}".format, "{}.25".format, "{}e-3".format, "{},5".format, '"{}"'.format, "w{}".format]
TOPS = ["", "", "# Nodes: 9 Edges: {rows}\n", "% bip unweighted\n", "A title\n\n", "30 {rows}\n"]
TITLES = [
    None,
    None,
    ("source", "target", "weight", "x"),
    ("gene1", "gene2", "score", "id"),
    "abcd",
]
ODD_LINES = [
    "",
    " ",
    "# note",
    "#a{d}b{d}1",
    "a",
    "a{d}",
    "a{d}b{d}c{d}d{d}e",
    '"a{d}b',
    "{header}",
]
ODD_CELLS = ["", "-1", "0", "nan", "inf", "1_0", "+2", "−1", "1,000", " 7", "7\t", "a b", '"a b"']
ODD_CELLS += [
    '"a,b"',
    '""',
    '" a"',
    '\t"a"',
    'a"b',
    "'=1",
    "(1, 2)",
    "{}",
    "a\xa0",
    "%a",
    "007",
    "7.",
]
OPTIONS = [{"weighted": True}, {"weighted": False}, {}, {"attributes": True}, {"header": True}]
OPTIONS += [{"decimal": ","}, {"columns": [2, 1]}, {"skip": {"1": "N1"}}, {"threshold": 3}]


def table(rng):
    delimiter, name, width = rng.choice(" \t,;"), rng.choice(NAMES), rng.choice([2, 3, 3, 4])
    value, titles, count = (
        rng.choice(VALUES[:3] * 3 + VALUES),
        rng.choice(TITLES),
        rng.randint(60, 150),
    )
    rows = [
        [
            name(rng.randrange(30)),
            name(rng.randrange(30)),
            *(value(rng.randint(1, 9)) for _ in "ab"),
        ][:width]
        for _ in range(count)
    ]
    if rng.random() < 0.5:
        rng.choice(rows)[rng.randrange(width)] = rng.choice(ODD_CELLS)
    padding = rng.choice(["", "", " "])
    header = delimiter.join(titles[:width]) if titles else ""
    lines = [header, *((delimiter + padding).join(row) + padding for row in rows)]
    if rng.random() < 0.3:
        lines.insert(rng.randrange(count), rng.choice(ODD_LINES).format(d=delimiter, header=header))
    return rng.choice(TOPS).format(rows=count) + "\n".join(lines) + rng.choice(["\n", "", "\n\n"])


def outcome(read, text, options):
    try:
        G = read(text, **options)
    except sg.InputError as error:
        return str(error)
    return list(G), list(G.edges(data=True)), G.graph


@pytest.mark.slow
@pytest.mark.parametrize("first", range(0, 1200, 300))
def test_both_ways_agree(read, monkeypatch, first):
    taken, lengthened = [], long_table.lengthened
    monkeypatch.setattr(
        long_table, "lengthened", lambda *a: taken.append(lengthened(*a)) or taken[-1]
    )
    for name, small in ("_CHUNK_CHARACTERS", 200), ("_CHUNK_ROWS", 16), ("_MOST_LISTED", 120):
        monkeypatch.setattr(long_table, name, small)
    monkeypatch.setattr(delimited, "HEAD_CHARACTERS", 150)
    monkeypatch.setattr(delimited, "HEAD_ROWS", 4)
    for seed in range(first, first + 300):
        rng = random.Random(seed)
        text, options, found = table(rng), rng.choice(OPTIONS), []
        for long_from in 0, 10**9:
            monkeypatch.setattr(delimited, "LONG_CHARACTERS", long_from)
            found.append(outcome(read, text, options))
        assert found[0] == found[1], seed
    assert 100 < sum(result is not None for result in taken) < 280
