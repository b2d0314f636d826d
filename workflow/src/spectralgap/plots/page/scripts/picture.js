"use strict";
// The picture: sigma.js, its labels and its camera.
const MANY_LINKS = 20000; // beyond, panning is smooth only without them
const LABEL_SIZE = 12;
const LONGEST_LABEL = 40;
const PAN_PIXELS = 80;
const ZOOM_FACTOR = 1.5;
const FARTHEST = 2; // of the whole view's width
const NEAREST = 1e-4;
// WebGL's quick lines are one device pixel wide, which nearly vanishes on such a screen.
const HAS_FINE_PIXELS = devicePixelRatio > 1.25;

const graph = new graphology.UndirectedGraph();
names.forEach((name, node) => {
  const letters = [...name];
  const label = letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : name;
  graph.addNode(node, { label, x: data.places[0][node], y: data.places[1][node], ...nodeLook(node) });
});
sources.forEach((source, link) => {
  const type = ranksLinks || linkEvents.has(link) || HAS_FINE_PIXELS ? "wide" : "thin";
  graph.addEdgeWithKey(link, source, targets[link], { type, ...linkLook(link) });
});

function restyle(nodes, links) {
  for (const node of nodes) graph.mergeNodeAttributes(node, nodeLook(+node));
  for (const link of links) graph.mergeEdgeAttributes(link, linkLook(+link));
}

function write(context, text, x, y) {
  Object.assign(context, { strokeStyle: "#fff", lineWidth: 3, lineJoin: "round", fillStyle: "#000" });
  context.strokeText(text, x, y);
  context.fillText(text, x, y);
}

// A label goes to the left of its node where the panel would hide it.
function drawLabel(context, { key, label, x, y, size }) {
  if (!label || marked().includes(+key)) return;
  context.font = `${LABEL_SIZE}px sans-serif`;
  const width = context.measureText(label).width;
  const fits = x + size + 3 + width <= element("network").clientWidth;
  write(context, label, fits ? x + size + 3 : Math.max(x - size - 3 - width, 0), y + LABEL_SIZE / 3);
}

// A ring, with the name above it. The lower of two marked nodes has its name below, clear of the other.
function drawMark(context, { key, label, x, y, size }) {
  const { clientWidth, clientHeight } = element("network");
  if (x < 0 || x > clientWidth || y < 0 || y > clientHeight) return;
  const reach = size + 5;
  Object.assign(context, { strokeStyle: "#000", lineWidth: 1.5, font: `bold ${LABEL_SIZE}px sans-serif` });
  context.beginPath();
  context.arc(x, y, reach, 0, 2 * Math.PI);
  context.stroke();
  const byHeight = [...new Set(marked())].sort((a, b) => data.places[1][b] - data.places[1][a]);
  const isBelow = byHeight.indexOf(+key) % 2 === 1;
  const width = context.measureText(label).width;
  const left = Math.max(Math.min(x - width / 2, clientWidth - width - 2), 2);
  write(context, label, left, isBelow ? y + reach + LABEL_SIZE + 1 : y - reach - 4);
}

function newRenderer() {
  try {
    const { NodePointProgram, EdgeLineProgram, EdgeRectangleProgram } = Sigma.rendering;
    return new Sigma(graph, element("network"), {
      nodeProgramClasses: { point: NodePointProgram },
      edgeProgramClasses: { thin: EdgeLineProgram, wide: EdgeRectangleProgram },
      defaultNodeType: "point",
      defaultDrawNodeLabel: drawLabel,
      defaultDrawNodeHover: drawMark,
      enableEdgeEvents: ranksLinks,
      enableCameraRotation: false,
      hideEdgesOnMove: sources.length > MANY_LINKS,
      labelRenderedSizeThreshold: Math.max(radius, 5),
      labelDensity: 0.5,
      maxCameraRatio: FARTHEST,
      minCameraRatio: NEAREST,
      stagePadding: Math.min(60, element("network").clientWidth / 10),
    });
  } catch (error) {
    console.warn(error);
    for (const id of ["network", "camera"]) element(id).hidden = true;
    element("no-picture").hidden = false;
    return null;
  }
}

const renderer = newRenderer();
const camera = renderer?.getCamera();

// Go near enough to tell nodes apart, with all of these in view.
function moveTo(nodes) {
  if (!renderer || !nodes.length) return;
  const places = nodes.map((node) => renderer.getNodeDisplayData(node));
  const [across, up] = ["x", "y"].map((axis) => {
    const values = places.map((place) => place[axis]);
    return { from: Math.min(...values), to: Math.max(...values) };
  });
  const extent = Math.max(across.to - across.from, up.to - up.from);
  const ratio = Math.min(Math.max(12 / Math.sqrt(names.length), 1.5 * extent), 1);
  camera.animate({ x: (across.from + across.to) / 2, y: (up.from + up.to) / 2, ratio });
}

function pan(right, down) {
  const { width, height } = renderer.getDimensions();
  const centre = { x: width / 2 + PAN_PIXELS * right, y: height / 2 + PAN_PIXELS * down };
  camera.setState(renderer.viewportToFramedGraph(centre));
}

const zoomIn = () => camera.setState({ ratio: camera.ratio / ZOOM_FACTOR });
const zoomOut = () => camera.setState({ ratio: camera.ratio * ZOOM_FACTOR });
const wholeView = () => camera.animatedReset();
const KEYS = {
  ArrowLeft: () => pan(-1, 0),
  ArrowRight: () => pan(1, 0),
  ArrowUp: () => pan(0, -1),
  ArrowDown: () => pan(0, 1),
  "+": zoomIn,
  "=": zoomIn,
  "-": zoomOut,
  0: wholeView,
  Home: wholeView,
};

element("zoom-in").onclick = zoomIn;
element("zoom-out").onclick = zoomOut;
element("whole-view").onclick = wholeView;
element("network").addEventListener("pointerdown", () => element("network").focus());
document.querySelector("main").addEventListener("keydown", (event) => {
  if (!(event.key in KEYS) || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  KEYS[event.key]();
});
showLegend();
