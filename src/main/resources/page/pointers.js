// Points from the edge to each far stop that is out of view.
const POINTER_MARGIN = 6;
const POINTER_STEP = 12;
/** Among more, a few stops under a pointer cannot be told from the rest anyway. */
const MAX_STOPS_KEPT_CLEAR = 5000;

const endName = (stop) => (fleet ? shortened(ids[stop]) : stop === tour[0] ? "Start" : !data.roundTrip && stop === stopAt(positions - 1) ? "End" : "");

const pointers = farStops.map((stop) => {
  const button = create("button", "", lateStops.has(stop) ? "late" : "");
  button.title = "Show all";
  button.append(create("span", "\u2794"), create("span"));
  button.firstChild.setAttribute("aria-hidden", true);
  element("pointers").append(button);
  return button;
});

/** The boxes along the edges that a pointer of this size could take. */
function placesAtEdge(halfWidth, halfHeight, width, height) {
  const [left, right] = [POINTER_MARGIN + halfWidth, width - POINTER_MARGIN - halfWidth];
  const [top, bottom] = [POINTER_MARGIN + halfHeight, height - POINTER_MARGIN - halfHeight];
  const steps = (from, to) => Array.from({ length: Math.max(1, Math.ceil((to - from) / POINTER_STEP)) }, (_, i) => to - i * POINTER_STEP);
  return [...steps(left, right).flatMap((x) => [[x, top], [x, bottom]]), ...steps(top, bottom).flatMap((y) => [[left, y], [right, y]])]
    .map((centre) => [...centre, halfWidth, halfHeight]);
}

/** Each as near to where its leg leaves the view as it can be without covering anything. */
function placePointers(width, height) {
  if (!farStops.length) return;
  const taken = [boxOfElement(element("tools")), boxOfElement(element("credit")), ...(data.geographic ? [[66, height - 16, 60, 14]] : [])];
  if (nearStops.length <= MAX_STOPS_KEPT_CLEAR) taken.push(...nearStops.filter(isInView).map((stop) => [screenX(stop), screenY(stop), 7, 7]));
  farStops.forEach((stop, i) => {
    const button = pointers[i];
    button.hidden = isInView(stop);
    if (button.hidden) return;
    const neighbour = [tour[positionOf[stop] + 1], tour[positionOf[stop] - 1]].find(isInView);
    const [x, y] = neighbour === undefined ? [width / 2, height / 2] : [screenX(neighbour), screenY(neighbour)];
    const [dx, dy] = [screenX(stop) - x, screenY(stop) - y];
    const metres = (Math.hypot(dx, dy) / view.scale) * metresPerUnit(ys[stop] - dy / view.scale / 2);
    const words = [endName(stop) || `Stop ${positionOf[stop] + 1}`, data.geographic && distance(metres), lateness(stop)];
    button.firstChild.style.rotate = `${Math.atan2(dy, dx)}rad`;
    button.lastChild.textContent = `\u00a0${words.filter(Boolean).join(", ")}`;
    const share = Math.min((dx < 0 ? x : width - x) / Math.abs(dx), (dy < 0 ? y : height - y) / Math.abs(dy));
    const away = (box) => Math.hypot(box[0] - x - share * dx, box[1] - y - share * dy);
    const places = placesAtEdge(button.offsetWidth / 2, button.offsetHeight / 2, width, height).sort((a, b) => away(a) - away(b));
    const clearOf = (boxes) => places.find((box) => !boxes.some((other) => overlap(box, other)));
    const place = clearOf([...taken, ...drawn.texts.map((text) => text.box)]) ?? clearOf(taken) ?? places[0];
    taken.push(place);
    Object.assign(button.style, { left: `${place[0] - place[2]}px`, top: `${place[1] - place[3]}px` });
  });
}
