// The polygon of possible forces in the attachment's plane. Python has given each limit as a half-plane.

import { arrow, byId, framed, outline, radians, showKey } from "./elements.js";

const FAR = 1e7; // kN
const ARC_STEP = 3; // degrees

/** Cut away what lies beyond u x + v y ≤ 1. Each corner carries the limit of the side that starts at it. */
function clipped(corners, u, v, limit) {
  return corners.flatMap((from, index) => {
    const to = corners[(index + 1) % corners.length];
    const [before, after] = [from, to].map(({ x, y }) => u * x + v * y - 1);
    const share = before / (before - after);
    const crossing = { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
    if (before <= 0) return after <= 0 ? [from] : [from, { ...crossing, limit }];
    return after <= 0 ? [{ ...crossing, limit: from.limit }] : [];
  });
}

function cornersOf(item) {
  const { sides, cap } = item.table;
  let corners = [[1, 1], [-1, 1], [-1, -1], [1, -1]].map(([x, y]) => ({ x: FAR * x, y: FAR * y }));
  sides.forEach((limit, index) => (corners = clipped(corners, item.u[index], item.v[index], limit)));
  for (let angle = 0; cap && angle < 360; angle += ARC_STEP) {
    corners = clipped(corners, Math.cos(radians(angle)) / cap.force, Math.sin(radians(angle)) / cap.force, cap.limit);
  }
  return corners;
}

export function drawPolygon(data, item) {
  const svg = byId("polygon");
  if (!item.u || item.idle) {
    const why = item.u
      ? `The machine cannot dig here (${data.limits[item.limit].name}).`
      : "In the work cycle, the cycle sets the force.";
    svg.replaceChildren();
    showKey("polygon-key", [["", "", why]]);
    return;
  }
  const corners = cornersOf(item);
  const bounded = corners.filter(({ x, y }) => Math.hypot(x, y) < FAR / 2);
  const [xs, ys] = ["x", "y"].map((axis) => [0, ...bounded.map((corner) => corner[axis])]);
  const region = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const { grid, pixel } = framed(svg, region, "kN");
  const points = corners.map(({ x, y }) => [x, y]);
  const parts = [outline(points, "none", 0, "#f2f2f2"), ...grid];
  const limits = new Set();
  corners.forEach((corner, index) => {
    const limit = data.limits[corner.limit];
    if (!limit) return;
    const side = outline([points[index], points[(index + 1) % points.length]], limit.colour, 3.5);
    side.dataset.limit = limit.name;
    parts.push(side);
    limits.add(limit);
  });
  const key = [...limits].map(({ colour, name }) => ["━", colour, name]);
  const { sector } = data.configurations[item.table.configuration];
  if (sector < 180) {
    const edge = (side) => [Math.cos, Math.sin].map((part) => 150 * pixel * part(radians(item.middle + side * sector)));
    parts.push(outline([edge(-1), [0, 0], edge(1)], data.colours.ink));
    key.push(["─", data.colours.ink, "the directions that the tool can take"]);
  }
  if (item.resistance > 0) parts.push(...arrow([0, 0], item.direction, item.resistance, 10 * pixel, data.colours.red));
  if (Math.abs(item.sideAngle) > 0.05) key.push(["", "", "This force has a lateral part; the polygon has none."]);
  svg.replaceChildren(...parts);
  showKey("polygon-key", key);
}
