"use strict";
// The colour and size of each node and link at the present step, and the legend that explains them.
const COLOURS = {
  removed: "#000000",
  protected: "#009e73",
  added: "#e69f00",
  dropped: "#cc79a7",
  fixed: "#333333",
  cutting: "#7b3294",
  unsolved: "#ececec",
  plain: "#8c8c8c",
};
const NEGATIVE = [33, 102, 172];
const NEUTRAL = [184, 184, 168];
const POSITIVE = [178, 24, 43];
const MOST_NAMED_STEPS = 30;
const MOST_NAMED_NODES = 40;
const MOST_WIDE_LINKS = 500;

const ranksLinks = ranking?.of === "links";
const ranksNodes = ranking?.of === "nodes";
const isCutting = new Set(ranking?.cutting);
const radius = Math.min(Math.max(130 / Math.sqrt(names.length), 1.2), ranksLinks ? 3 : 9);
const PLAIN_LINK = sources.length > 20 * names.length ? "#e4e4e4" : "#c4c4c4";

// The values that give the colours. Those of cut vertices and bridges would dwarf the rest.
const shaded = ranking ? ranking.scores : data.scores[0][1];
const ordinary = shaded.filter((value, index) => value !== null && !isCutting.has(index));
const least = ordinary.reduce((a, b) => Math.min(a, b), 0);
const greatest = ordinary.reduce((a, b) => Math.max(a, b), 0);

// From 0 to 1, by the root, as a few values are often far larger than most.
function intensity(value) {
  const fullScale = ranking ? (value < 0 ? -least : greatest) : Math.max(-least, greatest);
  return value ? Math.sqrt(Math.abs(value) / fullScale) : 0;
}

function shade(index) {
  const value = shaded[index];
  if (isCutting.has(index)) return COLOURS.cutting;
  if (value === null) return COLOURS.unsolved;
  const end = value < 0 ? NEGATIVE : POSITIVE;
  return `rgb(${NEUTRAL.map((middle, k) => Math.round(middle + intensity(value) * (end[k] - middle)))})`;
}

// The nodes that a step removes, or whose links it changes.
function nodesOf(change) {
  if (!change) return [];
  const ends = [...change.dropped, ...change.added].flatMap((link) => [sources[link], targets[link]]);
  return change.node >= 0 ? [change.node, ...ends] : ends;
}

function nodeLook(node) {
  const gone = removedAt.get(node) <= step;
  const isNamed = gone && steps.length <= MOST_NAMED_STEPS;
  let color = ranksLinks ? COLOURS.plain : shade(node);
  if (isProtected.has(node) && color !== COLOURS.cutting) color = COLOURS.protected;
  return {
    color: gone ? COLOURS.removed : color,
    size: isNamed ? Math.max(radius, 4) : radius,
    forceLabel: isNamed || names.length <= MOST_NAMED_NODES,
    highlighted: marked().includes(node),
  };
}

// The nodes that get a ring: those that are selected, and those of the present step.
function marked() {
  return [...(selected?.nodes ?? []), ...nodesOf(steps[step - 1])];
}

function linkLook(link) {
  const isSelected = selected?.link === link;
  if (ranksLinks) {
    const size = isCutting.has(link) ? 2 : 1.7 + 4 * intensity(shaded[link]);
    return { color: shade(link), size: isSelected ? 6 : size };
  }
  const events = linkEvents.get(link) ?? [];
  const last = events.findLast(({ at }) => at <= step);
  const lostAnEnd = removedAt.get(sources[link]) <= step || removedAt.get(targets[link]) <= step;
  const width = last && linkEvents.size < MOST_WIDE_LINKS ? 2.5 : 1;
  return {
    hidden: lostAnEnd || (!last && isNew.has(link)),
    color: COLOURS[last?.kind] ?? (isFixed.has(link) ? COLOURS.fixed : PLAIN_LINK),
    size: last?.at === step ? 5 : width,
  };
}

function showLegend() {
  const legend = element("legend");
  const stops = [least < 0 && NEGATIVE, NEUTRAL, greatest > 0 && POSITIVE].filter(Boolean);
  legend.append(ranking ? signed(least) : "−");
  append(legend, "span", "", { id: "scale" }).style.background =
    `linear-gradient(90deg, ${stops.map((colour) => `rgb(${colour})`)})`;
  legend.append(ranking ? `${signed(greatest)}: ${ranking.name}` : "+: Fiedler vector at step 0");
  append(legend, "br");

  const happens = (kind) => steps.some((change) => change[kind].length);
  const mark = ranksLinks ? "━" : "●";
  const keys = [
    ["●", "removed", "removed", removedAt.size],
    ["●", "protected", "protected", isProtected.size],
    ["━", "added", "added link", happens("added")],
    ["━", "dropped", "dropped link", happens("dropped")],
    ["━", "fixed", "fixed link", isFixed.size],
    ["◯", "removed", "this step's change", steps.length],
    [mark, "cutting", ranksLinks ? "bridge" : "cut vertex", isCutting.size],
    [mark, "unsolved", "not solved", ranking && ordinary.length + isCutting.size < shaded.length],
  ];
  for (const [symbol, colour, words, isThere] of keys) {
    if (!isThere) continue;
    const key = append(legend, "span");
    append(key, "b", symbol).style.color = COLOURS[colour];
    key.append(` ${words}`);
  }
}
