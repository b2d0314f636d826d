"use strict";
// The lists of a ranking: from its two ends, and what would cut the network.
function showRanking() {
  const { scores } = ranking;
  const solved = [...scores.keys()].filter((index) => scores[index] !== null && !isCutting.has(index));
  const gaining = solved.filter((index) => scores[index] > 0 && !isProtected.has(index));
  const losing = solved.filter((index) => scores[index] < 0);
  const lists = [
    ["Best to remove", "best", gaining.sort((a, b) => scores[b] - scores[a])],
    ["Whose loss hurts most without cutting the network", "worst", losing.sort((a, b) => scores[a] - scores[b])],
    [`${ranksLinks ? "Bridges" : "Cut vertices"}, whose loss cuts the network`, "cutting", ranking.cutting],
  ];
  const entry = (index) => ({
    text: ranksLinks ? linkName(index) : names[index],
    remark: isCutting.has(index) ? "" : scoreText(index),
    onclick: () => goTo(ranksLinks ? linkSubject(index) : nodeSubject(index)),
  });
  for (const [heading, id, items] of lists) if (items.length) showPage(newList(heading, id), items, entry);
}

if (ranking) showRanking();
