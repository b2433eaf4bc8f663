// Draws a tour: its legs and its stops.
const INK = "#1c2530";
const LATE = "#b3261e";
const BETWEEN_CLUSTERS = "#8d97a3";
const MAX_NUMBERED_STOPS = 600;
const MAX_STOPS_WITH_NAMES = 2000;

/** The least pixels of a canvas to one of the page. Paper needs more than a screen. */
let sharpness = 1;

function clearedPen(canvas, width, height) {
  const ratio = Math.max(devicePixelRatio, sharpness);
  canvas.width = Math.max(1, width * ratio);
  canvas.height = Math.max(1, height * ratio);
  const pen = canvas.getContext("2d");
  pen.scale(ratio, ratio);
  pen.font = "12px system-ui, sans-serif";
  return pen;
}

function pathFor(paths, colour) {
  if (!paths.has(colour)) paths.set(colour, new Path2D());
  return paths.get(colour);
}

/** Returns the texts that it wrote, each with its box. */
function drawTour(pen, order, width, height) {
  const isVisible = (stop) => screenX(stop) > -9 && screenY(stop) > -9 && screenX(stop) < width + 9 && screenY(stop) < height + 9;
  const visible = order.filter(isVisible);
  const radius = Math.max(0.6, Math.min(5, Math.sqrt((width * height) / (visible.length + 1)) / 12));
  const arrows = drawLegs(pen, order, width, height, Math.max(1, radius / 2.2));
  drawStops(pen, order, isVisible, radius);
  pen.fillStyle = INK;
  if (visible.length <= MAX_NUMBERED_STOPS * 5) pen.fill(arrows);
  if (order === tour) {
    crossLeftOut(pen, radius);
    ringLateStops(pen, visible, radius);
  }
  const hasNames = order === tour && visible.length <= MAX_STOPS_WITH_NAMES;
  const writer = createWriter(pen, hasNames ? [...visible, ...leftOut.filter(isVisible).slice(0, MAX_STOPS_WITH_NAMES)] : [], radius);
  const ends = fleet ? [...depots].filter((depot) => depot in positionOf) : [order[0], ...(data.roundTrip ? [] : [order[order.length - 1]])];
  ends.forEach((stop, i) => markEnd(pen, writer, stop, fleet ? shortened(ids[stop]) : i ? "End" : "Start"));
  if (hasNames) nameClusters(writer, visible);
  if (hasNames && !fleet && visible.length <= MAX_NUMBERED_STOPS) numberStops(writer, visible, radius);
  return writer.written;
}

/** A fleet's legs to and from its depots are faint, since so many meet there. */
function legColour(order, at) {
  const [from, to] = [order[at], order[(at + 1) % order.length]];
  if (fleet) return depots.has(from) || depots.has(to) ? colourAt(order, at).replace(")", " / 30%)") : colourAt(order, at);
  return clusters[from] >= 0 && clusters[from] === clusters[to] ? colourOf(from) : BETWEEN_CLUSTERS;
}

/** Returns the arrows that show their direction, to go on top of the stops. */
function drawLegs(pen, order, width, height, thickness) {
  const paths = new Map();
  const arrows = new Path2D();
  let sinceArrow = Infinity;
  for (let i = 0; i < order.length - (data.roundTrip ? 0 : 1); i++) {
    if (fleet && order.vehicles[i] !== order.vehicles[i + 1]) continue;
    const [from, to] = [order[i], order[(i + 1) % order.length]];
    const [x, y, toX, toY] = [screenX(from), screenY(from), screenX(to), screenY(to)];
    const length = Math.hypot(toX - x, toY - y);
    if (length < 1.5 || Math.max(x, toX) < 0 || Math.max(y, toY) < 0 || Math.min(x, toX) > width || Math.min(y, toY) > height) continue;
    const path = pathFor(paths, legColour(order, i));
    path.moveTo(x, y);
    path.lineTo(toX, toY);
    sinceArrow += length;
    if (sinceArrow > 170 && length > 26) {
      sinceArrow = 0;
      const [midX, midY, ux, uy] = [(x + toX) / 2, (y + toY) / 2, (4 * (toX - x)) / length, (4 * (toY - y)) / length];
      arrows.moveTo(midX + 1.3 * ux, midY + 1.3 * uy);
      arrows.lineTo(midX - ux - uy, midY - uy + ux);
      arrows.lineTo(midX - ux + uy, midY - uy - ux);
    }
  }
  pen.lineWidth = thickness;
  paths.forEach((path, colour) => {
    pen.strokeStyle = colour;
    pen.stroke(path);
  });
  return arrows;
}

function drawStops(pen, order, isVisible, radius) {
  let colour;
  for (let at = 0; at < order.length; at++) {
    const stop = order[at];
    if (!isVisible(stop) || depots.has(stop)) continue;
    if (colourAt(order, at) !== colour) pen.fillStyle = colour = colourAt(order, at);
    if (radius < 2) {
      // Much quicker than a circle, and as good at this size.
      pen.fillRect(screenX(stop) - radius, screenY(stop) - radius, 2 * radius, 2 * radius);
    } else {
      pen.beginPath();
      pen.arc(screenX(stop), screenY(stop), radius, 0, 2 * Math.PI);
      pen.fill();
    }
  }
}

function crossLeftOut(pen, radius) {
  const arm = Math.max(1, 0.8 * radius);
  pen.strokeStyle = NO_CLUSTER_COLOUR;
  pen.lineWidth = Math.max(0.5, radius / 3);
  pen.beginPath();
  for (const stop of leftOut.filter(isInView)) {
    for (const slope of [-arm, arm]) {
      pen.moveTo(screenX(stop) - arm, screenY(stop) - slope);
      pen.lineTo(screenX(stop) + arm, screenY(stop) + slope);
    }
  }
  pen.stroke();
}

function ring(pen, stop, radius, colour, thickness) {
  pen.strokeStyle = colour;
  pen.lineWidth = thickness;
  pen.beginPath();
  pen.arc(screenX(stop), screenY(stop), radius, 0, 2 * Math.PI);
  pen.stroke();
}

function ringLateStops(pen, stops, radius) {
  stops.filter((stop) => lateStops.has(stop)).forEach((stop) => ring(pen, stop, Math.max(3, 1.8 * radius), LATE, Math.max(1, radius / 2)));
}
