// The driver's view: one stop at a time. The place is kept in the browser, and sent nowhere.
/** After a night, the same route is another day's. */
const KEPT_MS = 16 * 3600 * 1000;
/** More than any day has. */
const MAX_HASHED_STOPS = 5000;
const firstToDrive = data.hasStart && positions > 1 ? 1 : 0;
const progress = { at: firstToDrive, done: new Set(), isDriving: false };

/** Another plan under the same name starts afresh. */
const progressKey = (() => {
  let hash = 0;
  for (const text of [data.id, data.vehicle, firstTime, tour.length, ...tour.slice(0, MAX_HASHED_STOPS).map((stop) => ids[stop])].map(String)) {
    for (let i = 0; i <= text.length; i++) hash = (Math.imul(hash, 31) + (text.charCodeAt(i) || 0)) | 0;
  }
  return `fctsp:${hash}`;
})();

/** Some phones give a file no storage. The tab's own history then keeps the place over a reload. */
function saveProgress() {
  const saved = { ...progress, done: [...progress.done], key: progressKey, time: Date.now() };
  try {
    localStorage.setItem(progressKey, JSON.stringify(saved));
  } catch {
    history.replaceState(saved, "");
  }
}

function loadProgress() {
  let saved = history.state;
  try {
    saved = JSON.parse(localStorage.getItem(progressKey)) ?? saved;
  } catch {
    // The history's state stands.
  }
  if (saved?.key === progressKey && Date.now() - saved.time < KEPT_MS) {
    Object.assign(progress, { at: saved.at, done: new Set(saved.done), isDriving: saved.isDriving });
  }
}

/** For the phone's own navigation. Empty if the stop has neither a place on the globe nor an address. */
function navigationLink(stop) {
  const place = data.geographic ? `${data.north[stop].toFixed(6)},${data.east[stop].toFixed(6)}` : encodeURIComponent(addressOf(stop));
  if (!place) return "";
  if (/Android/.test(navigator.userAgent)) return `geo:${data.geographic ? place : "0,0"}?q=${place}`;
  return /iPhone|iPad|Macintosh/.test(navigator.userAgent)
    ? `https://maps.apple.com/?daddr=${place}`
    : `https://www.google.com/maps/dir/?api=1&destination=${place}`;
}

/** The next that is not done, going round to those that were skipped. It is past the last if all are done. */
function nextToDrive() {
  const left = Array.from({ length: positions - firstToDrive }, (_, i) => firstToDrive + i).filter((position) => !progress.done.has(position));
  const stops = left.filter((position) => position < tour.length);
  return stops.find((position) => position > progress.at) ?? stops.find((position) => position !== progress.at) ?? left.find((position) => position !== progress.at) ?? left[0] ?? positions;
}

function fillStop(position) {
  const stop = stopAt(position);
  const isReturn = position === tour.length;
  const next = nextToDrive();
  element("drive-name").replaceChildren(isReturn ? "Back at " : "", usersText(ids[stop]));
  element("drive-cluster").replaceChildren(clusterAt(position) < 0 ? "" : usersText(labels[clusterAt(position)]));
  element("drive-cluster").style.borderColor = colourOf(stop);
  element("drive-details").replaceChildren(detailsOf(stop));
  element("drive-time").textContent = schedule ? [clock(schedule.times[position]), delayAt(position)].filter(Boolean).join(", ") : "";
  element("drive-time").classList.toggle("late", isLate(position));
  element("drive-terms").textContent = termsAt(position);
  element("drive-break").textContent = breaksAfter(position - 1).map((rest) => `On the way: a break of ${duration(rest.seconds)} at ${clock(rest.time)}.`).join(" ");
  element("drive-then").replaceChildren(...(next === position || next === positions ? [] : [next === tour.length ? "Then back to " : "Then ", usersText(ids[stopAt(next)])]));
  element("navigate").hidden = !navigationLink(stop);
  element("navigate").href = navigationLink(stop);
}

function showDriver() {
  const isOver = progress.at >= positions;
  const isDone = progress.done.has(progress.at);
  document.body.classList.toggle("driving", progress.isDriving);
  if (!progress.isDriving) return;
  element("drive-count").textContent = isOver ? "All done" : progress.at === tour.length ? "The way back" : `Stop ${number(progress.at + 1)} of ${number(tour.length)}`;
  Object.assign(element("drive-progress"), { max: positions - firstToDrive, value: progress.done.size });
  element("drive-stop").hidden = element("skip").hidden = element("done").hidden = element("navigate").hidden = isOver;
  element("again").hidden = !isOver;
  element("back").disabled = progress.at <= firstToDrive;
  element("done").textContent = isDone ? "Undo done" : "Done";
  element("skip").textContent = isDone ? "Next" : "Skip";
  element("drive-stop").classList.toggle("done", isDone);
  element("drive-stop").scrollTop = 0;
  if (!isOver) fillStop(progress.at);
}

function drive(change) {
  Object.assign(progress, change);
  saveProgress();
  showDriver();
}

function toggleDone() {
  if (progress.done.delete(progress.at)) return drive({});
  progress.done.add(progress.at);
  drive({ at: nextToDrive() });
}
