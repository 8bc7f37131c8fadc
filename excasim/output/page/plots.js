// The spectrum, the work cycle and the load collective, drawn by Plotly. It gets only numbers and our own words, never a user's text.
// The marker and the cursor lie over the plots, so that moving them redraws nothing.

import { breaks, pointOf } from "./data.js";
import { byId, figure, showKey } from "./elements.js";

const MARGIN = { l: 58, r: 12, t: 8, b: 42 };
const BROKEN = "#b3261e";
const AXES = {
  raceway: ["Equivalent force Fe, kN", "Equivalent moment Me, kN·m"],
  bolts: ["Axial force × factor, kN", "Moment × factor, kN·m"],
};
const LOG_AXIS = { type: "log", dtick: 1, exponentformat: "power" };
const BUTTONS = [["zoom2d", "pan2d", "zoomIn2d", "zoomOut2d", "resetScale2d"]];

function plot(id, traces, [xTitle, xRange, xType], [yTitle, yRange], more = {}) {
  const axis = (text, range) => ({
    title: { text, standoff: 6 },
    range,
    automargin: false,
    gridcolor: "#ddd",
    exponentformat: "none",
  });
  const layout = {
    margin: MARGIN,
    showlegend: false,
    xaxis: { ...axis(xTitle, xRange), ...(xType === "log" && LOG_AXIS) },
    yaxis: axis(yTitle, yRange),
    ...more,
  };
  const config = { displaylogo: false, responsive: true, modeBarButtons: BUTTONS, doubleClick: "reset" };
  return Plotly.newPlot(id, traces, layout, config);
}

/** Where a point of a plot lies in its frame, in pixels. */
function pixelsOf(id, x, y) {
  const { layout, clientWidth, clientHeight } = byId(id);
  const share = (value, { range: [low, high] }) => (value - low) / (high - low);
  const [across, up] = [share(x, layout.xaxis), share(y, layout.yaxis)];
  return {
    left: `${MARGIN.l + across * (clientWidth - MARGIN.l - MARGIN.r)}px`,
    top: `${MARGIN.t + (1 - up) * (clientHeight - MARGIN.t - MARGIN.b)}px`,
    isInside: [across, up].every((value) => Math.abs(value - 0.5) <= 0.501),
  };
}

function curveTrace(curve, colour, dash) {
  const [x, y] = [0, 1].map((axis) => curve.map((point) => point[axis]));
  return { x, y, mode: "lines", line: { color: colour, width: 2, dash }, hoverinfo: "skip" };
}

/** The moment that a curve allows at this force. */
function heightOf(curve, force) {
  const index = curve.findIndex(([x]) => x > force);
  if (index < 1) return 0;
  const [[ax, ay], [bx, by]] = [curve[index - 1], curve[index]];
  return ay + ((by - ay) * (force - ax)) / (bx - ax);
}

function hoverText(data, item) {
  const cause = item.u
    ? `${item.table.level}, limit: ${data.limits[item.limit].name}`
    : `work cycle at ${figure(item.time)} s`;
  const loads = `axial ${figure(item.axial)} kN, radial ${figure(item.radial)} kN, moment ${figure(item.moment)} kN·m`;
  return `${cause}<br>digging force ${figure(item.resistance)} kN<br>${loads}`;
}

