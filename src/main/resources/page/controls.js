// Joins the parts to each other, and to the mouse, the fingers and the keys.
const MAX_OPEN_NOTES = 2;
const TAP_PIXELS = 6;
/** The stops that the view was fitted to, until the user moves it. */
let fitted;

function fit(stops) {
  fitted = stops;
  fitView(stops);
  repaint();
}

function move(zoom, x, y, dx = 0, dy = 0) {
  fitted = null;
  moveView(zoom, x, y, dx, dy);
  repaint();
}
const zoom = (factor) => move(factor, map.clientWidth / 2, map.clientHeight / 2);

function select(position) {
  showStop(stopAt(position));
  selectRow(position);
}

function selectStop(stop) {
  if (!fleet && stop in positionOf) return select(positionOf[stop]);
  showStop(stop);
  markOnly(stop);
  const item = element("left-out-stops").querySelector(`[data-stop="${stop}"]`);
  if (item) element("left-out").open = true;
  item?.scrollIntoView({ block: "nearest" });
}

/** For a stop with no row of its own, or with -1 for none. */
function markOnly(stop) {
  selectedPosition = -1;
  if (fleet) markVehicleOf(stop);
  else markSelection();
}

/** Its card comes first, since on a phone that takes room from the list. */
function showStop(stop) {
  selectedStop = stop;
  if (!isWellInView(stop)) {
    fitted = null;
    centreView(xs[stop], ys[stop]);
  }
  showCard(stop);
  repaint();
}

const isWellInView = (stop) => isInView(stop) && !overlap([screenX(stop), screenY(stop), 4, 4], boxOfElement(element("tools")));

function selectNone() {
  selectedStop = cardStop = -1;
  markOnly(-1);
  repaint();
}

const touches = new Map();
let dragged = 0;
map.onpointerdown = (e) => {
  map.setPointerCapture(e.pointerId);
  dragged = touches.size ? Infinity : 0;
  touches.set(e.pointerId, [e.offsetX, e.offsetY]);
};
map.onpointermove = (e) => {
  const [x, y] = [e.offsetX, e.offsetY];
  if (!touches.has(e.pointerId)) {
    const stop = nearestStop(x, y, 14);
    return showCard(stop < 0 ? selectedStop : stop);
  }
  const [lastX, lastY] = touches.get(e.pointerId);
  const other = [...touches].find(([id]) => id !== e.pointerId)?.[1];
  touches.set(e.pointerId, [x, y]);
  dragged += Math.hypot(x - lastX, y - lastY);
  if (!other) return move(1, 0, 0, x - lastX, y - lastY);
  const apart = (fromX, fromY) => Math.max(1, Math.hypot(fromX - other[0], fromY - other[1]));
  move(apart(x, y) / apart(lastX, lastY), (lastX + other[0]) / 2, (lastY + other[1]) / 2, (x - lastX) / 2, (y - lastY) / 2);
};
map.onpointerup = (e) => {
  if (!touches.delete(e.pointerId) || dragged > TAP_PIXELS) return;
  const stop = nearestStop(e.offsetX, e.offsetY, e.pointerType === "touch" ? 26 : 14);
  if (stop >= 0) selectStop(stop);
  else selectNone();
};
map.onpointercancel = (e) => touches.delete(e.pointerId);
map.onpointerleave = () => showCard(selectedStop);
map.onwheel = (e) => {
  e.preventDefault();
  move(e.deltaY < 0 ? 1.25 : 0.8, e.offsetX, e.offsetY);
};
map.onkeydown = (e) => {
  const step = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[e.key];
  const factor = { "+": 1.6, "=": 1.6, "-": 1 / 1.6 }[e.key];
  if (e.ctrlKey || e.metaKey || e.altKey || !(step || factor)) return;
  e.preventDefault();
  if (step) move(1, 0, 0, ...step);
  else zoom(factor);
};

element("close").onclick = selectNone;
window.onkeydown = (e) => {
  if (e.key === "Escape") selectNone();
};

itinerary.onclick = (e) => {
  if (e.target.closest("a")) return;
  const { position, run } = e.target.closest("tr")?.dataset ?? {};
  if (position) select(Number(position));
  if (run) fit(tour.slice(...runAround(Number(run))));
};
itinerary.onkeydown = (e) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[e.key];
  if (!step) return;
  e.preventDefault();
  const buttons = [...itinerary.querySelectorAll("button")];
  const next = buttons[buttons.indexOf(e.target) + step];
  const position = next ? Number(next.closest("tr").dataset.position) : step > 0 ? firstRow + PAGE_ROWS : firstRow - 1;
  if (position >= 0 && position < positions) select(position);
  const focused = next ?? rowAt(position)?.querySelector("button") ?? e.target;
  makeTabStop(focused);
  focused.focus();
};
element("vehicles").onclick = (e) => {
  const vehicle = e.target.closest("tr")?.dataset.vehicle;
  if (vehicle && !e.target.closest("a")) location.hash = vehicleLink(Number(vehicle));
};
element("save").onclick = saveVehicle;
window.onhashchange = () => whole.vehicles && location.reload();
element("left-out-stops").onclick = (e) => {
  const stop = e.target.closest("li")?.dataset.stop;
  if (stop) selectStop(Number(stop));
};
element("earlier").onclick = () => turnTo(firstRow - PAGE_ROWS);
element("later").onclick = () => turnTo(firstRow + PAGE_ROWS);
element("find").oninput = () => (element("found").textContent = "");
element("finder").onsubmit = (e) => {
  e.preventDefault();
  const stop = findNext(element("find").value);
  if (stop >= 0) selectStop(stop);
};
element("next-late").onclick = () => select(latePositions.find((position) => position > selectedPosition) ?? latePositions[0]);

