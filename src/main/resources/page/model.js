"use strict";
// The page's data, and its figures in words. The scripts are joined into one, in the order that RoutePage lists them.
// Users' text is only ever set as textContent.
const element = (id) => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const { ids, clusters, labels, frames, legs, schedule, unit } = data;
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
const allLateness = schedule ? [...schedule.lateness] : [];
schedule?.breaks.forEach((rest) => (allLateness[rest.after] += rest.lateness));
const latePositions = allLateness.flatMap((seconds, position) => (seconds > 0 ? [position] : []));
const isLate = (position) => schedule?.lateness[position] > 0;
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

function duration(seconds) {
  const minutes = Math.round(seconds / 60);
  if (seconds < 59.5) return `${Math.max(Math.round(seconds), Math.sign(seconds))} s`;
  return minutes < 60 ? `${minutes} min` : `${number(Math.floor(minutes / 60))}:${String(minutes % 60).padStart(2, "0")} h`;
}

function costInWords(cost) {
  if (!unit) return number(cost);
  if (unit.miles) return `${LARGE.format(cost)} mi`;
  return (unit.time ? duration : distance)(cost * unit.size);
}

/** To the minute, with the date only if it is not the departure's. */
function clock(time) {
  const [, date, minute] = /^(?:(\d+-\d\d-\d\d)T)?(-?\d+:\d\d):\d\d/.exec(time) ?? [];
  return date && !schedule.times[0].startsWith(date) ? `${date} ${minute}` : (minute ?? time);
}

/** The departure's date and zone, if it has them. */
const dayAndZone = () => schedule.times[0].replace(/T?-?\d+:\d\d:\d\d/, " ").replace("Z", "UTC").trim();

function windowOf(stop) {
  const ends = schedule?.windows[stop]?.map((end) => end && clock(end)) ?? [];
  const inWords = (from, to) => (from && to ? `${from}\u2013${to}` : from ? `from ${from}` : `by ${to}`);
  return ends.flatMap((end, i) => (i % 2 ? [inWords(ends[i - 1], end)] : [])).join(", ");
}

function delayAt(position) {
  if (isLate(position)) return `${duration(schedule.lateness[position])} late`;
  return schedule?.waits[position] >= 1 ? `wait ${duration(schedule.waits[position])}` : "";
}

// Hues step by about the golden angle along the final tour, so that neighbours differ. They repeat, so that a large
// tour can be drawn with a few strokes.
const NO_CLUSTER_COLOUR = "#6b7684";
const colours = [];
[...new Set(tour.map((stop) => clusters[stop]))].filter((cluster) => cluster >= 0).forEach((cluster, rank) => {
  colours[cluster] = `hsl(${(((rank * 13) % 34) * 360) / 34 + 205} 68% ${rank % 2 ? 34 : 46}%)`;
});
const colourOf = (stop) => colours[clusters[stop]] ?? NO_CLUSTER_COLOUR;
