// Finds stops by any of their text, whatever its case and accents.
const PLAIN_LETTERS = { "\u00df": "ss", "\u00e6": "ae", "\u0153": "oe", "\u00f8": "o", "\u0142": "l", "\u0111": "d", "\u0131": "i" };
/** Each stop's text, made on the first search. */
let searchable;
let found = { wanted: "", stops: [] };

function plain(text) {
  const lower = text.toLowerCase();
  return /[^ -~]/.test(lower) ? lower.normalize("NFKD").replace(/\p{M}/gu, "").replace(/[^ -~]/g, (letter) => PLAIN_LETTERS[letter] ?? letter) : lower;
}

/** In the order of the tour, and then those left out. An id that is the text itself comes first. */
function stopsWith(wanted) {
  searchable ??= ids.map((id, stop) => plain([id, labels[clusters[stop]], ...rowsOf(stop).flat()].join("\t")));
  const stops = [...new Set([...tour, ...leftOut])].filter((stop) => searchable[stop].includes(wanted));
  const isExact = (stop) => searchable[stop].startsWith(`${wanted}\t`);
  return [...stops.filter(isExact), ...stops.filter((stop) => !isExact(stop))];
}

/** The match after the one that is chosen; -1 if there is none. */
function findNext(text) {
  const wanted = plain(text.trim());
  const isNew = wanted !== found.wanted;
  if (isNew) found = { wanted, stops: wanted ? stopsWith(wanted) : [] };
  const next = isNew ? 0 : (found.stops.indexOf(selectedStop) + 1) % found.stops.length;
  element("found").textContent = found.stops.length ? `${number(next + 1)} of ${number(found.stops.length)}` : wanted && "None";
  return found.stops[next] ?? -1;
}
