// A fleet: one row for each vehicle in place of the itinerary, and a page of its own for each.
const vehicleLink = (index) => `#vehicle=${index + 1}`;
const totalLateness = (own) => latenessWithBreaks(own.schedule).reduce((sum, seconds) => sum + seconds, 0);

/** Among the vehicles that are used; -1 for a depot, or a stop that is left out. */
const vehicleOf = (stop) => (depots.has(stop) ? -1 : finalRoutes.findIndex(([, stops]) => stops.includes(stop)));

function placeInFleet(stop) {
  const index = vehicleOf(stop);
  if (index < 0 || shownOrder !== tour) return depots.has(stop) ? "Depot" : "";
  const at = finalRoutes[index][1].indexOf(stop);
  const times = fleet[index].schedule;
  return [`${fleet[index].vehicle}, stop ${number(at + 1)}`, times && clock(times.times[at]), times?.lateness[at] > 0 && `${duration(times.lateness[at])} late`]
    .filter(Boolean).join(", ");
}

function vehicleRows(own, index) {
  const body = create("tbody");
  const row = create("tr", "", totalLateness(own) > 0 ? "late" : "");
  const name = create("td");
  const link = create("a", own.vehicle);
  link.href = vehicleLink(index);
  name.append(link);
  row.dataset.vehicle = index;
  row.append(
    withNotes(name, `${count(own.served, "stop")}, ${count(own.labels.length, "cluster")}`, own.load && `Load ${own.load}`),
    create("td", costInWords(own.frames[0].cost), "figure"),
  );
  if (own.schedule) {
    const hours = create("td", `${clock(own.schedule.times[0])}\u2013${clock(own.schedule.end)}`, "figure");
    row.append(withNotes(hours, totalLateness(own) > 0 ? `${duration(totalLateness(own))} late` : "on time"));
  }
  body.style.borderColor = colourByRank(Number(finalRoutes[index][0]));
  body.append(row);
  return body;
}

function listVehicles() {
  const head = tableHead(firstTime ? 3 : 2);
  head.insertRow().append(create("th", "Vehicle"), create("th", "Cost", "figure"), ...(firstTime ? [create("th", "Hours", "figure")] : []));
  element("vehicles").hidden = false;
  element("vehicles").replaceChildren(head, ...fleet.map(vehicleRows));
  itinerary.hidden = element("pages").hidden = true;
}

function markVehicleOf(stop) {
  element("vehicles").querySelector("[aria-current]")?.removeAttribute("aria-current");
  const row = element("vehicles").querySelector(`tr[data-vehicle="${vehicleOf(stop)}"]`);
  row?.setAttribute("aria-current", true);
  row?.scrollIntoView({ block: "nearest" });
}

function fillFleetHeader() {
  const served = fleet.reduce((sum, own) => sum + own.served, 0);
  const late = fleet.filter((own) => totalLateness(own) > 0);
  element("summary").textContent = [`${number(fleet.length)} of ${count(data.fleetSize, "vehicle")}`, count(served, "stop"),
    count(colours.filter(Boolean).length, "cluster"), leftOut.length && `${number(leftOut.length)} left out`].filter(Boolean).join(", ");
  element("day").hidden = !firstTime;
  if (firstTime) {
    const lateness = late.length ? `${count(late.length, "vehicle")} late, by ${duration(late.reduce((sum, own) => sum + totalLateness(own), 0))} in all` : "none late";
    element("times").textContent = [dayAndZone(), lateness].filter(Boolean).join(", ");
  }
}

/** The page that was loaded, with only the shown vehicle's data. With no "<", that cannot end its element. */
function saveVehicle() {
  const page = blankPage.cloneNode(true);
  page.querySelector("#data").textContent = JSON.stringify(data).replaceAll("<", "\\u003c");
  const link = create("a");
  link.href = URL.createObjectURL(new Blob(["<!doctype html>\n", page.outerHTML], { type: "text/html" }));
  link.download = `${data.vehicle.replace(/[^\p{L}\p{N}_-]/gu, "_").slice(0, 100) || "vehicle"}.html`;
  link.click();
}
