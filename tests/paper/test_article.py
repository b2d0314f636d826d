"""The article, typeset from tables that are made of the published values."""

import io
from functools import cache

import pandas as pd
import pytest
from matplotlib.figure import Figure
from pypdf import PdfReader

from project_copy import FIGURES
from spectralgap.paper import scrutiny
from spectralgap.paper.agreement import agreement_table
from spectralgap.paper.article.facts import article_facts
from spectralgap.paper.article.typesetting import typeset
from spectralgap.paper.captions import caption
from spectralgap.paper.claims.statements import CLAIMS
from spectralgap.paper.published import published_points, published_steps
from spectralgap.paper.stepwise import headline, steps_table
from spectralgap.pipeline.config import catalogue, presets
from spectralgap.pipeline.environment import this_environment

EXPLANATIONS = "Figure 5 does not show", "plotted WS model is not", "Rewiring depends on"


@cache
def tables(verdict, off=1, spread=0.001, realizations=200):
    """Our WS curves and Fig. 5 are `off` times the published ones."""
    points = pd.concat([published_steps(), published_points()], ignore_index=True)
    points = points.drop_duplicates([*points.columns.drop("value")]).sort_values("step")
    ours = points.value.where((points.network != "ws") & (points.figure != 5), off * points.value)
    points = points.assign(mean=ours, median=ours, lambda2=ours, high=ours * (1 + spread))
    points = points.assign(least=ours, greatest=ours)
    made = {f"figure{n}": t.assign(realizations=realizations) for n, t in points.groupby("figure")}
    gains = pd.DataFrame(
        {"strategy": move, "network": model, "gain": gain}
        for move in ("rewiring", "rewiring-keep-degrees")
        for model in ("er", "ba")
        for gain in (2.2, 3.1)
    )
    steps = made["figure5"].query("quantity == 'gap_error'")
    sampled = pd.concat(
        steps.assign(realization=n, overshoots=(steps.step < 70) & (off > 1)) for n in range(2)
    )
    return made | {
        "agreement": agreement_table(made).assign(stand_ins=scrutiny.stand_ins(made, {})),
        "agreement_steps": steps_table(made),
        "agreement_rivals": scrutiny.rivals_table(made),
        "agreement_degrees": scrutiny.mislabelled_degrees(made["figure1"]),
        "figure4_gains": gains,
        "figure5_shapes": scrutiny.figure5_shapes(made),
        "figure5_interlacing": scrutiny.interlacing_table(sampled),
        "connectivity": pd.DataFrame({"nodes": [250], "draws": [400], "connected": [17]}),
        "claims": pd.DataFrame(
            {"id": c.id, "figure": c.figure, "verdict": verdict} for c in CLAIMS
        ),
        "claims_cases": pd.DataFrame(
            {"id": c.id, "case": "a case", "outcome": outcome}
            for c in CLAIMS
            for outcome in ("holds", "fails")
        ),
    }


@pytest.mark.parametrize("figure", ["figure1", "figure3", "figure4", "figure5"])
def test_a_caption_speaks_of_markers_only_if_they_are_drawn(figure):
    section = presets()["full"][figure]
    assert "Open markers" in caption(figure, section | {"markers": True})
    assert "Open markers" not in caption(figure, section | {"markers": False})


@pytest.mark.parametrize("figure", FIGURES)
def test_a_caption_keeps_no_template_text(figure):
    words = caption(figure, presets()["full"][figure] | {"seeds": {"degree": 20, "optimal": 4}})
    assert not any(left in words for left in ("{", "where the case", "no bands"))
    assert ("(20 for degree, 4 for optimal)" in words) == (figure == "figure3")


@pytest.fixture
def text(tmp_path):
    names = [*FIGURES, "supplement_locking"]
    figures = [tmp_path / f"{name}.pdf" for name in names]
    for path in figures:
        Figure((7, 1)).savefig(path)
    config = presets()["full"]
    settings = {
        "sections": {name: config.get(name, {}) for name in names},
        "titles": {name: catalogue()[name]["title"] for name in config["figure3"]["networks"]},
        "seed": config["seed"],
    }
    settings["titles"]["macaque"] = "#panic() *as typed*"

    def typesetting(made):
        pdf = typeset(
            article_facts(made, this_environment() | {"minutes": 12}, **settings), figures
        )
        pages = (page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages)
        return " ".join(" ".join(pages).replace("\xad\n", "").replace("-\n", "").split())

    return typesetting


