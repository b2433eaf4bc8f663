// Writes on the drawing: the ends, the clusters' names and the stops' numbers. No text covers a stop or another text.
const MAX_NAME_CHARS = 24;
const MAX_NAMED_CLUSTERS = 120;
const AROUND = [[0, -1], [1, 0], [-1, 0], [0, 1], [1, -1], [-1, -1], [1, 1], [-1, 1]];

/** In pixels. Paper is read from farther away, and cannot be zoomed. */
let numberSize = 11;

function shortened(name) {
  const letters = [...name];
  return letters.length > MAX_NAME_CHARS ? `${letters.slice(0, MAX_NAME_CHARS - 1).join("")}\u2026` : name;
}

function writeOutlined(pen, text, x, y, colour = INK) {
  pen.strokeStyle = "#fff";
  pen.lineWidth = 3;
  pen.lineJoin = "round";
  pen.strokeText(text, x, y);
  pen.fillStyle = colour;
  pen.fillText(text, x, y);
}

/** A box is its centre, and half its width and height. */
const overlap = (one, other) => Math.abs(one[0] - other[0]) <= one[2] + other[2] && Math.abs(one[1] - other[1]) <= one[3] + other[3];

function boxOfElement(part) {
  const [own, frame] = [part.getBoundingClientRect(), map.getBoundingClientRect()];
  return [own.left + own.width / 2 - frame.left, own.top + own.height / 2 - frame.top, own.width / 2, own.height / 2];
}

/** Writes texts where there is room, and keeps the boxes that they and the stops take. */
function createWriter(pen, stops, radius) {
  const taken = stops.map((stop) => [screenX(stop), screenY(stop), radius, radius]);
  const [width, height] = [map.clientWidth, map.clientHeight];
  const written = [];
  taken.push(boxOfElement(element("tools")));
  pen.textAlign = "center";

  /** Beside a point, at the first of the gaps that has room. */
  function write(text, [x, y], { size, weight = "", colour, gaps, sides = AROUND, isNeeded }) {
    pen.font = `${weight} ${size}px system-ui, sans-serif`;
    const [halfWidth, halfHeight] = [pen.measureText(text).width / 2, 0.45 * size];
    const places = gaps
      .flatMap((gap) => sides.map(([dx, dy]) => [x + dx * (gap + halfWidth), y + dy * (gap + halfHeight), halfWidth, halfHeight]))
      .filter((box) => box[0] >= halfWidth && box[0] <= width - halfWidth && box[1] >= halfHeight && box[1] <= height - halfHeight);
    const place = places.find((box) => !taken.some((other) => overlap(box, other))) ?? (isNeeded && places[0]);
    if (!place) return;
    taken.push([place[0], place[1], halfWidth + 2, halfHeight]);
    written.push({ text, size, box: place });
    writeOutlined(pen, text, place[0], place[1] + 0.36 * size, colour);
  }
  return { write, written };
}

function markEnd(pen, writer, stop, name) {
  const colour = lateStops.has(stop) ? LATE : INK;
  if (!isInView(stop)) return;
  pen.strokeStyle = colour;
  pen.lineWidth = 2.5;
  pen.strokeRect(screenX(stop) - 8, screenY(stop) - 8, 16, 16);
  const style = { size: numberSize + 2, weight: "bold", colour, gaps: [11, 20, 30], sides: [[0, 1], ...AROUND], isNeeded: true };
  writer.write([name, lateness(stop)].filter(Boolean).join(", "), [screenX(stop), screenY(stop)], style);
}

/** In a word or two, for the drawing. */
function lateness(stop) {
  if (!lateStops.has(stop)) return "";
  return (fleet ? depots.has(stop) : stop === tour[0] && isLate(tour.length)) ? "back late" : "late";
}

/** Each beside its stop that is nearest the middle of those in view. */
function nameClusters(writer, stops) {
  const members = new Map();
  for (const stop of stops.filter((other) => clusters[other] >= 0)) {
    if (!members.has(clusters[stop])) members.set(clusters[stop], []);
    members.get(clusters[stop]).push(stop);
  }
  if (members.size > MAX_NAMED_CLUSTERS) return;
  members.forEach((own, cluster) => {
    const mean = (axis) => own.reduce((sum, stop) => sum + axis(stop), 0) / own.length;
    const [x, y] = [mean(screenX), mean(screenY)];
    const away = (stop) => Math.hypot(screenX(stop) - x, screenY(stop) - y);
    const middle = own.reduce((best, stop) => (away(stop) < away(best) ? stop : best));
    const style = { size: numberSize + 1, weight: "bold", colour: fleet ? INK : colourOf(middle), gaps: [7, 14, 22, 32] };
    writer.write(shortened(labels[cluster]), [screenX(middle), screenY(middle)], style);
  });
}

function numberStops(writer, stops, radius) {
  for (const stop of stops.filter((other) => other !== tour[0])) {
    writer.write(String(positionOf[stop] + 1), [screenX(stop), screenY(stop)], { size: numberSize, gaps: [(lateStops.has(stop) ? 2 * radius : radius) + 2] });
  }
}
