"""Tables made from the published values themselves, and changes that must be noticed."""

import numpy as np
import pandas as pd
import pytest

from spectralgap.paper.agreement import agreement_table, headline
from spectralgap.paper.published import matching_points, published_points

HALF_WIDTH = 0.02
REACH = np.sqrt(2) * HALF_WIDTH + 0.01  # what the rule allows, as a share of the published value


def tables(factor=1.0, realizations=200):
    points = published_points()
    ours = points.value * factor
    points = points.assign(
        mean=ours, lambda2=ours, high=ours + HALF_WIDTH * points.value, realizations=realizations
    )
    points = points.assign(least=np.nan, greatest=np.nan)
    return {f"figure{number}": rows for number, rows in points.groupby("figure")}


def verdicts(tables, figure):
    return set(agreement_table(tables).query("figure == @figure").verdict)


def test_each_published_curve_has_a_row_and_ws_is_counted_twice_but_apart():
    table = agreement_table(tables()).assign(stand_ins="")
    assert (len(table), (table.network == "ws-plotted").sum()) == (149 + 22, 22)
    assert table[table.verdict != "agrees"].panel.tolist() == ["a", "a"]
    assert headline(table).startswith("147 of 147 published curves agree")
    assert headline(table).count("22 of 22") == 2


@pytest.mark.slow
@pytest.mark.parametrize("sign", [1, -1])
def test_the_tolerance_is_the_stated_one(sign):
    assert verdicts(tables(1 + sign * 0.99 * REACH), 2) == {"agrees"}
    assert verdicts(tables(1 + sign * 1.01 * REACH), 2) == {"differs"}


@pytest.mark.slow
@pytest.mark.parametrize(("last_good_step", "verdict"), [(800, "agrees"), (700, "differs")])
def test_a_curve_needs_eight_points_of_ten(last_good_step, verdict):
    made = tables(np.where(published_points().step > last_good_step, 2, 1))
    assert verdicts(made, 2) == {verdict}
    assert set(agreement_table(made).query("figure == 2").typical_ratio) == {1}


@pytest.mark.slow
def test_figure_3_is_judged_against_the_range_over_seeds():
    high = tables(1.1)
    assert verdicts(high, 3) == {"differs"}
    for least, verdict in (1.02, "differs"), (0.9, "agrees"):
        ranged = high["figure3"].assign(least=least * high["figure3"].value)
        assert verdicts({**high, "figure3": ranged}, 3) == {verdict}


@pytest.mark.slow
def test_other_sizes_fewer_networks_and_shorter_runs_are_not_compared():
    made = tables()
    for changed in made["figure1"].assign(nodes=60), made["figure1"].query("step < 100"):
        assert verdicts({**made, "figure1": changed}, 1) == {"not tested"}
    assert verdicts(tables(realizations=4), 1) == {"not tested"}


@pytest.mark.parametrize(
    ("figure", "nodes", "k", "count"),
    [(1, 250, 10, 10), (1, 60, 10, 0), (1, 250, 12, 0), (None, 250, 10, 0)],
)
def test_markers_only_where_the_case_is_the_papers(figure, nodes, k, count):
    case = {"network": "ws-plotted", "strategy": "degree", "quantity": "lambda2_ratio"}
    table = pd.DataFrame([{**case, "nodes": nodes, "k": k, "panel": "f1"}])
    assert matching_points(figure, table).panel.tolist() == ["f1"] * count
    assert matching_points(figure, table, wanted=False).empty
