"use strict";
// The page's data and state. Users' text reaches the page only through textContent and the canvas.
const element = (id) => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const { names, steps, gaps, ranking } = data;
const [sources, targets] = data.links;
const PAGE_LENGTH = 8;

let step = steps.length;
let selected = null;

// What happens to each node and link. Steps count from 1.
const isProtected = new Set(data.protected);
const isNew = new Set(data.new); // the intact network lacks these links
const isFixed = new Set(data.fixed);
const removedAt = new Map();
const linkEvents = new Map();
steps.forEach((change, index) => {
  if (change.node >= 0) removedAt.set(change.node, index + 1);
  for (const kind of ["dropped", "added"])
    for (const link of change[kind])
      linkEvents.set(link, [...(linkEvents.get(link) ?? []), { at: index + 1, kind }]);
});

const linkName = (link) => `${names[sources[link]]} – ${names[targets[link]]}`;
const signed = (number) => (number > 0 ? `+${number}` : String(number).replace(/^-/, "−"));

// An integer keeps all its digits. Other numbers lose only the noise of binary fractions.
function asText(value) {
  if (typeof value === "boolean") return value ? "yes" : "no";
  return typeof value === "number" && !Number.isInteger(value) ? String(+value.toPrecision(12)) : String(value);
}

function append(parent, tag, text = "", properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, ...properties }));
}

// Fill a box with the page of items that holds number `around`, and buttons for the other pages.
// `entry` gives an item's text, a remark on it, what a click does, and whether it is the present one.
function showPage(box, items, entry, around = 0) {
  const first = around - (around % PAGE_LENGTH);
  const end = Math.min(first + PAGE_LENGTH, items.length);
  const hadFocus = box.contains(document.activeElement) ? document.activeElement.name : null;
  box.replaceChildren();
  for (let index = first; index < end; index++) {
    const { text, remark, onclick, isPresent } = entry(items[index]);
    const button = append(box, "button", text, { className: "entry", name: `entry ${index}`, onclick });
    if (remark) append(button, "small", ` ${remark}`);
    if (isPresent) button.setAttribute("aria-current", "step");
  }
  if (items.length > PAGE_LENGTH) {
    const pager = append(box, "div", "", { className: "pager" });
    const turns = [["‹", "previous", first - PAGE_LENGTH], ["›", "next", end]];
    for (const [arrow, name, to] of turns) {
      const onclick = () => showPage(box, items, entry, to);
      append(pager, "button", arrow, { name, title: name, onclick, disabled: to < 0 || to >= items.length });
    }
    append(pager, "span", `${first + 1}–${end} of ${items.length}`);
  }
  [...box.querySelectorAll("button")].find((button) => button.name === hadFocus)?.focus();
}

function newList(heading, id) {
  append(element("lists"), "h2", heading);
  return append(element("lists"), "div", "", { id });
}
