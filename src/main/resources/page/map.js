// Puts the map together: the streets, the tour, and what lies over them.
const SLOW_DRAWING_MS = 30;
const REST_MS = 150;
/** The tour as it was last drawn. While the view moves, a tour that is slow to draw is only shifted and scaled. */
const drawn = { canvas: document.createElement("canvas"), view: {}, order: null, texts: [], ms: 0, timer: 0 };
let shownOrder = tour;
let selectedStop = -1;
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
  if (!width) return;
  const now = { ...view, width, height };
  const began = performance.now();
  const stale = drawn.order !== shownOrder || Object.keys(now).some((key) => now[key] !== drawn.view[key]);
  const redraw = stale && (rested || drawn.order !== shownOrder || drawn.ms < SLOW_DRAWING_MS);
  clearTimeout(drawn.timer);
  if (redraw) {
    const texts = drawTour(clearedPen(drawn.canvas, width, height), shownOrder, width, height);
    Object.assign(drawn, { view: now, order: shownOrder, texts });
  } else if (stale) {
    drawn.timer = setTimeout(() => paint(true), REST_MS);
  }
  const pen = clearedPen(map, width, height);
  const factor = view.scale / drawn.view.scale;
  drawStreets(pen);
  pen.drawImage(drawn.canvas, view.x - drawn.view.x * factor, view.y - drawn.view.y * factor, drawn.view.width * factor, drawn.view.height * factor);
  if (redraw) drawn.ms = performance.now() - began;
  if (selectedStop >= 0 && !isPrinting) ring(pen, selectedStop, 12, INK, 3);
  if (data.geographic) drawScale(pen, height);
  placePointers(width, height);
  showCard(cardStop);
}

function drawScale(pen, height) {
  const perPixel = metresPerUnit((height / 2 - view.y) / view.scale) / view.scale;
  const power = 10 ** Math.floor(Math.log10(110 * perPixel));
  const metres = power * ([5, 2].find((step) => step * power <= 110 * perPixel) ?? 1);
  writeOutlined(pen, distance(metres), 12, height - 16);
  pen.fillRect(12, height - 11, metres / perPixel, 2);
}
