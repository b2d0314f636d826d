"use strict";
// Find nodes by name or attribute, whatever the letter case, the accents and the Unicode form.
const WITHOUT_DECOMPOSITION = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", ı: "i", ς: "σ" };
const FURTHER_LETTERS = new RegExp(`[${Object.keys(WITHOUT_DECOMPOSITION).join("")}]`, "g");

function folded(text) {
  const bare = text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
  return bare.replace(FURTHER_LETTERS, (letter) => WITHOUT_DECOMPOSITION[letter]);
}

let searchable = null; // folding a large network's text takes a moment, so it waits for a search

function columnsToSearch() {
  const isText = (value) => value !== null && typeof value !== "boolean";
  searchable ??= [[null, data.ids], [null, names], ...data.attributes].map(([title, values]) => ({
    title,
    values,
    texts: values.map((value) => (isText(value) ? folded(asText(value)) : "")),
  }));
  return searchable;
}

// Whole matches come before partial ones, and within each, ids before names, and names before attributes.
function matches() {
  const query = folded(element("search").value.trim());
  const found = new Map();
  if (!query) return [];
  for (const isMatch of [(text) => text === query, (text) => text.includes(query)])
    for (const { title, values, texts } of columnsToSearch())
      texts.forEach((text, node) => {
        if (!found.has(node) && isMatch(text))
          found.set(node, { node, reason: title === null ? "" : `${title}: ${asText(values[node])}` });
      });
  return [...found.values()];
}

element("search").addEventListener("input", () => {
  const found = matches();
  showPage(element("matches"), found, ({ node, reason }) => ({
    text: names[node],
    remark: reason,
    onclick: () => goTo(nodeSubject(node)),
  }));
  if (!found.length && element("search").value.trim()) append(element("matches"), "span", "No node matches.");
});
element("search").addEventListener("keydown", ({ key }) => {
  const [first] = key === "Enter" ? matches() : [];
  if (first) goTo(nodeSubject(first.node));
});
