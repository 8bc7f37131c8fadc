// Make elements and format numbers. Text only ever becomes text nodes, so no name from a file can be markup.

export const byId = (id) => document.getElementById(id);
export const radians = (degrees) => (degrees * Math.PI) / 180;

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export function element(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

export function shape(tag, attributes = {}, ...children) {
  return filled(document.createElementNS(byId("machine").namespaceURI, tag), attributes, children);
}

/** A line through points whose y is upward; with a fill, it is closed. */
export function outline(points, stroke, width = 1, fill = "none") {
  const list = points.map(([x, y]) => `${x},${-y}`).join(" ");
  return shape(fill === "none" ? "polyline" : "polygon", { points: list, stroke, fill, "stroke-width": width });
}

export function caption([x, y], text, size, anchor = "middle") {
  return shape("text", { x, y: -y, "font-size": size, "text-anchor": anchor, fill: "#555" }, text);
}

/** The shaft and head of an arrow. */
export function arrow([x, y], degrees, length, head, colour) {
  const along = (distance, side = 0) => {
    const [cosine, sine] = [Math.cos(radians(degrees)), Math.sin(radians(degrees))];
    return [x + distance * cosine - side * sine, y + distance * sine + side * cosine];
  };
  const back = Math.max(length - head, 0);
  const tip = [along(length), along(back, head / 3), along(back, -head / 3)];
  return [outline([[x, y], along(back)], colour, 2.5), outline(tip, colour, 1, colour)];
}

/** Show a region at equal scales, with a labelled grid. Returns the grid, and the size of one pixel. */
export function framed(svg, [left, right, bottom, top], unit) {
  const { width, height } = svg.getBoundingClientRect();
  const pixel = Math.max((right - left) / (width - 56), (top - bottom) / (height - 36));
  const [x0, y1] = [(left + right - pixel * (width + 36)) / 2, (top + bottom + pixel * (height - 14)) / 2];
  const [x1, y0] = [x0 + pixel * width, y1 - pixel * height];
  svg.setAttribute("viewBox", [x0, -y1, x1 - x0, y1 - y0].join(" "));
  const power = 10 ** Math.floor(Math.log10(45 * pixel));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((size) => size >= 45 * pixel);
  const [xEdge, yEdge, size] = [x0 + 40 * pixel, y0 + 16 * pixel, 11 * pixel];
  const grid = [caption([x0 + 2 * pixel, y0 + 3 * pixel], unit, size, "start")];
  for (let n = Math.ceil(xEdge / step); n * step < x1 - size; n++) {
    grid.push(
      outline([[n * step, yEdge], [n * step, y1]], "#ddd"),
      caption([n * step, y0 + 3 * pixel], figure(n * step), size),
    );
  }
  for (let n = Math.ceil(yEdge / step); n * step < y1 - size; n++) {
    const place = [xEdge - 4 * pixel, n * step - size / 3];
    grid.push(outline([[xEdge, n * step], [x1, n * step]], "#ddd"), caption(place, figure(n * step), size, "end"));
  }
  return { grid, pixel, corner: [x1, y1], left: xEdge };
}

/** Fill a legend from entries of a sign, its colour and its meaning. */
export function showKey(id, entries) {
  const sign = (text, colour) => element("b", { style: `color:${colour}` }, text);
  byId(id).replaceChildren(...entries.map(([text, colour, name]) => element("span", {}, sign(text, colour), name)));
}

/** A number to four significant digits, but no finer than a thousandth. */
export function figure(value) {
  return String(Number(Number(value.toPrecision(4)).toFixed(3)));
}
