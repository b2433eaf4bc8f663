"use strict";
// Users' text is only ever set as textContent.
const element = (id) => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const { ids, clusters, labels, frames } = data;
const INK = "#1c2530";
const MOST_LISTED_CLUSTERS = 300;
const map = element("map");
const slider = element("frame");
const view = { scale: 1, x: 0, y: 0 };
let frame = frames[frames.length - 1];

const number = (value) => value.toLocaleString("en", value >= 1000 ? { maximumFractionDigits: 1 } : { maximumSignificantDigits: 5 });
const time = (ms) => (ms < 1000 ? `${ms} ms` : `${number(ms / 1000)} s`);
const range = (values) => values.reduce(([low, high], v) => [Math.min(low, v), Math.max(high, v)], [Infinity, -Infinity]);
const clusterOrder = (tour) => [...new Set(tour.map((stop) => clusters[stop]))].filter((cluster) => cluster >= 0);

// Hues step by the golden angle along the final tour, so that neighbours differ.
const colours = [];
clusterOrder(frame.tour).forEach((cluster, rank) => (colours[cluster] = `hsl(${(rank * 137.5 + 205) % 360} 68% ${rank % 2 ? 38 : 50}%)`));
const colourOf = (stop) => colours[clusters[stop]] ?? "#6b7684";

/** Stops on a plane with y downwards. With no coordinates they stand on a ring, in the final order. */
function project() {
  if (!data.east) {
    const ring = [];
    frame.tour.forEach((stop, i) => (ring[stop] = (2 * Math.PI * i) / ids.length));
    return [ring.map(Math.sin), ring.map((angle) => -Math.cos(angle))];
  }
  let east = data.east;
  if (data.geographic) {
    const span = (values) => range(values)[1] - range(values)[0];
    const overDateLine = east.map((lon) => (lon < 0 ? lon + 360 : lon));
    const [south, north] = range(data.north);
    const squeeze = Math.max(0.05, Math.cos(((south + north) / 2) * (Math.PI / 180)));
    east = (span(overDateLine) < span(east) / 2 ? overDateLine : east).map((lon) => lon * squeeze);
  }
  return [east, data.north.map((v) => -v)];
}
const [xs, ys] = project();
const screenX = (stop) => xs[stop] * view.scale + view.x;
const screenY = (stop) => ys[stop] * view.scale + view.y;

function clearedPen(canvas) {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "12px system-ui, sans-serif";
  return pen;
}

function drawMap() {
  const pen = clearedPen(map);
  const { tour } = frame;
  const inView = (stop) => screenX(stop) > 0 && screenY(stop) > 0 && screenX(stop) < map.clientWidth && screenY(stop) < map.clientHeight;
  const visible = tour.filter(inView);
  const radius = Math.max(1.3, Math.min(5, 70 / Math.sqrt(visible.length + 1)));
  const arrows = new Path2D();
  let sinceArrow = Infinity;
  pen.lineWidth = Math.max(1, radius / 2.2);
  for (let i = 0; i < tour.length - (data.roundTrip ? 0 : 1); i++) {
    const [from, to] = [tour[i], tour[(i + 1) % tour.length]];
    const [dx, dy] = [screenX(to) - screenX(from), screenY(to) - screenY(from)];
    const length = Math.hypot(dx, dy);
    pen.strokeStyle = clusters[from] >= 0 && clusters[from] === clusters[to] ? colourOf(from) : "#8d97a3";
    pen.beginPath();
    pen.moveTo(screenX(from), screenY(from));
    pen.lineTo(screenX(to), screenY(to));
    pen.stroke();
    sinceArrow += length;
    if (sinceArrow > 170 && length > 26) {
      sinceArrow = 0;
      const [x, y, ux, uy] = [screenX(from) + dx / 2, screenY(from) + dy / 2, (4 * dx) / length, (4 * dy) / length];
      arrows.moveTo(x + 1.3 * ux, y + 1.3 * uy);
      arrows.lineTo(x - ux - uy, y - uy + ux);
      arrows.lineTo(x - ux + uy, y - uy - ux);
    }
  }
  for (const stop of visible) {
    pen.fillStyle = colourOf(stop);
    pen.beginPath();
    pen.arc(screenX(stop), screenY(stop), radius, 0, 2 * Math.PI);
    pen.fill();
  }
  pen.fillStyle = pen.strokeStyle = INK;
  pen.fill(arrows);
  mark(pen, tour[0], "Start");
  if (!data.roundTrip) mark(pen, tour[tour.length - 1], "End");
}

function mark(pen, stop, text) {
  pen.lineWidth = 2.5;
  pen.font = "bold 13px system-ui, sans-serif";
  pen.textAlign = "center";
  pen.strokeRect(screenX(stop) - 8, screenY(stop) - 8, 16, 16);
  pen.fillText(text, screenX(stop), screenY(stop) + 24);
}

