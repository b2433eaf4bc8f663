// Where the stops are on the screen.
const map = element("map");
const view = { scale: 1, x: 0, y: 0 };
const EQUATOR_METRES = 40075017;
const MAX_FAR_STOPS = 3;

/** On a plane with y downwards, where the globe is Web Mercator's unit square. With no coordinates, on a ring. */
function project() {
  if (!data.east) {
    const angles = [];
    [...new Set([...tour, ...leftOut])].forEach((stop, rank) => (angles[stop] = (2 * Math.PI * rank) / ids.length));
    return [angles.map(Math.sin), angles.map((angle) => -Math.cos(angle))];
  }
  if (!data.geographic) return [data.east, data.north.map((v) => -v)];
  const span = (values) => range(values).reduce((low, high) => high - low);
  const overDateLine = data.east.map((lon) => (lon < 0 ? lon + 360 : lon));
  return [
    (span(overDateLine) < span(data.east) / 2 ? overDateLine : data.east).map((lon) => 0.5 + lon / 360),
    data.north.map((lat) => 0.5 - Math.asinh(Math.tan((Math.max(-89, Math.min(89, lat)) * Math.PI) / 180)) / (2 * Math.PI)),
  ];
}
const [xs, ys] = project();
const screenX = (stop) => xs[stop] * view.scale + view.x;
const screenY = (stop) => ys[stop] * view.scale + view.y;
const metresPerUnit = (y) => EQUATOR_METRES / Math.cosh((0.5 - y) * 2 * Math.PI);
const boxOf = (stops) => [...range(stops.map((stop) => xs[stop])), ...range(stops.map((stop) => ys[stop]))];
const isInView = (stop) => screenX(stop) >= 0 && screenY(stop) >= 0 && screenX(stop) <= map.clientWidth && screenY(stop) <= map.clientHeight;

/** The few stops, such as a depot, that would squeeze all the others into a corner. */
function findFarStops() {
  const median = (values) => Float64Array.from(values).sort()[values.length >> 1];
  const [x, y] = [median(xs), median(ys)];
  const away = xs.map((_, stop) => Math.hypot(xs[stop] - x, ys[stop] - y));
  const farthestFirst = [];
  let visited = 0;
  positionOf.forEach((_, stop) => {
    visited++;
    if (away[stop] <= away[farthestFirst[MAX_FAR_STOPS]]) return;
    farthestFirst.push(stop);
    farthestFirst.sort((a, b) => away[b] - away[a]).splice(MAX_FAR_STOPS + 1);
  });
  for (let far = Math.min(MAX_FAR_STOPS, visited >> 2); far > 0; far--) {
    const reach = away[farthestFirst[far]];
    if (reach > 0 && away[farthestFirst[far - 1]] > 2 * reach) return farthestFirst.slice(0, far);
  }
  return [];
}
const farStops = findFarStops();
const nearStops = [...tour, ...leftOut].filter((stop) => !farStops.includes(stop));

/** Not so near that a street map has nothing to show, or that a double loses the stops' places. */
const MAX_SCALE = data.geographic ? 2 ** 30 : 1e12 / (Math.max(...boxOf(tour).map(Math.abs)) || 1);

function fitView(stops) {
  const [left, right, top, bottom] = boxOf(stops);
  // Room for the buttons above, and for the scale and the pointers below.
  const [above, beside] = [isPrinting ? 24 : 62, Math.min(55, map.clientWidth / 12)];
  const below = farStops.some((stop) => !stops.includes(stop)) ? 42 + (isNarrow() ? 30 * (farStops.length - 1) : 0) : 30;
  const scale = Math.min((map.clientWidth - 2 * beside) / (right - left), Math.max(40, map.clientHeight - above - below) / (bottom - top));
  if (Number.isFinite(scale) && scale > 0) view.scale = Math.min(scale, data.geographic ? MAX_SCALE / 8 : MAX_SCALE);
  else if (data.geographic) view.scale = MAX_SCALE / 32;
  centreView((left + right) / 2, (top + bottom) / 2);
  view.y += (above - below) / 2;
}

function centreView(x, y) {
  view.x = map.clientWidth / 2 - x * view.scale;
  view.y = map.clientHeight / 2 - y * view.scale;
}

/** Zooms about a point of the screen, and then moves. */
function moveView(zoom, x, y, dx, dy) {
  const factor = Math.max(data.geographic ? 128 : 0, Math.min(MAX_SCALE, view.scale * zoom)) / view.scale;
  view.scale *= factor;
  view.x = x + (view.x - x) * factor + dx;
  view.y = y + (view.y - y) * factor + dy;
}

function nearestStop(x, y, reach) {
  let nearest = -1;
  let least = reach * reach;
  for (let stop = 0; stop < xs.length; stop++) {
    const squared = (screenX(stop) - x) ** 2 + (screenY(stop) - y) ** 2;
    if (squared < least) [nearest, least] = [stop, squared];
  }
  return nearest;
}
