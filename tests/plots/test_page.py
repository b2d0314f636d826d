"""The web page, in a real browser."""

import shutil

import networkx as nx
import pytest
from playwright.sync_api import sync_playwright

import spectralgap as sg
from project_copy import ROOT
from spectralgap.plots import page as web_page

pytestmark = pytest.mark.xdist_group("browser")
NASTY = "</script><!--<img src=x onerror='document.title=1'> & \u2028{{ 1 }}"


@pytest.fixture(scope="module")
def browser():
    if not (program := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("there is no chromium on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def show(browser, tmp_path):
    """Open a page offline. It may ask for no other file, and raise no error."""
    tab, faults = browser.new_context(offline=True).new_page(), []
    tab.on("pageerror", lambda error: faults.append(error))
    tab.on("request", lambda request: request.url.endswith("/x.html") or faults.append(request))

    def open_page(result=None):
        if result is not None:
            result.to_html(tmp_path / "x.html")
        tab.goto((tmp_path / "x.html").as_uri())
        assert tab.evaluate("renderer !== null")
        return tab

    yield open_page
    tab.context.close()
    assert faults == []


def position(tab, name):
    script = "name => renderer.graphToViewport(graph.getNodeAttributes(names.indexOf(name)))"
    return tuple(tab.evaluate(script, name).values())


def links(tab, colour=None):
    script = """colour => graph
        .filterEdges((_, look) => !look.hidden && (!colour || look.color === COLOURS[colour]))
        .map((link) => graph.extremities(link).map((node) => names[node]))"""
    return set(map(frozenset, tab.evaluate(script, colour)))


def as_text(pairs):
    return {frozenset(map(str, pair)) for pair in pairs}


@pytest.mark.slow
def test_hover_search_pan_and_zoom(run, show):
    run("rank", ROOT / "examples/valley.raw", "--draw", "x.html")
    tab = show()
    tab.mouse.move(*(start := position(tab, "WORKS (5)")))
    tab.wait_for_selector("#details >> text=WORKS")
    assert "load\t45" in tab.inner_text("#details")
    change = sg.node_scores(sg.read_network(ROOT / "examples/valley.raw")).change["5"]
    assert f"without it\t{change:.4g}" in tab.inner_text("#details")

    tab.mouse.move(20, 20)
    tab.mouse.down()
    tab.mouse.move(60, 20, steps=4)
    tab.mouse.up()
    tab.wait_for_function("() => renderer.getCamera().x < 0.5")
    tab.mouse.wheel(0, -200)
    tab.wait_for_function("() => renderer.getCamera().ratio < 1")
    assert position(tab, "WORKS (5)") != start

    tab.fill("#search", "harb")
    assert tab.inner_text("#matches") == "HARBOUR (6)"
    tab.press("#search", "Enter")
    tab.wait_for_function(
        "() => renderer.getCamera().x === renderer.getNodeDisplayData(selected).x"
    )
    assert "HARBOUR" in tab.inner_text("#details")


def test_the_slider_goes_through_a_removal_and_names_stay_text(show):
    G = nx.relabel_nodes(nx.lollipop_graph(5, 2), {6: NASTY})
    G.nodes[NASTY][NASTY] = NASTY
    tab = show(result := sg.remove_nodes(G, count=2))
    for step in 2, 0, 1:
        tab.fill("#step", str(step))
        assert f"λ₂ = {result.lambda2[step]:.6g}" in tab.inner_text("#status")
        assert links(tab) == as_text(nx.restricted_view(G, result.removed[:step], []).edges)
    assert tab.text_content("#status").endswith(f"removed {NASTY}")
    tab.fill("#search", "</script>")
    tab.click("#matches button")
    assert tab.text_content("#details").count(NASTY) == 3
    assert (tab.title(), tab.locator("img").count()) == ("x", 0)


@pytest.mark.slow
@pytest.mark.parametrize(
    "change",
    [
        lambda G: sg.add_links(G, 2, effort=0),
        lambda G: sg.keep_links(G, 8, effort=0),
        lambda G: sg.rewire(G, 3),
    ],
)
def test_links_that_come_and_go(show, change):
    tab = show(result := change(G := nx.barbell_graph(4, 0)))
    before, after = as_text(G.edges), as_text(result.graph.edges)
    assert (links(tab, "added"), links(tab) - links(tab, "dropped")) == (after - before, after)
    tab.fill("#step", "0")
    assert (links(tab), links(tab, "dropped")) == (before, set())


@pytest.mark.slow
def test_a_part_of_a_larger_network_says_so(show, monkeypatch):
    monkeypatch.setattr(web_page, "LARGEST_SIZE", 20)
    monkeypatch.setattr(web_page, "MOST_LINKS", 15)
    with pytest.warns(UserWarning, match="only the 20 of 49 nodes .* and 15 of their"):
        tab = show(result := sg.remove_nodes(nx.grid_2d_graph(7, 7), count=3))
    assert f"nearest to {result.removed[0]}" in tab.inner_text("#partial")
    assert tab.evaluate("[graph.order, graph.size]") == [20, 15]