function drawChart() {
  const chart = element("chart");
  const pen = clearedPen(chart);
  const [low, high] = range(frames.map((f) => f.cost));
  const lastMs = frames[frames.length - 1].ms;
  const [right, top, bottom] = [chart.clientWidth - 6, 20, chart.clientHeight - 24];
  const x = (f) => 6 + ((right - 6) * Math.log1p(f.ms)) / (Math.log1p(lastMs) || 1);
  const y = (f) => bottom - ((bottom - top) * (f.cost - low)) / (high - low || 1);
  pen.strokeStyle = pen.fillStyle = "#1769aa";
  pen.lineWidth = 2;
  pen.beginPath();
  frames.forEach((f, i) => {
    pen.lineTo(x(f), y(frames[Math.max(0, i - 1)]));
    pen.lineTo(x(f), y(f));
  });
  pen.stroke();
  pen.beginPath();
  pen.arc(x(frame), y(frame), 5, 0, 2 * Math.PI);
  pen.fill();
  pen.fillStyle = "#566170";
  pen.fillText(number(high), 0, 11);
  pen.fillText(number(low), 0, bottom - 4);
  pen.fillText("0, log scale", 0, bottom + 19);
  pen.textAlign = "right";
  pen.fillText(time(lastMs), right + 6, bottom + 19);
}

function item(text, colour) {
  const li = document.createElement("li");
  li.textContent = text;
  if (colour) li.style.borderColor = colour;
  return li;
}

function show(index) {
  slider.value = index;
  frame = frames[index];
  const gain = frames[0].cost > 0 ? 100 * (1 - frame.cost / frames[0].cost) : 0;
  element("cost").textContent = number(frame.cost);
  element("gain").textContent = `after ${time(frame.ms)}, ${Math.abs(gain).toFixed(1)}% ${gain < 0 ? "above" : "below"} the first tour`;
  const order = clusterOrder(frame.tour);
  const items = order.slice(0, MOST_LISTED_CLUSTERS).map((cluster) => item(labels[cluster], colours[cluster]));
  if (order.length > items.length) items.push(item(`and ${order.length - items.length} more`));
  element("clusters").replaceChildren(...items);
  drawMap();
  drawChart();
}

function fit() {
  const [[left, right], [top, bottom]] = [range(xs), range(ys)];
  const scale = Math.min((map.clientWidth - 90) / (right - left), (map.clientHeight - 90) / (bottom - top));
  view.scale = Number.isFinite(scale) && scale > 0 ? scale : 1;
  view.x = map.clientWidth / 2 - ((left + right) / 2) * view.scale;
  view.y = map.clientHeight / 2 - ((top + bottom) / 2) * view.scale;
  show(Number(slider.value));
}

let redrawing = false;
function move(factor, x, y, dx = 0, dy = 0) {
  view.scale *= factor;
  view.x = x + (view.x - x) * factor + dx;
  view.y = y + (view.y - y) * factor + dy;
  element("tip").hidden = true;
  if (redrawing) return;
  redrawing = true;
  requestAnimationFrame(() => {
    redrawing = false;
    drawMap();
  });
}
const zoom = (factor) => move(factor, map.clientWidth / 2, map.clientHeight / 2);

function hover(x, y) {
  let [place, least] = [-1, 14];
  frame.tour.forEach((stop, i) => {
    const distance = Math.hypot(screenX(stop) - x, screenY(stop) - y);
    if (distance < least) [place, least] = [i, distance];
  });
  const tip = element("tip");
  tip.hidden = place < 0;
  if (place < 0) return;
  const stop = frame.tour[place];
  const cluster = clusters[stop] < 0 ? "No cluster" : `Cluster ${labels[clusters[stop]]}`;
  tip.textContent = `${ids[stop]}\n${cluster}\nStop ${place + 1} of ${ids.length}`;
  tip.style.left = `${Math.max(0, Math.min(x + 14, map.clientWidth - tip.offsetWidth))}px`;
  tip.style.top = `${Math.max(0, Math.min(y + 14, map.clientHeight - tip.offsetHeight))}px`;
}

let replay;
element("play").onclick = () => {
  clearInterval(replay);
  show(0);
  replay = setInterval(() => {
    const next = Number(slider.value) + 1;
    if (next < frames.length) show(next);
    else clearInterval(replay);
  }, Math.min(700, 5000 / frames.length));
};
slider.oninput = () => {
  clearInterval(replay);
  show(Number(slider.value));
};
map.onpointermove = (e) => (e.buttons ? move(1, 0, 0, e.movementX, e.movementY) : hover(e.offsetX, e.offsetY));
map.onpointerleave = () => (element("tip").hidden = true);
map.onwheel = (e) => {
  e.preventDefault();
  move(e.deltaY < 0 ? 1.25 : 0.8, e.offsetX, e.offsetY);
};
map.onkeydown = (e) => {
  const step = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[e.key];
  if (step) move(1, 0, 0, ...step);
};
element("zoom-in").onclick = () => zoom(1.6);
element("zoom-out").onclick = () => zoom(1 / 1.6);
element("fit").onclick = window.onresize = fit;

document.title = element("title").textContent = data.id;
element("summary").textContent = `${number(ids.length)} stops, ${number(labels.length)} clusters, ${data.stopReason.toLowerCase().replace("_", " ")}`;
element("gap").textContent = data.gap ? `The last tour is ${data.gap}.` : "";
const notes = data.east ? data.warnings : ["The stops have no coordinates, so they are drawn on a ring.", ...data.warnings];
element("warnings").replaceChildren(...notes.map((note) => item(note)));
slider.max = frames.length - 1;
slider.value = slider.max;
fit();
