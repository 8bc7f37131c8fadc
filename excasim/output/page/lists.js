// The tables of worst cases and of rings. A row's first cell is a button, so the keyboard can choose it.
// All the rows of a table are one Tab stop, and so are its headings.

import { byId, element } from "./elements.js";

function rowOf(cells, choose) {
  const [first, ...others] = cells;
  const lead = choose ? element("button", { type: "button" }, first) : first;
  const row = element("tr", {}, ...[lead, ...others].map((cell) => element("td", {}, cell)));
  if (choose) row.addEventListener("click", choose);
  return row;
}

function fill(id, headings, rows) {
  const head = element("thead", {}, element("tr", {}, ...headings));
  byId(id).replaceChildren(head, element("tbody", {}, ...rows));
}

/** Make the buttons in this element one Tab stop, with the arrow keys between them. Returns a function that resets it. */
function oneTabStop(group) {
  const visible = () => [...group.querySelectorAll("tr:not([hidden]) button")];
  let stop;
  const moveTo = (button) => {
    if (stop) stop.tabIndex = -1;
    stop = button;
    if (stop) stop.tabIndex = 0;
  };
  visible().forEach((button) => (button.tabIndex = -1));
  group.addEventListener("focusin", ({ target }) => moveTo(target));
  group.addEventListener("keydown", (event) => {
    const steps = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1, PageDown: 10, PageUp: -10 };
    const step = { ...steps, Home: -Infinity, End: Infinity }[event.key];
    if (!step || event.altKey || event.metaKey) return;
    event.preventDefault();
    const buttons = visible();
    buttons[Math.min(Math.max(buttons.indexOf(stop) + step, 0), buttons.length - 1)].focus();
  });
  const reset = () => moveTo(visible()[0]);
  reset();
  return reset;
}

/** Returns a function that marks one of the rows, or none. */
function marking(rows) {
  let marked;
  return (index) => {
    marked?.removeAttribute("aria-current");
    marked = rows[index];
    marked?.setAttribute("aria-current", "true");
  };
}

export function listWorstCases({ header, rows, places, governing }, choose) {
  const made = rows.map((cells, index) => rowOf(cells, places[index] && (() => choose(index))));
  fill("worst", header.map((text) => element("th", {}, text)), made);
  made[governing].className = "governing";
  oneTabStop(byId("worst").tBodies[0]);
  return marking(made);
}

/** Numbers by size and text by the alphabet. A blank or "n.c." in a column of numbers always comes last. */
function compared(first, second, sense, isNumeric) {
  if (!isNumeric) return sense * first.localeCompare(second, "en", { numeric: true });
  const [a, b] = [first, second].map((text) => parseFloat(text.replace("≥", "")));
  return isNaN(a) || isNaN(b) ? isNaN(a) - isNaN(b) : sense * (a - b);
}

export function listRings({ header, rows, textColumns }, choose) {
  const made = rows.map((ring, index) =>
    Object.assign(rowOf(ring.cells, () => choose(index)), { className: ring.cells[1] })
  );
  const headings = header.map((text) => element("th", {}, element("button", { type: "button" }, text)));
  fill("rings", headings, made);
  oneTabStop(byId("rings").tHead);
  const resetTabStop = oneTabStop(byId("rings").tBodies[0]);

  headings.forEach((heading, column) => {
    heading.addEventListener("click", () => {
      const sense = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", sense > 0 ? "ascending" : "descending");
      const isNumeric = !textColumns.includes(column);
      const order = [...rows.keys()].sort((a, b) =>
        compared(rows[a].cells[column], rows[b].cells[column], sense, isNumeric)
      );
      byId("rings").tBodies[0].append(...order.map((index) => made[index]));
      resetTabStop();
    });
  });

  function filter() {
    const words = byId("filter").value.toLowerCase().split(/\s+/);
    rows.forEach((ring, index) => {
      const text = ring.cells.join(" ").toLowerCase();
      made[index].hidden = !words.every((word) => text.includes(word)) ||
        (byId("passing").checked && ring.cells[1] === "fail");
    });
    byId("ring-count").value = `${made.filter((row) => !row.hidden).length} of ${rows.length} rings`;
    resetTabStop();
  }
  for (const id of ["filter", "passing"]) byId(id).addEventListener("input", filter);
  filter();
  return marking(made);
}