/** The cases under the curve of a ring's raceway or bolts. The first trace holds them in their order. */
export async function drawSpectrum(data, ring, partName, items) {
  const { colours } = data;
  const part = ring.parts[partName];
  const points = items.map((item) => pointOf(data, part, item));
  const [x, y] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const colourOf = (item) => (item.u ? data.limits[item.limit].colour : colours.steel);
  const broken = points.filter((_, index) => breaks(ring, items[index]));
  const marker = {
    color: items.map(colourOf),
    size: items.map((item) => (item.u ? 6 : 3)),
    line: { width: 0 },
    opacity: 1,
  };
  const traces = [
    { x, y, mode: "markers", marker, hoverinfo: "text", text: items.map((item) => hoverText(data, item)) },
    {
      x: broken.map((point) => point[0]),
      y: broken.map((point) => point[1]),
      mode: "markers",
      marker: { symbol: "x-thin", size: 7, line: { color: BROKEN, width: 1.3 } },
      hoverinfo: "skip",
    },
  ];
  const key = [...new Set(items.filter((item) => item.u).map((item) => data.limits[item.limit]))].map((
    { colour, name },
  ) => ["●", colour, name]);
  const work = part.forFatigue ? "work cycle, with the factor for bolt fatigue" : "work cycle";
  key.push(["•", colours.steel, work], ["✕", BROKEN, "overloads the ring"], ["◯", colours.ink, "the case shown"]);
  // Only a ring with the same factors can share the axes.
  const [chosen] = data.rings.rows;
  const scales = (each) => JSON.stringify([each?.factors, each?.forFatigue]);
  const sharesAxes = ring !== chosen && scales(part) === scales(chosen.parts[partName]);
  const curves = [[ring, colours.ink, "solid", "━"], ...(sharesAxes ? [[chosen, colours.grey, "dash", "╍"]] : [])];
  for (const [{ parts, cells }, colour, dash, sign] of curves) {
    const { curve, estimated } = parts[partName];
    if (!curve) continue;
    traces.push(curveTrace(curve, colour, dash));
    key.push([sign, colour, `${partName} of ${cells[0]}${estimated ? " (estimated line)" : ""}`]);
  }
  showKey("spectrum-key", key);
  const highest = Math.max(...y);
  const across = [1.2 * Math.min(0, ...x), 1.2 * Math.max(...x)];
  // The raceway's curve is highest at the left, and the bolts' line rises to the right.
  const limit = part.curve ? Math.max(heightOf(part.curve, 0), heightOf(part.curve, across[1])) : 0;
  const up = [0, 1.08 * Math.max(highest, Math.min(3 * highest, limit))];
  await plot("spectrum", traces, [AXES[partName][0], across], [AXES[partName][1], up], {
    hovermode: "closest",
  });
  return { broken: broken.length, ranges: { "xaxis.range": [...across], "yaxis.range": [...up] } };
}

/** Zoom about a point. A factor below 1 zooms in. */
export function zoomSpectrum([x, y], factor) {
  const { xaxis, yaxis } = byId("spectrum").layout;
  const scaled = ({ range }, centre) => range.map((end) => centre + factor * (end - centre));
  return Plotly.relayout("spectrum", { "xaxis.range": scaled(xaxis, x), "yaxis.range": scaled(yaxis, y) });
}

export function drawCycle(data, table) {
  const { colours } = data;
  const x = [...table.time.values];
  const curves = [
    ["moment", "tilting moment, kN·m", colours.blue],
    ["axial", "axial force, kN", colours.green],
    ["radial", "radial force, kN", colours.orange],
    ["torque", "slew torque without friction, kN·m", colours.red],
  ];
  const traces = curves.map(([key, name, color]) => ({
    x,
    y: [...table[key].values],
    name,
    mode: "lines",
    line: { color },
    yhoverformat: ".4~r",
  }));
  showKey("cycle-key", curves.map(([, name, colour]) => ["━", colour, name]));
  byId("cycle-notes").textContent = [
    table.operation && `The plot shows the operation '${table.operation}', which slews most.`,
    ...table.notes,
  ].join(" ");
  return plot("cycle", traces, ["Time, s", [x[0], x.at(-1)]], ["kN or kN·m"], { hovermode: "x unified" });
}

export function drawCollective({ lines, across, up, caption }) {
  const traces = lines.map(({ x, y, colour, width, isDashed }) => ({
    x,
    y,
    mode: "lines",
    line: { color: colour, width, dash: isDashed ? "dash" : "solid", shape: "vh" },
    hovertemplate: "%{y:.3~r} kN·m, %{x:,.3r} cycles<extra></extra>",
  }));
  showKey("collective-key", lines.map(({ name, colour, isDashed }) => [isDashed ? "╍" : "━", colour, name]));
  byId("collective-caption").textContent = caption;
  return plot("collective", traces, ["Load cycles", across, "log"], ["Tilting moment, kN·m", up]);
}

export function placeMarkers(data, part, item) {
  const marker = pixelsOf("spectrum", ...pointOf(data, part, item));
  Object.assign(byId("marker").style, { left: marker.left, top: marker.top });
  byId("marker").hidden = !marker.isInside;
  byId("cursor").hidden = item.time === undefined;
  byId("cursor").style.left = pixelsOf("cycle", item.time ?? 0, 0).left;
}
