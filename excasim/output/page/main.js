// What the page shows, and how each control changes that.

import { bytesOf, caseAt, pointOf, shareOf, unpacked } from "./data.js";
import { byId, element } from "./elements.js";
import { listRings, listWorstCases } from "./lists.js";
import { drawMachine } from "./machine.js";
import { drawCollective, drawCycle, drawSpectrum, placeMarkers, zoomSpectrum } from "./plots.js";
import { drawPolygon } from "./polygon.js";
import { copyCommand, DRIVES, showReadout } from "./readout.js";

document.head.append(element("script", {}, new TextDecoder().decode(await bytesOf("library"))));
const data = unpacked(await bytesOf("data"));
const STANCES = ["swing", "downhill"];
const SLIDERS = [...DRIVES, "slew", "direction", ...STANCES];

/** The ring and the case that are shown, the spectrum's cases and full view, and the running animation. */
const state = { ring: data.rings.rows[0], item: null, items: [], ranges: null, frame: null };

const ofConfiguration = (tables) =>
  tables.filter((table) => table.configuration === byId("configuration").selectedIndex);
const steppedTable = () => ofConfiguration(data.stepped).find((table) => table.level === byId("level").value);
const cycleTable = () => ofConfiguration(data.plotted).find((table) => table.time);
const stanceSteps = () => data.configurations[byId("configuration").selectedIndex].steps;
const shownPart = () => state.ring.parts[byId("part").value];
const casesOf = (table) => Array.from({ length: table.axial.shape[0] }, (_, pose) => caseAt(table, pose));

function show(item) {
  state.item = item;
  drawMachine(data, item);
  drawPolygon(data, item);
  showReadout(data, item);
  placeMarkers(data, shownPart(), item);
  markWorstCase(
    data.worst.places.findIndex((place) => place && data.plotted[place[0]] === item.table && place[1] === item.pose),
  );
  const phase = item.table.phases?.findLast(([, start]) => start <= item.time);
  byId("phase").value = item.time === undefined ? "" : `${item.time.toFixed(1)} s ${phase?.[0] ?? ""}`;
}

function showSliders() {
  const [boom, arm, bucket, slew, direction, swing, downhill] = SLIDERS.map((id) => byId(id).valueAsNumber);
  const stance = swing * stanceSteps().downhill.length + downhill;
  const pose = [boom, arm, bucket].reduce((index, step) => index * data.positions + step, stance);
  show(caseAt(steppedTable(), pose, slew, direction));
}

/** The index of the angle that is closest to this one. */
function nearest(angles, angle) {
  const gaps = [...angles].map((value) => Math.abs(((value - angle + 900) % 360) - 180));
  return Math.max(0, gaps.indexOf(Math.min(...gaps)));
}

function placeStanceSliders(item) {
  for (const id of STANCES) byId(id).value = nearest(stanceSteps()[id], item[id]);
}

/** Show a case that may lie between the sliders' steps, and put each slider on its nearest step. */
function showBetweenSteps(item) {
  const table = steppedTable();
  const [shortest, longest] = [0, data.positions ** 3 - 1].map((pose) => caseAt(table, pose).lengths);
  DRIVES.forEach((drive, i) => {
    byId(drive).value = ((data.positions - 1) * (item.lengths[i] - shortest[i])) / (longest[i] - shortest[i]);
  });
  placeStanceSliders(item);
  // The slew slider has two ends, so an angle just under 360° belongs at its right end and not beside 0°.
  byId("slew").value = Math.round((((item.slew % 360) + 360) % 360) / (360 / table.slew.values.length));
  byId("direction").value = nearest(table.offset.values, item.u ? item.offset : item.direction);
  if (item.table === cycleTable()) byId("time").value = item.pose;
  show(item);
}

/** Draw the spectrum for the chosen configuration, load category, ring and part. */
async function redrawSpectrum() {
  const tables = ofConfiguration(data.plotted).filter((table) => table.time || table.level === byId("level").value);
  state.items = tables.flatMap(casesOf).sort((a, b) => a.moment - b.moment);
  const { broken, ranges } = await drawSpectrum(data, state.ring, byId("part").value, state.items);
  state.ranges = ranges;
  byId("spectrum").on("plotly_click", ({ points: [point] }) => pick(state.items[point.pointIndex]));
  byId("spectrum").on("plotly_afterplot", replaceMarkers);
  byId("spectrum").on("plotly_relayout", replaceMarkers);

  byId("ring-status").textContent = ringStatus(state.ring, broken);
}

function ringStatus(ring, broken) {
  const [name, verdict, utilisation, criterion] = ring.cells;
  const estimate = utilisation.replace("*", " (estimated)").replace("≥", "at least");
  return [
    `${ring === data.rings.rows[0] ? `${data.firstRing}, ` : ""}${name}: ${verdict}.`,
    criterion && `Criterion: ${criterion}, with a utilisation of ${estimate}.`,
    ring.isLowerBound && "The slow checks were left out for this ring, and one of them may give more.",
    criterion && !ring.hasDecidingCurve && "This criterion has no curve in this diagram.",
    broken && `${broken} of these cases overload its raceway, bolts or teeth.`,
    !shownPart().curve && "Its raceway has no limit curve.",
  ].filter(Boolean).join(" ");
}

function replaceMarkers() {
  if (state.item) placeMarkers(data, shownPart(), state.item);
}

