"""The web page, in a real browser."""

import shutil
from functools import partial
from unicodedata import normalize

import networkx as nx
import pytest
from playwright.sync_api import sync_playwright

import spectralgap as sg
from project_copy import ROOT
from spectralgap.plots import page as web_page

pytestmark = pytest.mark.xdist_group("browser")
WHOLE_VIEW = "() => camera.x === 0.5 && camera.y === 0.5 && camera.ratio === 1"
NO_WEBGL = """const usual = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (kind) {
        return kind === "2d" ? usual.call(this, kind) : null;
    };"""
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
    contexts, faults = [], []

    def open_page(result=None, webgl=True, **device):
        if result is not None:
            result.to_html(tmp_path / "x.html")
        contexts.append(browser.new_context(offline=True, **device))
        tab = contexts[-1].new_page()
        if webgl:  # without it, sigma.js already fails as it loads
            tab.on("pageerror", lambda error: faults.append(error))
        tab.on("request", lambda asked: asked.url.endswith("/x.html") or faults.append(asked))
        if not webgl:
            tab.add_init_script(NO_WEBGL)
        tab.goto((tmp_path / "x.html").as_uri())
        assert tab.evaluate("renderer !== null") == webgl
        return tab

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


def view(tab):
    return tab.evaluate("({x: camera.x, y: camera.y, ratio: camera.ratio})")


def ringed(tab):
    return set(
        tab.evaluate("graph.filterNodes((_, look) => look.highlighted).map((n) => names[n])")
    )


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
    assert f"without it\t{change:+.4g}".replace("-", "−") in tab.inner_text("#details")

    tab.mouse.move(20, 90)
    tab.mouse.down()
    tab.mouse.move(60, 90, steps=4)
    tab.mouse.up()
    tab.wait_for_function("() => renderer.getCamera().x < 0.5")
    tab.mouse.wheel(0, -200)
    tab.wait_for_function("() => renderer.getCamera().ratio < 1")
    assert position(tab, "WORKS (5)") != start

    tab.fill("#search", "harb")
    assert tab.inner_text("#matches") == "HARBOUR (6)"
    tab.press("#search", "Enter")
    tab.wait_for_function(
        "() => renderer.getCamera().x === renderer.getNodeDisplayData(selected.nodes[0]).x"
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


@pytest.mark.slow
def test_the_keyboard_pans_and_zooms_within_limits_and_finds_the_way_back(show):
    tab = show(sg.remove_nodes(nx.lollipop_graph(5, 3), count=1))
    for key in "ArrowRight", "ArrowUp", "+":
        tab.press("#network", key)
    assert view(tab)["x"] > 0.5 < view(tab)["y"]
    assert view(tab)["ratio"] < 1
    for _ in range(9):
        tab.press("#network", "-")
    assert view(tab)["ratio"] == 2
    tab.press("#network", "0")
    tab.wait_for_function(WHOLE_VIEW)
    tab.click("#zoom-in")
    tab.click("#whole-view")
    tab.wait_for_function(WHOLE_VIEW)


@pytest.mark.slow
def test_a_finger_selects_and_two_zoom(show):
    phone = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}
    tab = show(sg.remove_nodes(nx.lollipop_graph(5, 3), count=1), **phone)
    tab.touchscreen.tap(*position(tab, "5"))
    tab.wait_for_selector("#details caption >> text=5")
    touch = tab.context.new_cdp_session(tab)
    for kind, apart in ("touchStart", 20), ("touchMove", 40), ("touchMove", 80), ("touchEnd", 0):
        fingers = [{"x": 195 + side * apart, "y": 250} for side in (-1, 1) if apart]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    tab.wait_for_function("() => camera.ratio < 0.9")
    tab.tap("#whole-view")
    tab.wait_for_function(WHOLE_VIEW)


@pytest.mark.slow
def test_search_finds_numbers_and_accents_says_why_and_reaches_every_match(show):
    G = nx.relabel_nodes(nx.lollipop_graph(18, 2), {0: "Zürich", 1: normalize("NFD", "Genève")})
    nx.set_node_attributes(G, 380, "voltage")
    G.nodes["Zürich"].update(built=20231004, asset=2**63 + 1, share=0.1 + 0.2)
    tab = show(sg.remove_nodes(G, count=1))
    for query, found in {
        "zurich": "Zürich",
        normalize("NFD", "Zürich"): "Zürich",
        "Genève": normalize("NFD", "Genève"),
        "20231004": "Zürich built: 20231004",
    }.items():
        tab.fill("#search", query)
        assert tab.text_content("#matches") == found
    tab.click("#matches .entry")
    assert f"20231004\nasset\t{2**63 + 1}\nshare\t0.3\n" in tab.inner_text("#details")

    tab.fill("#search", "380")
    listed = tab.locator("#matches .entry").all_text_contents()
    while tab.is_enabled("#matches [name=next]"):
        tab.click("#matches [name=next]")
        listed += tab.locator("#matches .entry").all_text_contents()
    assert listed == [f"{node} voltage: 380" for node in G]


