// What the page shows, and how each control changes that.

import { bytesOf, caseAt, pointOf, unpacked } from "./data.js";
import { byId, element } from "./elements.js";
import { listRings, listWorstCases } from "./lists.js";
import { drawMachine } from "./machine.js";
import { drawCycle, drawSpectrum, placeMarkers, zoomSpectrum } from "./plots.js";
import { drawPolygon } from "./polygon.js";
import { DRIVES, showReadout } from "./readout.js";

document.head.append(element("script", {}, new TextDecoder().decode(await bytesOf("library"))));
const data = unpacked(await bytesOf("data"));
const SLIDERS = [...DRIVES, "slew", "direction"];

/** The ring and the case that are shown, the spectrum's cases and full view, and the running animation. */
const state = { ring: data.rings.rows[0], item: null, items: [], ranges: null, frame: null };

const ofConfiguration = (tables) =>
  tables.filter((table) => table.configuration === byId("configuration").selectedIndex);
const steppedTable = () => ofConfiguration(data.stepped).find((table) => table.level === byId("level").value);
const cycleTable = () => ofConfiguration(data.plotted).find((table) => table.time);
const casesOf = (table) => Array.from({ length: table.axial.shape[0] }, (_, pose) => caseAt(table, pose));

function show(item) {
  state.item = item;
  drawMachine(data, item);
  drawPolygon(data, item);
  showReadout(data, item);
  placeMarkers(data, state.ring, item);
  markWorstCase(
    data.worst.places.findIndex((place) => place && data.plotted[place[0]] === item.table && place[1] === item.pose),
  );
  const phase = item.table.phases?.findLast(([, start]) => start <= item.time);
  byId("phase").value = item.time === undefined ? "" : `${item.time.toFixed(1)} s ${phase?.[0] ?? ""}`;
}

function showSliders() {
  const [boom, arm, bucket, slew, direction] = SLIDERS.map((id) => byId(id).valueAsNumber);
  show(caseAt(steppedTable(), (boom * data.positions + arm) * data.positions + bucket, slew, direction));
}

/** Show a case that may lie between the sliders' steps, and put each slider on its nearest step. */
function showBetweenSteps(item) {
  const table = steppedTable();
  const [shortest, longest] = [0, data.positions ** 3 - 1].map((pose) => caseAt(table, pose).lengths);
  DRIVES.forEach((drive, i) => {
    byId(drive).value = ((data.positions - 1) * (item.lengths[i] - shortest[i])) / (longest[i] - shortest[i]);
  });
  const nearest = ({ values }, angle) => {
    const gaps = [...values].map((value) => Math.abs(((value - angle + 900) % 360) - 180));
    return Math.max(0, gaps.indexOf(Math.min(...gaps)));
  };
  // The slew slider has two ends, so an angle just under 360° belongs at its right end and not beside 0°.
  byId("slew").value = Math.round((((item.slew % 360) + 360) % 360) / (360 / table.slew.values.length));
  byId("direction").value = nearest(table.offset, item.u ? item.offset : item.direction);
  if (item.table === cycleTable()) byId("time").value = item.pose;
  show(item);
}

/** Draw the spectrum for the chosen configuration, level and ring. */
async function redrawSpectrum() {
  const tables = ofConfiguration(data.plotted).filter((table) => table.time || table.level === byId("level").value);
  state.items = tables.flatMap(casesOf).sort((a, b) => a.moment - b.moment);
  const { broken, ranges } = await drawSpectrum(data, state.ring, state.items);
  state.ranges = ranges;
  byId("spectrum").on("plotly_click", ({ points: [point] }) => pick(state.items[point.pointIndex]));
  byId("spectrum").on("plotly_afterplot", replaceMarkers);
  byId("spectrum").on("plotly_relayout", replaceMarkers);

  const { cells, verdict, curve } = state.ring;
  const isFirst = state.ring === data.rings.rows[0];
  const sentences = [`${isFirst ? `${data.firstRing}, ` : ""}${cells[0]}: ${cells.at(-1)}.`];
  if (broken) sentences.push(`${broken} of these cases break its raceway, bolts or teeth.`);
  else if (verdict === "fail") {
    sentences.push("It fails at another level or configuration, or by the drive's torque or its life.");
  }
  if (!curve) sentences.push("It has no limit curve.");
  byId("ring-status").textContent = sentences.join(" ");
}

function replaceMarkers() {
  if (state.item) placeMarkers(data, state.ring, state.item);
}

/** Set the controls up for the chosen configuration, at this level if it has it, and draw its plots. */
async function switchConfiguration(level) {
  const levels = ofConfiguration(data.stepped).map((table) => table.level);
  byId("level").replaceChildren(...levels.map((name) => element("option", {}, name)));
  byId("level").value = levels.includes(level) ? level : levels.at(-1);
  const [, slews, directions] = steppedTable().axial.shape;
  const counts = [...DRIVES.map(() => data.positions), slews, directions, cycleTable().time.shape[0]];
  [...SLIDERS, "time"].forEach((id, index) =>
    Object.assign(byId(id), { max: counts[index] - 1, disabled: counts[index] === 1 })
  );
  await drawCycle(data, cycleTable());
  byId("cycle").on("plotly_click", ({ points: [point] }) => pick(caseAt(cycleTable(), point.pointIndex)));
  byId("cycle").on("plotly_afterplot", replaceMarkers);
  await redrawSpectrum();
}

function pick(item) {
  pause();
  showBetweenSteps(item);
}

async function pickWorstCase(index) {
  const [tableIndex, pose] = data.worst.places[index];
  const table = data.plotted[tableIndex];
  pause();
  if (!state.items.some((item) => item.table === table)) {
    byId("configuration").selectedIndex = table.configuration;
    await switchConfiguration(table.level);
  }
  showBetweenSteps(caseAt(table, pose));
  markWorstCase(index); // two rows may share one pose
}

async function pickRing(index) {
  state.ring = data.rings.rows[index];
  markRing(index);
  await redrawSpectrum();
  replaceMarkers();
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
  } else if (zoom) zoomSpectrum(pointOf(data, state.ring, state.item), zoom);
  else Plotly.relayout("spectrum", structuredClone(state.ranges));
}

function listen(id, event, action) {
  byId(id).addEventListener(event, async () => {
    pause();
    await action();
  });
}

/** A row lies below the plots, so they are brought into view when it is clicked. */
const andLook = (action) => async (index) => {
  await action(index);
  if (!document.activeElement.matches(":focus-visible")) byId("spectrum-panel").scrollIntoView({ block: "nearest" });
};
const markWorstCase = listWorstCases(data.worst, andLook(pickWorstCase));
const markRing = listRings(data.rings, andLook(pickRing));

byId("configuration").append(...data.configurations.map(({ name }) => element("option", {}, name)));
byId("configuration-choice").hidden = data.configurations.length === 1;
SLIDERS.forEach((id) => listen(id, "input", showSliders));
listen("time", "input", () => showBetweenSteps(caseAt(cycleTable(), byId("time").valueAsNumber)));
listen("level", "change", () => redrawSpectrum().then(showSliders));
listen("configuration", "change", () => switchConfiguration(byId("level").value).then(showSliders));
byId("play").addEventListener("click", () => (state.frame === null ? play() : pause()));
byId("spectrum-frame").addEventListener("keydown", onSpectrumKey);
addEventListener("resize", () => state.item && show(state.item));

byId("time").value = 0;
markRing(0);
await pickWorstCase(data.worst.governing);
byId("loading").remove();