/** Set the controls up for the chosen configuration, at this load category if it has it, and draw its plots. */
async function switchConfiguration(level) {
  const levels = ofConfiguration(data.stepped).map((table) => table.level);
  byId("level").replaceChildren(...levels.map((name) => element("option", {}, name)));
  byId("level").value = levels.includes(level) ? level : levels.at(-1);
  const [, slews, directions] = steppedTable().axial.shape;
  const stances = STANCES.map((id) => stanceSteps()[id].length);
  const counts = [...DRIVES.map(() => data.positions), slews, directions, ...stances, cycleTable().time.shape[0]];
  [...SLIDERS, "time"].forEach((id, index) =>
    Object.assign(byId(id), { max: counts[index] - 1, disabled: counts[index] === 1 })
  );
  for (const id of STANCES) byId(id).parentElement.hidden = byId(id).disabled;
  if (state.item) placeStanceSliders(state.item);
  byId("no-side-force").hidden = steppedTable().lateral.values.some(Boolean);
  await drawCycle(data, cycleTable());
  byId("cycle").on("plotly_click", ({ points: [point] }) => pick(caseAt(cycleTable(), point.pointIndex)));
  byId("cycle").on("plotly_afterplot", replaceMarkers);
  await redrawSpectrum();
}

function pick(item) {
  pause();
  showBetweenSteps(item);
}

/** Show a plotted case in its own configuration and load category. A `newCurve` always redraws the spectrum. */
async function pickAnywhere(item, newCurve = false) {
  pause();
  if (!state.items.some(({ table }) => table === item.table)) {
    byId("configuration").selectedIndex = item.table.configuration;
    await switchConfiguration(item.table.level);
  } else if (newCurve) await redrawSpectrum();
  showBetweenSteps(item);
}

async function pickWorstCase(index, newCurve = false) {
  const [table, pose] = data.worst.places[index];
  await pickAnywhere(caseAt(data.plotted[table], pose), newCurve);
  markWorstCase(index); // two rows may share one pose
}

function setRing(index) {
  state.ring = data.rings.rows[index];
  markRing(index);
  byId("part").replaceChildren(...Object.keys(state.ring.parts).map((name) => element("option", {}, name)));
  byId("part").value = state.ring.leadingPart;
}

/** Of all configurations and load categories, the case that comes closest to the curve or goes farthest beyond it. */
function closestCase(part) {
  let [closest, most] = [state.items.at(-1), 0];
  for (const item of part.curve ? data.plotted.flatMap(casesOf) : []) {
    const utilisation = shareOf(part.curve, pointOf(data, part, item));
    // Of cases with equal loads, the first stays. The listed cases come first in their tables.
    if (utilisation > 1.0002 * most) [closest, most] = [item, utilisation];
  }
  return closest;
}

/** Draw the ring's deciding curve, with its worst case. For the first ring that is the governing case. */
function pickRing(index) {
  setRing(index);
  return index ? pickAnywhere(closestCase(shownPart()), true) : pickWorstCase(data.worst.governing, true);
}

function pause() {
  cancelAnimationFrame(state.frame);
  state.frame = null;
  byId("play").textContent = "Play";
}

/** Run the work cycle in real time, round and round, from the time slider's place. */
function play() {
  const table = cycleTable();
  const times = table.time.values;
  const started = performance.now() / 1000 - (times[byId("time").valueAsNumber] - times[0]);
  const step = () => {
    const now = times[0] + ((performance.now() / 1000 - started) % (times.at(-1) - times[0]));
    showBetweenSteps(caseAt(table, times.findLastIndex((time) => time <= now)));
    state.frame = requestAnimationFrame(step);
  };
  byId("play").textContent = "Pause";
  step();
}

function onSpectrumKey(event) {
  const move = { ArrowRight: 1, ArrowLeft: -1, ArrowUp: 20, ArrowDown: -20, Home: -Infinity, End: Infinity }[event.key];
  const zoom = { "+": 0.7, "-": 1 / 0.7 }[event.key];
  if (event.ctrlKey || event.metaKey || event.altKey || !(move || zoom || event.key === "0")) return;
  event.preventDefault();
  if (move) {
    const here = state.items.findIndex(({ table, pose }) => table === state.item.table && pose === state.item.pose);
    pick(state.items[Math.min(Math.max(here + move, 0), state.items.length - 1)]);
  } else if (zoom) zoomSpectrum(pointOf(data, shownPart(), state.item), zoom);
  else Plotly.relayout("spectrum", structuredClone(state.ranges));
}

function listen(id, event, action) {
  byId(id).addEventListener(event, async () => {
    pause();
    await action();
  });
}

/** The tables lie below the drawings, so a choice brings its drawing into view. */
const andLookAt = (panel, action) => async (index) => {
  await action(index);
  byId(panel).scrollIntoView({ block: "nearest" });
};
const markWorstCase = listWorstCases(data.worst, andLookAt("machine-panel", pickWorstCase));
const markRing = listRings(data.rings, andLookAt("spectrum-panel", pickRing));

byId("configuration").append(...data.configurations.map(({ name }) => element("option", {}, name)));
byId("configuration-choice").hidden = data.configurations.length === 1;
SLIDERS.forEach((id) => listen(id, "input", showSliders));
listen("time", "input", () => showBetweenSteps(caseAt(cycleTable(), byId("time").valueAsNumber)));
listen("level", "change", () => redrawSpectrum().then(showSliders));
listen("part", "change", () => redrawSpectrum().then(replaceMarkers));
listen("configuration", "change", () => switchConfiguration(byId("level").value).then(showSliders));
byId("copy").addEventListener("click", copyCommand);
byId("play").addEventListener("click", () => (state.frame === null ? play() : pause()));
byId("spectrum-frame").addEventListener("keydown", onSpectrumKey);
addEventListener("resize", () => state.item && show(state.item));

byId("time").value = 0;
await drawCollective(data.collective);
await pickRing(0);
byId("loading").remove();
