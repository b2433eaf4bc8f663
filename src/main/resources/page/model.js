"use strict";
// The page's data, and its figures in words. The scripts are joined into one, in the order that RoutePage lists them.
// Users' text is only ever set as textContent.
const element = (id) => document.getElementById(id);
/** The page as it was loaded, from which a vehicle's own is made. */
const blankPage = document.documentElement.cloneNode(true);
const whole = JSON.parse(element("data").textContent);
/** A fleet's page shows all its routes, or after #vehicle=3 only that one, as a single route's page does. */
const data = whole.vehicles?.[/^#vehicle=(\d+)$/.exec(location.hash)?.[1] - 1] ?? whole;
const fleet = data.vehicles;
const { ids, clusters, labels, frames, legs, schedule, unit } = data;
// A fleet's routes are drawn as one tour, which knows the vehicle at each of its positions.
frames.filter((frame) => frame.routes).forEach((frame) => {
  frame.tour = Object.values(frame.routes).flat();
  frame.tour.vehicles = Object.entries(frame.routes).flatMap(([vehicle, stops]) => stops.map(() => Number(vehicle)));
});
const tour = frames[frames.length - 1].tour;
/** A position is a place in the final tour. On a round trip the last is the return. */
const positions = legs.length;
const stopAt = (position) => tour[position % tour.length];
const positionOf = [];
tour.forEach((stop, position) => (positionOf[stop] = position));
/** The stops that the tour does not serve. The data has the reason for each. */
const leftOut = Object.keys(data.leftOut).map(Number);
const breaksAfter = (position) => schedule?.breaks.filter((rest) => rest.after === position) ?? [];
/** With that of the breaks that follow each position. */
function latenessWithBreaks(times) {
  const all = times ? [...times.lateness] : [];
  times?.breaks.forEach((rest) => (all[rest.after] += rest.lateness));
  return all;
}
const allLateness = latenessWithBreaks(schedule);
const latePositions = allLateness.flatMap((seconds, position) => (seconds > 0 ? [position] : []));
const isLate = (position) => schedule?.lateness[position] > 0;
const depots = new Set(data.depots);
const finalRoutes = fleet ? Object.entries(frames[frames.length - 1].routes) : [];
/** A late return counts at the start, and a late break at the stop before it. */
const lateStops = new Set(fleet
  ? finalRoutes.flatMap(([, stops], i) => latenessWithBreaks(fleet[i].schedule).flatMap((seconds, at) => (seconds > 0 ? [stops[at]] : [])))
  : latePositions.map(stopAt));
const isNarrow = () => matchMedia("screen and (max-width: 720px)").matches;
const range = (values) => values.reduce(([low, high], v) => [Math.min(low, v), Math.max(high, v)], [Infinity, -Infinity]);

function create(tag, text = "", className = "") {
  const made = document.createElement(tag);
  made.textContent = text;
  if (className) made.className = className;
  return made;
}

const LARGE = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });
const SMALL = new Intl.NumberFormat("en", { maximumSignificantDigits: 5 });
const number = (value) => (value >= 1000 ? LARGE : SMALL).format(value);
const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;
const distance = (metres) => (metres < 999.5 ? `${Math.round(metres)} m` : `${LARGE.format(metres / 1000)} km`);

function costInWords(cost) {
  if (!unit) return number(cost);
  if (unit.miles) return `${LARGE.format(cost)} mi`;
  return (unit.time ? duration : distance)(cost * unit.size);
}

// Hues step by about the golden angle along the final tour, so that neighbours differ. They repeat, so that a large
// tour can be drawn with a few strokes.
const NO_CLUSTER_COLOUR = "#6b7684";
const colourByRank = (rank) => `hsl(${(((rank * 13) % 34) * 360) / 34 + 205} 68% ${rank % 2 ? 34 : 46}%)`;
const colours = [];
[...new Set(tour.map((stop) => clusters[stop]))].filter((cluster) => cluster >= 0).forEach((cluster, rank) => {
  colours[cluster] = colourByRank(rank);
});
const colourOf = (stop) => colours[clusters[stop]] ?? NO_CLUSTER_COLOUR;
/** Of the stop at a position: by its vehicle in a fleet, and else by its cluster. */
const colourAt = (order, at) => (order.vehicles ? colourByRank(order.vehicles[at]) : colourOf(order[at]));
