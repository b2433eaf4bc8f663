// The final tour's stops by cluster, a page at a time.
const PAGE_ROWS = 400;
/** About a hundred sheets. A longer route prints the page that is shown. */
const MAX_PRINTED_ROWS = 5000;
const itinerary = element("itinerary");
let firstRow = 0;
let selectedPosition = -1;

const clusterAt = (position) => (position < tour.length ? clusters[tour[position]] : -1);
const rowAt = (position) => itinerary.querySelector(`tr[data-position="${position}"]`);

/** The first position, and the one after the last, of the cluster that this one is in. */
function runAround(position) {
  let [first, end] = [position, position];
  while (first > 0 && clusterAt(first - 1) === clusterAt(position)) first--;
  while (end < tour.length && clusterAt(end) === clusterAt(position)) end++;
  return [first, end];
}

function rowButton(text, before = "") {
  const button = create("button", before);
  button.append(usersText(text));
  button.tabIndex = -1;
  return button;
}

function clusterRow(position) {
  const [first, end] = runAround(position);
  const row = create("tr", "", "cluster");
  const heading = create("th");
  row.dataset.run = position;
  heading.colSpan = schedule ? 5 : 4;
  heading.scope = "rowgroup";
  heading.append(rowButton(labels[clusterAt(position)]), create("span", ` \u00b7 ${count(end - first, "stop")}`));
  row.append(heading);
  return row;
}

function withNotes(cell, ...notes) {
  cell.append(...notes.filter(Boolean).map((note) => create("small", note)));
  return cell;
}

function stopRow(position) {
  const stop = stopAt(position);
  const isReturn = position === tour.length;
  const row = create("tr", "", isLate(position) ? "late" : "");
  const name = create("td");
  row.dataset.position = position;
  row.classList.toggle("done", progress.done.has(position));
  name.append(rowButton(ids[stop], isReturn ? "Back at " : ""), ...(isReturn ? [] : [detailsOf(stop)]));
  row.append(
    create("td", isReturn ? "" : position + 1, "figure"),
    withNotes(name, termsAt(position)),
    create("td", position ? costInWords(legs[position]) : "", "figure"),
  );
  if (schedule) row.append(withNotes(create("td", clock(schedule.times[position]), "figure time"), delayAt(position)));
  row.append(create("td", "", "tick"));
  return row;
}

function breakRow(rest) {
  const row = create("tr", "", rest.lateness > 0 ? "break late" : "break");
  row.append(
    create("td"),
    create("td", `Break, ${duration(rest.seconds)}`),
    create("td"),
    withNotes(create("td", clock(rest.time), "figure"), rest.lateness > 0 && `${duration(rest.lateness)} late`),
    create("td", "", "tick"),
  );
  return row;
}

function listLeftOut(rows = PAGE_ROWS) {
  const items = leftOut.slice(0, rows).map((stop) => {
    const item = create("li");
    item.dataset.stop = stop;
    item.appendChild(create("button")).append(usersText(ids[stop]));
    item.append(detailsOf(stop));
    return withNotes(item, data.leftOut[stop]);
  });
  const more = leftOut.length > rows ? [create("li", `and ${number(leftOut.length - rows)} more; save as .csv for all`)] : [];
  element("left-out").hidden = !leftOut.length;
  element("left-out-count").textContent = `${count(leftOut.length, "stop")} left out`;
  element("left-out-stops").replaceChildren(...items, ...more);
}

/** It begins with the route's name, which a printer repeats on each sheet. */
function tableHead(columns) {
  const head = create("thead");
  const name = create("th", "", "sheet-title");
  name.colSpan = columns;
  name.append(usersText(document.title), firstTime && dayAndZone() ? ` \u00b7 ${dayAndZone()}` : "");
  head.insertRow().append(name);
  return head;
}

function listRows(first, rows = PAGE_ROWS) {
  const end = Math.min(positions, first + rows);
  const head = tableHead(schedule ? 5 : 4);
  head.insertRow().append(
    create("th", "No.", "figure"), create("th", "Stop"), create("th", "Leg", "figure"),
    ...(schedule ? [create("th", "Time", "figure")] : []), create("th", "Done", "tick"));
  const bodies = [];
  for (let position = first; position < end; position++) {
    if (position === first || clusterAt(position) !== clusterAt(position - 1)) {
      const body = create("tbody");
      body.style.borderColor = colours[clusterAt(position)] ?? NO_CLUSTER_COLOUR;
      if (clusterAt(position) >= 0) body.append(clusterRow(position));
      bodies.push(body);
    }
    bodies[bodies.length - 1].append(stopRow(position), ...breaksAfter(position).map(breakRow));
  }
  itinerary.replaceChildren(head, ...bodies);
  element("pages").hidden = end - first === positions;
  element("page").textContent = `Rows ${number(first + 1)}\u2013${number(end)} of ${number(positions)}`;
  element("earlier").disabled = first === 0;
  element("later").disabled = end === positions;
  markSelection();
}

function turnTo(position) {
  firstRow = position - (position % PAGE_ROWS);
  listRows(firstRow);
}

/** The list is one stop of the Tab key, and the arrow keys move within it. */
function makeTabStop(button) {
  itinerary.querySelector('button[tabindex="0"]')?.setAttribute("tabindex", -1);
  button.tabIndex = 0;
}

function markSelection() {
  itinerary.querySelector("[aria-current]")?.removeAttribute("aria-current");
  rowAt(selectedPosition)?.setAttribute("aria-current", true);
  makeTabStop((rowAt(selectedPosition) ?? itinerary).querySelector("button"));
}

function selectRow(position) {
  selectedPosition = position;
  if (rowAt(position)) markSelection();
  else turnTo(position);
  rowAt(position).scrollIntoView({ block: "nearest" });
  // A row may be taller than the list.
  rowAt(position).querySelector("button")?.scrollIntoView({ block: "nearest" });
}
