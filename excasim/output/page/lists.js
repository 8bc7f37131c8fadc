// The tables of worst cases and of rings. A row's first cell is a button, so the keyboard can choose it.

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

/** Returns a function that marks one of the rows, or none. */
function marking(rows) {
  let marked;
  return (index) => {
    marked?.removeAttribute("aria-current");
    marked = rows[index];
    marked?.setAttribute("aria-current", "true");
  };
}

export function listWorstCases({ header, rows, places }, choose) {
  const made = rows.map((cells, index) => rowOf(cells, places[index] && (() => choose(index))));
  fill("worst", header.map((text) => element("th", {}, text)), made);
  return marking(made);
}

/** Numbers by size and text by the alphabet. A blank or "n.c." in a column of numbers always comes last. */
function compared(first, second, sense, isNumeric) {
  if (!isNumeric) return sense * first.localeCompare(second, "en", { numeric: true });
  const [a, b] = [first, second].map(parseFloat);
  return isNaN(a) || isNaN(b) ? isNaN(a) - isNaN(b) : sense * (a - b);
}

export function listRings({ header, rows }, choose) {
  const made = rows.map((ring, index) =>
    Object.assign(rowOf(ring.cells, () => choose(index)), { className: ring.verdict })
  );
  const headings = header.map((text) => element("th", {}, element("button", { type: "button" }, text)));
  fill("rings", headings, made);

  headings.forEach((heading, column) => {
    heading.addEventListener("click", () => {
      const sense = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", sense > 0 ? "ascending" : "descending");
      const isNumeric = column > 2 && column < header.length - 1;
      const order = [...rows.keys()].sort((a, b) =>
        compared(rows[a].cells[column], rows[b].cells[column], sense, isNumeric)
      );
      byId("rings").tBodies[0].append(...order.map((index) => made[index]));
    });
  });

  function filter() {
    const words = byId("filter").value.toLowerCase().split(/\s+/);
    rows.forEach((ring, index) => {
      const text = ring.cells.join(" ").toLowerCase();
      made[index].hidden = !words.every((word) => text.includes(word)) ||
        (byId("passing").checked && ring.verdict === "fail");
    });
    byId("ring-count").value = `${made.filter((row) => !row.hidden).length} of ${rows.length} rings`;
  }
  for (const id of ["filter", "passing"]) byId(id).addEventListener("input", filter);
  filter();
  return marking(made);
}
