// Unpack what packing.py packed, and look a case up in the tables that tables.py describes.

const TYPES = { uint8: Uint8Array, float32: Float32Array, float64: Float64Array };

/** The bytes that an element holds as Base64 of gzip. */
export async function bytesOf(id) {
  const text = atob(document.getElementById(id).textContent);
  const zipped = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) zipped[index] = text.charCodeAt(index);
  const stream = new Blob([zipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** The tree, with each array as its values and its shape. */
export function unpacked(bytes) {
  const start = bytes.indexOf(10) + 1;
  return JSON.parse(new TextDecoder().decode(bytes.subarray(0, start)), (_, entry) => {
    if (!entry?.dtype) return entry;
    const values = new TYPES[entry.dtype](entry.shape.reduce((a, b) => a * b));
    const target = new Uint8Array(values.buffer);
    const width = values.BYTES_PER_ELEMENT;
    let source = start + entry.offset;
    for (let byte = 0; byte < width; byte++) {
      for (let index = byte; index < target.length; index += width) target[index] = bytes[source++];
    }
    return { values, shape: entry.shape };
  });
}

/** One case of a table: a number for each column, or an array where the column has a fourth axis. */
export function caseAt(table, pose, slew = 0, direction = 0) {
  const found = { table, pose };
  for (const [name, column] of Object.entries(table)) {
    if (!column?.shape) continue;
    const [poses, slews, directions, width] = column.shape;
    const index = ((pose % poses) * slews + slew % slews) * directions + direction % directions;
    found[name] = width ? column.values.subarray(index * width, (index + 1) * width) : column.values[index];
  }
  found.direction = (found.middle + found.offset + 720) % 360;
  return found;
}

/** The utilisation: the point's distance from the origin ÷ that of the curve in the same direction. */
export function shareOf(curve, [x, y]) {
  for (let index = 1; index < curve.length; index++) {
    const [[ax, ay], [bx, by]] = [curve[index - 1], curve[index]];
    const isBetween = (ax * y - ay * x) * (bx * y - by * x) <= 0;
    if (isBetween) return (x * (by - ay) - y * (bx - ax)) / (ax * by - ay * bx);
  }
  return 0; // the axial force presses the joint shut
}

/** A case's point in the diagram of a ring's part. Of a maker's two sets of factors, the more favourable counts. */
export function pointOf(data, part, item) {
  const loads = [Math.max(item.axial, 0), Math.max(-item.axial, 0), item.radial, item.moment];
  const inFatigue = Boolean(item.table.time && part.forFatigue);
  const level = (inFatigue ? undefined : item.category) ?? data.levels.indexOf(item.table.level);
  const scale = inFatigue ? part.forFatigue : 1;
  const points = part.factors.map((set) =>
    set[level].map((row) => scale * row.reduce((sum, factor, i) => sum + factor * loads[i], 0))
  );
  return points.reduce((best, point) => (shareOf(part.curve, point) < shareOf(part.curve, best) ? point : best));
}

/** Whether a plotted case breaks a ring. */
export function breaks(ring, item) {
  const bit = item.table.first + item.pose;
  return Boolean((ring.broken.values[bit >> 3] >> (bit & 7)) & 1);
}