def test_a_failure_is_explained_with_the_tables_numbers(text):
    words = text(tables("partly", off=7))
    assert all(phrase in words for phrase in EXPLANATIONS)
    assert "105 of 147 published curves agree" in words
    assert "typically 7 times as large" in words
    assert "10 of its 10 curves" in words
    assert "2.65-fold on ER (2.2 to 3.1)" in words
    assert "We have not contacted the authors" in words
    assert "took 12 minutes" in words
    assert "17 of 400 draws" in words
    assert "The main result holds" not in words


@pytest.mark.slow
def test_no_failure_is_asserted_that_the_run_does_not_show(text):
    words = text(tables("reproduced"))
    assert not any(phrase in words for phrase in EXPLANATIONS)
    assert "147 of 147 published curves agree" in words
    assert "The main result holds" in words
    assert "The spectralgap developers" in words
    assert "#panic() *as typed*" in words
    assert "Beyond the paper" not in words


@pytest.mark.slow
def test_another_config_is_said_and_draws_no_conclusion(text):
    words = text(tables("not tested", off=7, realizations=2))
    assert "not the paper’s case" in words
    assert not any(phrase in words for phrase in (*EXPLANATIONS, "curves agree with ours"))


@pytest.mark.slow
def test_wide_intervals_let_the_wrong_strategy_agree():
    narrow, wide = (tables("partly", spread=s)["agreement_rivals"] for s in (0.001, 10))
    assert (wide.rival != wide.strategy).all()
    assert set(wide.query("figure < 3").verdict) == {"agrees"}
    assert set(narrow.query("figure == 2 and network == 'ws'").verdict) == {"differs"}


@pytest.mark.slow
def test_the_shape_of_figure_5_does_not_depend_on_its_level():
    ours, theirs = (t for _, t in tables("partly", off=7)["figure5_shapes"].groupby("side"))
    assert len(ours) == 20
    assert ours.level.tolist() == pytest.approx((7 * theirs.level).tolist())
    assert ours.variation.tolist() == pytest.approx(theirs.variation.tolist())


@pytest.mark.slow
def test_an_agreement_has_no_weight_if_a_wrong_curve_would_pass():
    narrow, wide = (tables("partly", spread=s)["agreement"] for s in (0, 0.5))
    assert narrow.stand_ins.str.contains("constant within 1%").sum() >= 6
    assert narrow.query("figure == 4").stand_ins.tolist() == [""] * 4
    assert wide.query("figure == 4 and panel == 'b'").stand_ins.tolist() == ["constant"] * 2
    ranked = wide.query("figure == 2 and strategy == 'degree'").stand_ins
    assert ranked.str.contains("betweenness").all()


@pytest.mark.slow
def test_one_step_that_is_off_is_counted():
    made = dict(tables("partly"))
    real = made["figure3"] = made["figure3"].copy()
    real.loc[(real.network == "email") & (real.step == 77), "lambda2"] *= 1.011
    assert "at 1,872 of 1,873 steps" in headline(steps_table(made))


@pytest.mark.slow
def test_curves_are_tried_at_each_mean_degree():
    ours = tables("partly")["figure1"]
    swapped = ours.assign(k=ours.k.replace({10: 80}))
    found = scrutiny.mislabelled_degrees(swapped)
    assert found.groupby("k").verdict.agg(set).to_dict() == {40: {"differs"}, 80: {"agrees"}}


@pytest.mark.slow
def test_the_findings_beyond_the_paper_need_their_numbers(text):
    def locking(wins):
        rows = {"network": "ecoli", "step": 9, "fraction": 0.5, "draws": 30, "mean": [0.7, 0.3]}
        rows |= {"strategy": ["perturbative", "degree"], "gap_ratio": [9, 2]}
        return {"supplement_locking": pd.DataFrame(rows | {"below_perturbative": [0, wins]})}

    phrase, made = "need not mean easier synchronization", tables("partly")
    assert phrase in text(made | locking(29))
    assert phrase not in text(made | locking(16))


@pytest.mark.slow
def test_a_ws_curve_is_ruled_out_only_if_both_models_do_so(text):
    made = tables("partly", off=7)
    steps = made["figure5"].query("quantity == 'gap_error'")
    plotted = steps.query("network == 'ws'").assign(network="ws-plotted")
    steps = pd.concat([steps.assign(overshoots=True), plotted.assign(overshoots=plotted.k == 10)])
    table = scrutiny.interlacing_table(pd.concat(steps.assign(realization=n) for n in range(2)))
    assert "9 of its 10 curves" in text(made | {"figure5_interlacing": table})