element("zoom-in").onclick = () => zoom(1.6);
element("zoom-out").onclick = () => zoom(1 / 1.6);
element("fit").onclick = () => fit(nearStops);
element("fit-all").onclick = element("pointers").onclick = () => fit([...tour, ...leftOut]);
element("streets").onclick = toggleStreets;
element("play").onclick = replay;
slider.oninput = () => stopReplayAt(Number(slider.value));
element("search").ontoggle = () => stopReplayAt(frames.length - 1);
element("print").onclick = () => print();
window.onresize = () => {
  if (isPrinting || progress.isDriving) return;
  if (fitted) fit(fitted);
  else repaint();
};
window.onbeforeprint = () => {
  stopReplayAt(frames.length - 1);
  layOutForPaper(fitted);
};
window.onafterprint = layOutForScreen;

element("drive").onclick = () => drive({ isDriving: true });
element("done").onclick = toggleDone;
element("skip").onclick = () => drive({ at: nextToDrive() });
element("back").onclick = () => drive({ at: progress.at - 1 });
element("again").onclick = () => drive({ at: firstToDrive, done: new Set() });
element("overview").onclick = () => {
  drive({ isDriving: false });
  listRows(firstRow);
  if (fitted) fit(fitted);
  if (progress.at < positions) selectRow(progress.at);
};
element("drive-from").onclick = () => drive({ isDriving: true, at: Math.max(firstToDrive, selectedPosition) });

function fillHeader() {
  document.title = element("title").textContent = data.vehicle === undefined ? data.id : `${data.vehicle} \u00b7 ${data.id}`;
  element("cost").textContent = costInWords(frames[frames.length - 1].cost);
  element("cost-kind").textContent = data.straight && unit ? "in straight lines" : unit ? "of travel" : "cost, with no unit";
  element("summary").textContent = [count(tour.length, "stop"), count(colours.filter(Boolean).length, "cluster"), leftOut.length && `${number(leftOut.length)} left out`, data.load && `load ${data.load}`]
    .filter(Boolean).join(", ");
  element("gap").textContent = data.gap ? `The ${fleet ? "plan" : "tour"} is ${data.gap}.` : "";
  element("day").hidden = !schedule;
  if (schedule) {
    const hours = `${clock(schedule.times[0])} to ${clock(schedule.times[positions - 1])}`;
    element("times").textContent = [dayAndZone(), hours, !latePositions.length && "none late"].filter(Boolean).join(", ");
    element("next-late").hidden = !latePositions.length;
    element("next-late").textContent = `${number(latePositions.length)} late, by ${duration(allLateness.reduce((a, b) => a + b))} in all`;
    const parts = [["Driving", schedule.driving], ["service", schedule.serving], ["waiting", schedule.waiting]];
    const latest = schedule.latestDeparture && `. Leaving by ${clock(withoutSeconds(schedule.latestDeparture))} makes nobody late.`;
    element("hours").textContent = parts.map(([name, seconds]) => `${name} ${duration(seconds)}`).join(", ") + latest;
  }
}

function fillNotes() {
  const notes = data.east ? data.warnings : ["The stops have no coordinates, so they are drawn on a ring.", ...data.warnings];
  element("notes").hidden = !notes.length;
  element("notes").open = notes.length <= MAX_OPEN_NOTES && !isNarrow();
  element("note-count").textContent = count(notes.length, "warning");
  element("warnings").replaceChildren(...notes.map((note) => create("li", note)));
}

if (!fleet) loadProgress();
fillHeader();
if (fleet) fillFleetHeader();
fillNotes();
element("of-fleet").hidden = data === whole;
element("search").hidden = data.vehicle !== undefined;
element("drive").hidden = Boolean(fleet) || !tour.length;
element("fit").textContent = farStops.length ? "Stops" : "Fit";
element("fit-all").hidden = !farStops.length;
element("streets").hidden = !data.geographic;
element("streets").title = `Loads a map of this area from ${data.tiles.host}`;
element("credit").textContent = data.tiles.credit;
if (data.tiles.creditLink) element("credit").href = data.tiles.creditLink;
slider.max = frames.length - 1;
if (fleet) listVehicles();
else listRows(0);
listLeftOut();
showFrame(frames.length - 1);
fit(nearStops);
paint();
showDriver();
