"use strict";
// The steps of a change: the curve of λ₂, the slider and the list.
const MOST_DOTS = 60;
const ACCURACY = 1e-8; // relative, of each λ₂

const solvedSteps = [...gaps.keys()].filter((index) => gaps[index] !== null);
const lowestGap = solvedSteps.reduce((gap, index) => Math.min(gap, gaps[index]), Infinity);
const highestGap = solvedSteps.reduce((gap, index) => Math.max(gap, gaps[index]), 0);
const isFlat = highestGap - lowestGap <= ACCURACY * highestGap;

// Three digits, or as many as tell the two ends of the axis apart.
let axisDigits = 3;
while (!isFlat && lowestGap.toPrecision(axisDigits) === highestGap.toPrecision(axisDigits)) axisDigits++;

function sketch(tag, attributes, text = "") {
  const shape = element("curve").appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
  return Object.assign(shape, { textContent: text });
}

// Returns the function that moves the curve's marker to a step.
function drawCurve() {
  const tick = (gap) => (gap > 0 && gap < 0.001 ? gap.toExponential(axisDigits - 1) : String(+gap.toPrecision(axisDigits)));
  const ends = isFlat ? [highestGap] : [lowestGap, highestGap];
  const left = 16 + 7 * Math.max(...ends.map((gap) => tick(gap).length));
  const across = (index) => left + ((312 - left) * index) / Math.max(steps.length, 1);
  const up = (gap) => (isFlat ? 40 : 125 - (110 * (gap - lowestGap)) / (highestGap - lowestGap));
  const points = solvedSteps.map((index) => [across(index), up(gaps[index])]);

  sketch("path", { d: `M${left} 10V130H312`, fill: "none", stroke: "#999" });
  sketch("polyline", { points: points.join(" "), fill: "none", stroke: "#0072b2", "stroke-width": 2 });
  if (points.length <= MOST_DOTS) for (const [cx, cy] of points) sketch("circle", { cx, cy, r: 2.5, fill: "#0072b2" });
  for (const gap of ends) sketch("text", { class: "tick", x: left - 5, y: up(gap) + 4, "text-anchor": "end" }, tick(gap));
  sketch("text", { x: left - 5, y: 74, "text-anchor": "end" }, "λ₂");
  sketch("text", { x: left, y: 144 }, "step 0");
  sketch("text", { x: 312, y: 144, "text-anchor": "end" }, steps.length);
  const marker = sketch("path", { d: "M0 10V130", stroke: "#000", "stroke-dasharray": "3 2" });
  return (index) => marker.setAttribute("transform", `translate(${across(index)})`);
}

function spendingText({ totals, label, budget }) {
  const amount = (value) => value.toLocaleString("en", { maximumSignificantDigits: Number.isInteger(value) ? 15 : 6 });
  const limit = budget === null ? "" : `, for a budget of ${amount(budget)}`;
  return `Total ${label} at this step: ${amount(totals[step])}${limit}`;
}

function showSteps() {
  const slider = Object.assign(element("step"), { max: steps.length });
  const moveMarker = drawCurve();
  const list = steps.length ? newList("Changes", "changes") : null;
  const numbers = steps.map((_, index) => index + 1);

  function showStep(wanted) {
    const passed = steps.slice(Math.max(Math.min(step, wanted) - 1, 0), Math.max(step, wanted));
    slider.value = step = wanted;
    for (const change of passed) {
      const ofItsNode = change.node >= 0 ? graph.edges(change.node) : [];
      restyle(nodesOf(change), [...change.dropped, ...change.added, ...ofItsNode]);
    }
    const digits = Math.max(axisDigits, 6);
    const gap = gaps[step] === null ? "λ₂ was not solved here" : `λ₂ = ${+gaps[step].toPrecision(digits)}`;
    const words = steps[step - 1]?.words ?? "the intact network";
    element("status").textContent = `Step ${step} of ${steps.length}: ${gap}; ${words}`;
    element("spending").textContent = data.spending ? spendingText(data.spending) : "";
    moveMarker(step);
    if (list) showPage(list, numbers, entry, Math.max(step - 1, 0));
  }

  // The browser's Back then returns to this step, with the slider and the picture together.
  const remember = () => history.replaceState({ step }, "");

  const entry = (number) => ({
    text: `${number}. ${steps[number - 1].words}`,
    isPresent: number === step,
    onclick() {
      showStep(number);
      remember();
      moveTo(nodesOf(steps[number - 1]));
    },
  });

  slider.addEventListener("input", () => showStep(+slider.value));
  slider.addEventListener("change", remember);
  addEventListener("pageshow", () => showStep(step));
  showStep(Math.min(history.state?.step ?? step, steps.length));
}

if (!ranking) showSteps();
