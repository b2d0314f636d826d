"use strict";
// Users' text reaches the page only through textContent and the canvas.
const element = (id) => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const { names, steps, gaps } = data;
const [sources, targets] = data.links;
const COLOURS = { removed: "#000000", protected: "#009e73", added: "#e69f00", dropped: "#cc79a7" };
const MOST_MATCHES = 8, MOST_NAMED = 30, ALL_NAMED = 40, LARGE = 20000;

const shown = (value) => (typeof value === "number" ? String(+value.toPrecision(6)) : String(value));
const append = (parent, tag, text) =>
  parent.appendChild(Object.assign(document.createElement(tag), { textContent: text }));

// The network at a step.
const fiedler = data.scores[0][1];
const largest = fiedler.reduce((most, entry) => Math.max(most, Math.abs(entry)), 1e-300);
const radius = Math.min(Math.max(130 / Math.sqrt(names.length), 1.2), 9);
const isProtected = new Set(data.protected);
const removedAt = new Map(steps.map((change, index) => [change.node, index + 1]));
const history = new Map();
steps.forEach((change, index) => {
  for (const kind of ["dropped", "added"])
    for (const link of change[kind]) history.set(link, [...(history.get(link) ?? []), [index + 1, kind]]);
});
let step = steps.length, selected = null;

function shade(entry) {
  const share = Math.sqrt(Math.abs(entry) / largest), end = entry < 0 ? [33, 102, 172] : [178, 24, 43];
  return `rgb(${[184, 184, 168].map((middle, k) => Math.round(middle + share * (end[k] - middle)))})`;
}

function nodeLook(node) {
  const gone = removedAt.get(node) <= step, few = steps.length <= MOST_NAMED;
  return {
    color: gone ? COLOURS.removed : isProtected.has(node) ? COLOURS.protected : shade(fiedler[node]),
    size: gone && few ? Math.max(radius, 4) : radius,
    forceLabel: names.length <= ALL_NAMED || (gone && (few || removedAt.get(node) === step)),
    highlighted: node === selected,
  };
}

function linkLook(link) {
  const events = history.get(link) ?? [], kind = events.findLast(([at]) => at <= step)?.[1];
  const gone = removedAt.get(sources[link]) <= step || removedAt.get(targets[link]) <= step;
  return {
    hidden: gone || (!kind && events[0]?.[1] === "added"),
    color: COLOURS[kind] ?? (sources.length > 20 * names.length ? "#e4e4e4" : "#c4c4c4"),
    size: kind && history.size < 500 ? 2.5 : 1,
  };
}

const graph = new graphology.UndirectedGraph();
names.forEach((label, node) =>
  graph.addNode(node, { label, x: data.places[0][node], y: data.places[1][node], ...nodeLook(node) }));
sources.forEach((source, link) => {
  const type = history.has(link) ? "wide" : "thin";
  graph.addEdgeWithKey(link, source, targets[link], { type, ...linkLook(link) });
});

let renderer = null;
try {
  renderer = new Sigma(graph, element("network"), {
    nodeProgramClasses: { point: Sigma.rendering.NodePointProgram },
    edgeProgramClasses: { thin: Sigma.rendering.EdgeLineProgram, wide: Sigma.rendering.EdgeRectangleProgram },
    defaultNodeType: "point",
    hideEdgesOnMove: sources.length > LARGE,
    labelRenderedSizeThreshold: Math.max(radius, 5),
    labelSize: 12,
    labelDensity: 0.5,
    stagePadding: 60,
  });
  renderer.on("enterNode", ({ node }) => describe(+node));
  renderer.on("leaveNode", () => describe(selected));
  renderer.on("clickNode", ({ node }) => select(+node));
} catch (error) {
  append(element("network"), "p", `The picture needs WebGL, which this browser did not provide (${error.message}).`);
}

function showStep(wanted) {
  const passed = steps.slice(Math.max(Math.min(step, wanted) - 1, 0), Math.max(step, wanted));
  step = wanted;
  for (const { node, dropped, added } of passed) {
    if (node >= 0) graph.mergeNodeAttributes(node, nodeLook(node));
    for (const link of [...dropped, ...added, ...(node >= 0 ? graph.edges(node) : [])])
      graph.mergeEdgeAttributes(link, linkLook(+link));
  }
  const gap = gaps[step] === null ? "λ₂ was not solved here" : `λ₂ = ${shown(gaps[step])}`;
  element("status").textContent = `Step ${step} of ${steps.length}: ${gap}; ${steps[step - 1]?.words ?? "the intact network"}`;
  marker.setAttribute("transform", `translate(${across(step)})`);
  describe(selected);
}