@pytest.mark.slow
def test_each_step_is_marked_listed_and_kept_over_the_browsers_back(show):
    tab = show(result := sg.keep_links(nx.complete_graph(9), 16, effort=0))
    tab.fill("#step", "3")
    ends = list(map(str, result.removed[2]))
    assert ringed(tab) == set(ends)
    assert tab.inner_text("#changes [aria-current]") == "3. dropped {} – {}".format(*ends)
    tab.fill("#search", ends[0])
    tab.press("#search", "Enter")
    assert f"step 3\tdropped the link to {ends[1]}" in tab.inner_text("#details")

    tab.goto("about:blank")
    tab.go_back()
    assert (tab.input_value("#step"), tab.inner_text("#status")[:7]) == ("3", "Step 3 ")
    assert links(tab, "dropped") == as_text(result.removed[:3])
    tab.click("#changes .entry")
    assert (tab.input_value("#step"), links(tab, "dropped")) == ("1", as_text(result.removed[:1]))


@pytest.mark.slow
def test_the_ends_of_the_axis_differ(show):
    result = sg.add_links(nx.path_graph(30), 1, candidates=[(0, 2)])
    low, high = map(float, show(result).locator("#curve .tick").all_text_contents())
    assert f"{result.lambda2:.2g}" == f"{low:.2g}"
    assert low < high < 1.002 * low


@pytest.mark.slow
def test_a_ranking_shows_the_intact_network_its_scores_and_what_was_left_out(run, show, tmp_path):
    G = nx.lollipop_graph(4, 2)
    G.add_edges_from([(1, 6), (2, 6)])
    nx.write_edgelist(nx.union(G, nx.Graph([(8, 9)])), tmp_path / "net.txt", data=False)
    run("rank", "net.txt", "--eigenratio", "--draw", "x.html")
    tab, scores = show(), sg.node_scores(G, eigenratio=True)
    assert (links(tab), tab.locator("#step").count()) == (as_text(G.edges), 0)
    assert "left out 2 nodes" in tab.inner_text("#left-out")
    assert "relative change of λ₂/λ_N" in tab.inner_text("#status")
    best = scores.synchronizability_change.idxmax()
    assert tab.inner_text("#best .entry") == f"{best} {scores.synchronizability_change[best]:+.4g}"
    assert set(tab.locator("#cutting .entry").all_text_contents()) == {"3", "4"}

    run("rank", "net.txt", "--links", "--draw", "x.html")
    tab, scores = show(), sg.link_scores(G)
    assert links(tab, "cutting") == as_text(nx.bridges(G))
    for entry in tab.locator("#worst .entry").all_text_contents():
        source, _, target, score = entry.replace("−", "-").split()
        change = scores.change[tuple(sorted(map(int, (source, target))))]
        assert float(score) == pytest.approx(change, rel=1e-3)
    tab.click("#worst .entry")
    assert "bridge\tno" in tab.inner_text("#details")


@pytest.mark.slow
def test_without_webgl_the_page_says_so_plainly_and_still_searches(show):
    tab = show(sg.remove_nodes(nx.lollipop_graph(5, 2), count=1), webgl=False)
    assert tab.inner_text("main").strip().endswith("work without the picture.")
    tab.fill("#search", "6")
    tab.press("#search", "Enter")
    assert "removed at step\t1" in tab.inner_text("#details")
    assert "Copyright Joyent" in tab.text_content("details")


def test_a_plan_shows_its_cost_and_the_whole_intact_network(show):
    offers = [(0, 1, {"cost": 3}), (0, 4, {"cost": 4})]
    plan = partial(sg.add_links, nx.path_graph(5), candidates=offers, parallel=True)
    spending = show(plan(budget=5)).inner_text("#spending")
    assert spending == "Total cost at this step: 4, for a budget of 5"
    tab = show(plan(count=2))
    tab.fill("#step", "0")
    assert tab.evaluate("graph.filterEdges((_, look) => !look.hidden).length") == 4


def test_fixed_links_differ_from_kept_ones(show):
    tab = show(sg.keep_links(nx.complete_graph(4), 3, fixed=[(0, 1)]), device_scale_factor=2)
    looks = tab.evaluate("graph.mapEdges((_, look) => [look.color, look.type])")
    assert len({colour for colour, _ in looks}) == 3
    assert {kind for _, kind in looks} == {"wide"}


def test_a_nodes_own_id_is_found_first_and_its_details_come_into_sight(show):
    G = nx.cycle_graph(range(101, 110))
    for node in G:
        G.nodes[node].update(name=f"bus {chr(node)}", load=node + 7)
    tab = show(sg.remove_nodes(G, count=1), viewport={"width": 400, "height": 600})
    tab.fill("#search", "108")
    tab.press("#search", "Enter")
    assert tab.inner_text("#details caption") == "bus l (108)"
    box = tab.locator("#details").bounding_box()
    assert box["y"] + box["height"] <= 601
