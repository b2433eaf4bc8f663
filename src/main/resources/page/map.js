// Puts the map together: the streets, the tour, and what lies over them.
const SLOW_DRAWING_MS = 30;
const REST_MS = 150;
/** The tour as it was last drawn. While the view moves, a tour that is slow to draw is only shifted and scaled. */
const drawn = { canvas: document.createElement("canvas"), view: {}, order: null, ms: 0, timer: 0 };
let shownOrder = tour;
let selectedStop = -1;
let tipStop = -1;
let repainting = false;

function repaint() {
  if (repainting) return;
  repainting = true;
  requestAnimationFrame(() => {
    repainting = false;
    paint();
  });
}

function paint(rested = false) {
  const [width, height] = [map.clientWidth, map.clientHeight];
  const now = { ...view, width, height };
  const began = performance.now();
  const stale = drawn.order !== shownOrder || Object.keys(now).some((key) => now[key] !== drawn.view[key]);
  const redraw = stale && (rested || drawn.order !== shownOrder || drawn.ms < SLOW_DRAWING_MS);
  clearTimeout(drawn.timer);
  if (redraw) {
    drawTour(clearedPen(drawn.canvas, width, height), shownOrder, width, height);
    Object.assign(drawn, { view: now, order: shownOrder });
  } else if (stale) {
    drawn.timer = setTimeout(() => paint(true), REST_MS);
  }
  const pen = clearedPen(map, width, height);
  const factor = view.scale / drawn.view.scale;
  drawStreets(pen);
  pen.drawImage(drawn.canvas, view.x - drawn.view.x * factor, view.y - drawn.view.y * factor, drawn.view.width * factor, drawn.view.height * factor);
  if (redraw) drawn.ms = performance.now() - began;
  if (selectedStop >= 0) ring(pen, selectedStop, 12, INK, 3);
  if (data.geographic) drawScale(pen, height);
  placePointers(width, height);
  showTip(tipStop);
}

function setSharpness(ratio) {
  sharpness = ratio;
  drawn.order = null;
  paint();
}

function drawScale(pen, height) {
  const perPixel = metresPerUnit((height / 2 - view.y) / view.scale) / view.scale;
  const power = 10 ** Math.floor(Math.log10(110 * perPixel));
  const metres = power * ([5, 2].find((step) => step * power <= 110 * perPixel) ?? 1);
  writeOutlined(pen, distance(metres), 12, height - 16);
  pen.fillRect(12, height - 11, metres / perPixel, 2);
}

const endName = (stop) => (fleet ? ids[stop].slice(0, MAX_NAME_CHARS) : stop === tour[0] ? "Start" : !data.roundTrip && stop === stopAt(positions - 1) ? "End" : "");

const pointers = farStops.map((stop) => {
  const button = create("button");
  button.title = "Show all";
  button.append(create("span", "\u2794"), create("span"));
  button.firstChild.setAttribute("aria-hidden", true);
  element("pointers").append(button);
  return button;
});

/** Each far stop that is out of view is pointed to from the edge, where its leg leaves if that can be seen. */
function placePointers(width, height) {
  const placed = [];
  farStops.forEach((stop, i) => {
    const button = pointers[i];
    button.hidden = isInView(stop);
    if (button.hidden) return;
    const neighbour = [tour[positionOf[stop] + 1], tour[positionOf[stop] - 1]].find(isInView);
    const [x, y] = neighbour === undefined ? [width / 2, height / 2] : [screenX(neighbour), screenY(neighbour)];
    const [dx, dy] = [screenX(stop) - x, screenY(stop) - y];
    const metres = (Math.hypot(dx, dy) / view.scale) * metresPerUnit(ys[stop] - dy / view.scale / 2);
    button.firstChild.style.rotate = `${Math.atan2(dy, dx)}rad`;
    button.lastChild.textContent = `\u00a0${endName(stop) || `Stop ${positionOf[stop] + 1}`}${data.geographic ? `, ${distance(metres)}` : ""}`;
    const share = Math.min((dx < 0 ? x : width - x) / Math.abs(dx), (dy < 0 ? y : height - y) / Math.abs(dy));
    const left = Math.max(6, Math.min(width - button.offsetWidth - 6, x + share * dx - button.offsetWidth / 2));
    // Clear of the buttons above, the scale and the credit below, and each other.
    let top = Math.max(left < 420 ? 54 : 6, Math.min(height - (left < 130 ? 62 : 48), y + share * dy - 13));
    while (placed.some((other) => Math.abs(other[0] - left) < 140 && Math.abs(other[1] - top) < 28)) top += dy > 0 ? -30 : 30;
    placed.push([left, top]);
    Object.assign(button.style, { left: `${left}px`, top: `${top}px` });
  });
}

function showTip(stop) {
  const tip = element("tip");
  tipStop = stop;
  tip.hidden = stop < 0 || !isInView(stop);
  if (tip.hidden) return;
  const position = shownOrder === tour ? (positionOf[stop] ?? -1) : shownOrder.indexOf(stop);
  const text = [
    ids[stop],
    data.notes?.[stop].slice(0, 160),
    clusters[stop] < 0 ? "No cluster" : `Cluster ${labels[clusters[stop]]}`,
    position < 0 ? "Left out" : fleet ? placeInFleet(stop) : `Stop ${number(position + 1)} of ${number(shownOrder.length)}`,
    shownOrder === tour && data.leftOut[stop],
    schedule && shownOrder === tour && position >= 0 && [clock(schedule.times[position]), delayAt(position)].filter(Boolean).join(", "),
  ].filter(Boolean).join("\n");
  // A screen reader speaks each change.
  if (tip.textContent !== text) tip.textContent = text;
  const beside = (at, size, room) => Math.max(0, at + 14 + size <= room ? at + 14 : at - 14 - size);
  tip.style.left = `${beside(screenX(stop), tip.offsetWidth, map.clientWidth)}px`;
  tip.style.top = `${beside(screenY(stop), tip.offsetHeight, map.clientHeight)}px`;
}
