// A case in words and numbers, and the command that repeats it.

import { byId, element, figure } from "./elements.js";

export const DRIVES = ["boom", "arm", "bucket"];

function commandOf(machine, item) {
  const values = Object.fromEntries(DRIVES.map((drive, index) => [drive, item.lengths[index]]));
  values.slew = item.slew;
  if (machine.swings) values.swing = item.swing;
  if (machine.slope) values.downhill = item.downhill;
  const hasForce = !isNaN(item.direction);
  if (hasForce) values.direction = item.direction;
  if (hasForce && item.sideAngle !== undefined) values["side-angle"] = item.sideAngle;
  // At the edge of a cone, the lateral force grows with the square root of any rounding.
  const decimals = machine.sector < 180 ? 9 : 5;
  const options = Object.entries(values).map(([name, value]) => `--${name} ${Number(value.toFixed(decimals))}`);
  return [item.table.command, ...options, ...(hasForce ? [item.table.forceOptions] : [])].join(" ");
}

/** Where the browser refuses the clipboard, the command is selected instead. */
export async function copyCommand() {
  try {
    await navigator.clipboard.writeText(byId("command").textContent);
    byId("copied").value = "Copied.";
  } catch {
    getSelection().selectAllChildren(byId("command"));
    byId("copied").value = "Press Ctrl+C to copy the selected command.";
  }
}

export function showReadout(data, item) {
  const machine = data.configurations[item.table.configuration];
  const tip = machine.spots.indexOf("tip");
  const rows = [
    ["reach", "Reach of the edge", `${item.x[tip].toFixed(2)} m`],
    ["height", "Height of the edge", `${item.y[tip].toFixed(2)} m`],
    machine.swings && ["swing", "Boom swing", `${figure(item.swing)}°`],
    machine.slope && ["slope", "Slope", `${figure(machine.slope)}°, downhill at ${figure(item.downhill)}°`],
    item.table.operation && ["operation", "Operation", item.table.operation],
    ["resistance", "Digging force", `${figure(item.resistance)} kN`],
    item.u && ["lateral", "Lateral force", `${figure(item.lateral)} kN`],
    ["limit", "Limit", item.u ? `${data.limits[item.limit].name} (${item.table.level})` : "none: the work cycle"],
    ["axial", "Axial force", `${figure(item.axial)} kN`],
    ["radial", "Radial force", `${figure(item.radial)} kN`],
    ["moment", "Tilting moment", `${figure(item.moment)} kN·m`],
    ["torque", "Slew torque", `${figure(item.torque)} kN·m${item.u ? "" : " without friction"}`],
    "withFriction" in item && ["friction", "", `${figure(item.withFriction)} kN·m with friction`],
  ].filter(Boolean);
  const pair = ([key, name, text]) => [element("dt", {}, name), element("dd", { "data-key": key }, text)];
  byId("readout").replaceChildren(...rows.flatMap(pair));

  const settings = [...item.lengths].map((length) => `${length.toFixed(0)} mm`);
  settings.push(
    `${figure(((item.slew % 360) + 360) % 360)}°`,
    item.u || item.resistance ? `${figure(item.direction)}°`.replace("NaN°", "none") : "none",
    `${figure(item.swing)}°`,
    `${figure(item.downhill)}°`,
  );
  document.querySelectorAll("#sliders output").forEach((output, index) => {
    output.value = settings[index];
    output.nextElementSibling.setAttribute("aria-valuetext", settings[index]);
  });
  byId("repeat-text").textContent = item.u
    ? "To repeat this case:"
    : "These loads include the motion's inertia, so no static pose repeats them.";
  byId("command").hidden = byId("copy").hidden = !item.u;
  byId("copied").value = "";
  // A line may break between options, but not at an option's own dashes.
  const parts = item.u ? commandOf(machine, item).split(/ (?=--)/) : [];
  byId("command").replaceChildren(...parts.flatMap((part, index) => [index ? " " : "", element("span", {}, part)]));
}