// One node.
function describe(node) {
  const table = element("details");
  table.replaceChildren();
  if (node === null) return;
  append(table, "caption", names[node]);
  const rows = [...data.attributes, ...data.scores].map(([title, values]) => [title, values[node]]);
  rows.push(["protected", isProtected.has(node) || null], ["removed at step", removedAt.get(node) ?? null]);
  for (const [title, value] of rows.filter((row) => row[1] !== null)) {
    const row = table.insertRow();
    append(row, "th", title);
    append(row, "td", typeof value === "boolean" ? (value ? "yes" : "no") : shown(value));
  }
}

function select(node) {
  const before = selected;
  selected = node;
  for (const each of [before, node]) if (each !== null) graph.mergeNodeAttributes(each, nodeLook(each));
  describe(node);
}

function goTo(node) {
  select(node);
  const { x, y } = renderer?.getNodeDisplayData(node) ?? {};
  renderer?.getCamera().animate({ x, y, ratio: Math.min(12 / Math.sqrt(names.length), 1) });
}

const words = names.map((name, node) =>
  [name, ...data.attributes.map(([, values]) => values[node]).filter((v) => typeof v === "string")]
    .join("\n").toLowerCase());

function matches() {
  const query = element("search").value.trim().toLowerCase();
  const found = query ? [...names.keys()].filter((node) => words[node].includes(query)) : [];
  const rank = (node) => (names[node].toLowerCase() === query ? 0 : words[node].split("\n").includes(query) ? 1 : 2);
  return found.sort((a, b) => rank(a) - rank(b));
}

element("search").addEventListener("input", () => {
  const found = matches(), list = element("matches");
  list.replaceChildren();
  for (const node of found.slice(0, MOST_MATCHES)) append(list, "button", names[node]).onclick = () => goTo(node);
  if (found.length > MOST_MATCHES) append(list, "span", `and ${found.length - MOST_MATCHES} more`);
  if (!found.length && element("search").value.trim()) append(list, "span", "No node matches.");
});
element("search").addEventListener("keydown", ({ key }) => {
  if (key === "Enter") matches().slice(0, 1).forEach(goTo);
});

// The curve.
const solved = gaps.map((gap, index) => [index, gap]).filter(([, gap]) => gap !== null);
const [low, high] = [Math.min, Math.max].map((pick) => solved.reduce((a, [, gap]) => pick(a, gap), gaps[0]));
const across = (index) => 62 + (250 * index) / Math.max(steps.length, 1);
const up = (gap) => 125 - (110 * (gap - low)) / (high - low || 1);

function sketch(tag, attributes, text = "") {
  const shape = element("curve").appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
  return Object.assign(shape, { textContent: text });
}

sketch("path", { d: "M62 10V130H312", fill: "none", stroke: "#999" });
const points = solved.map(([index, gap]) => `${across(index)},${up(gap)}`).join(" ");
sketch("polyline", { points, fill: "none", stroke: "#0072b2", "stroke-width": 2 });
if (solved.length <= 60)
  for (const [index, gap] of solved) sketch("circle", { cx: across(index), cy: up(gap), r: 2.5, fill: "#0072b2" });
for (const gap of new Set([low, high])) sketch("text", { x: 57, y: up(gap) + 4, "text-anchor": "end" }, gap < 0.001 ? gap.toExponential(2) : +gap.toPrecision(3));
sketch("text", { x: 57, y: 74, "text-anchor": "end" }, "λ₂");
sketch("text", { x: 62, y: 144 }, "step 0");
sketch("text", { x: 312, y: 144, "text-anchor": "end" }, steps.length);
const marker = sketch("path", { d: "M0 10V130", stroke: "#000", "stroke-dasharray": "3 2" });

Object.assign(element("step"), { max: steps.length, value: step });
element("step").addEventListener("input", ({ target }) => showStep(+target.value));
showStep(step);
