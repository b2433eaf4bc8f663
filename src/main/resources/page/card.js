// The card of the stop that is chosen, or pointed at. On a phone it has a place of its own under the drawing.
const card = element("tip");
/** Clear of the buttons. */
const CARD_TOP = 52;
let cardStop = -1;
let cardShows = {};

function fillCard(stop) {
  const isFinal = shownOrder === tour;
  const position = isFinal ? (positionOf[stop] ?? -1) : shownOrder.indexOf(stop);
  const isTimed = schedule && isFinal && position >= 0;
  const [name, cluster] = [create("b"), create("div", clusters[stop] < 0 ? "No cluster" : "Cluster ")];
  name.append(usersText(ids[stop]));
  if (clusters[stop] >= 0) cluster.append(usersText(labels[clusters[stop]]));
  const lines = [
    position < 0 ? "Left out" : fleet ? placeInFleet(stop) : `Stop ${number(position + 1)} of ${number(shownOrder.length)}`,
    isFinal && data.leftOut[stop],
    isTimed && [clock(schedule.times[position]), delayAt(position)].filter(Boolean).join(", "),
    isTimed && position === 0 && data.roundTrip && [`Back at ${clock(schedule.times[tour.length])}`, delayAt(tour.length)].filter(Boolean).join(", "),
    isTimed && termsAt(position),
  ];
  element("tip-text").replaceChildren(name, detailsOf(stop), cluster, ...lines.filter(Boolean).map((line) => create("div", line)));
  element("drive-from").hidden = Boolean(fleet) || !isFinal || position < firstToDrive;
  card.scrollTop = 0;
}

function showCard(stop) {
  cardStop = isNarrow() ? selectedStop : stop;
  card.hidden = cardStop < 0 || (!isNarrow() && !isInView(cardStop));
  if (card.hidden) return;
  // A screen reader speaks each change.
  if (cardShows.stop !== cardStop || cardShows.order !== shownOrder) fillCard(cardStop);
  cardShows = { stop: cardStop, order: shownOrder };
  card.classList.toggle("chosen", cardStop === selectedStop);
  const beside = (at, size, room) => (at + 14 + size <= room ? at + 14 : at - 14 - size);
  card.style.left = `${Math.max(0, beside(screenX(cardStop), card.offsetWidth, map.clientWidth))}px`;
  card.style.top = `${Math.max(CARD_TOP, beside(screenY(cardStop), card.offsetHeight, map.clientHeight))}px`;
}
