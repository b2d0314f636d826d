"use strict";
// All that is known of one node or link: the one that is pointed at, or else the selected one.
const MOST_ROWS = 30; // of a node's links

const nodeSubject = (node) => ({ nodes: [node] });
const linkSubject = (link) => ({ nodes: [sources[link], targets[link]], link });
const scoreText = (index) => (ranking.scores[index] === null ? "not solved" : signed(ranking.scores[index]));

function nodeRows(node) {
  const rows = [...data.attributes, ...data.scores].map(([title, values]) => [title, values[node]]);
  if (ranksNodes) rows.unshift([ranking.name, scoreText(node)], ["cut vertex", isCutting.has(node) || null]);
  rows.push(["protected", isProtected.has(node) || null], ["removed at step", removedAt.get(node) ?? null]);
  const links = ranksLinks ? scoredLinkRows(node) : changedLinkRows(node);
  if (links.length > MOST_ROWS) links.splice(MOST_ROWS, Infinity, ["further links", links.length - MOST_ROWS]);
  return [...rows, ...links];
}

const otherEnd = (node, link) => names[graph.opposite(node, link)];

function changedLinkRows(node) {
  const events = graph.edges(node).flatMap((link) => (linkEvents.get(+link) ?? []).map((event) => ({ link, ...event })));
  events.sort((a, b) => a.at - b.at);
  return events.map(({ link, at, kind }) => [`step ${at}`, `${kind} the link to ${otherEnd(node, link)}`]);
}

function scoredLinkRows(node) {
  const links = graph.edges(node).map(Number).sort((a, b) => ranking.scores[a] - ranking.scores[b]);
  return links.map((link) => [`link to ${otherEnd(node, link)}`, isCutting.has(link) ? "bridge" : scoreText(link)]);
}

function describe(subject) {
  const table = element("details");
  table.replaceChildren();
  if (subject === null) return;
  const { nodes, link } = subject;
  const isLink = link !== undefined;
  append(table, "caption", isLink ? linkName(link) : names[nodes[0]]);
  const rows = isLink ? [[ranking.name, scoreText(link)], ["bridge", isCutting.has(link)]] : nodeRows(nodes[0]);
  for (const [title, value] of rows.filter(([, value]) => value !== null)) {
    const row = table.insertRow();
    append(row, "th", title);
    append(row, "td", asText(value));
  }
}

function select(subject) {
  const changed = [selected, subject].filter((each) => each !== null);
  selected = subject;
  for (const { nodes, link } of changed) restyle(nodes, link === undefined ? [] : [link]);
  describe(subject);
  if (subject !== null) element("details").scrollIntoView({ block: "nearest" });
}

function goTo(subject) {
  select(subject);
  moveTo(subject.nodes);
}

renderer?.on("enterNode", ({ node }) => describe(nodeSubject(+node)));
renderer?.on("clickNode", ({ node }) => select(nodeSubject(+node)));
renderer?.on("enterEdge", ({ edge }) => describe(linkSubject(+edge)));
renderer?.on("clickEdge", ({ edge }) => select(linkSubject(+edge)));
renderer?.on("leaveNode", () => describe(selected));
renderer?.on("leaveEdge", () => describe(selected));
renderer?.on("clickStage", () => select(null));
