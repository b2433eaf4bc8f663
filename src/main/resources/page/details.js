// What the input says of a stop: its address, notes and parcels.
/** Digits in groups, Arabic and Persian ones too. */
const DIGIT_GROUPS = /\+?\(?[0-9\u0660-\u0669\u06f0-\u06f9](?:[ ()./-]{0,3}[0-9\u0660-\u0669\u06f0-\u06f9])+/g;
const MIN_PHONE_DIGITS = 7;
const MAX_PHONE_DIGITS = 15;

const rowsOf = (stop) => data.rows[stop] ?? [];

/** Empty unless the digits are a phone number. Among other text, only one that begins like one counts. */
function numberToDial(written, kind) {
  const dialled = written.replace(/(?<=^\+.*)\(0\)/, "").replace(/[\u0660-\u06f9]/g, (digit) => digit.charCodeAt(0) % 16).replace(/[^+\d]/g, "");
  const length = dialled.replace("+", "").length;
  const isLikely = kind === "PHONE" || dialled[0] === "+" || (["NOTE", "CONTACT"].includes(kind) && /^0|^\(?\d{3}\)?[ .-]\d{3}[ .-]\d{4}$/.test(written));
  const isDate = /^\d\d?[./-]\d\d?[./-]\d{4}$/.test(written);
  return kind && isLikely && !isDate && length >= MIN_PHONE_DIGITS && length <= MAX_PHONE_DIGITS ? dialled : "";
}

/** Users' text, in its own direction. Its groups of digits run left to right, and given a column's kind, phone numbers dial. */
function usersText(text, kind) {
  const holder = create("bdi");
  let end = 0;
  // A slash or a dash between spaces parts two numbers.
  for (const { 0: written, index } of text.replace(/ [/-] /g, " | ").matchAll(DIGIT_GROUPS)) {
    if (/^\d+$/.test(written) && written.length < MIN_PHONE_DIGITS) continue;
    const dialled = numberToDial(written, kind);
    const digits = create(dialled ? "a" : "span", written, "digits");
    if (dialled) digits.href = `tel:${dialled}`;
    holder.append(text.slice(end, index), digits);
    end = index + written.length;
  }
  holder.append(text.slice(end));
  return holder;
}

/** Those that are the stop's own, and those of each parcel. Every value is a column and its text. */
function valuesOf(stop) {
  const rows = rowsOf(stop);
  const own = data.columns.map((column, i) => {
    const texts = new Set(rows.map((row) => row[i]).filter(Boolean));
    return (rows.length === 1 || column.ofTheStop) && texts.size === 1 ? [...texts][0] : "";
  });
  const filled = (texts) => data.columns.map((column, i) => ({ ...column, text: texts[i] })).filter(({ text }) => text);
  return { own: filled(own), parcels: rows.length > 1 ? rows.map((row) => filled(row.map((text, i) => (own[i] ? "" : text)))) : [] };
}

const addressOf = (stop) => valuesOf(stop).own.filter(({ kind }) => kind === "ADDRESS").map(({ text }) => text).join(", ");

function labelled({ heading, kind, text }) {
  const value = create("span", "", kind === "OTHER" ? "value" : "value line");
  if (heading) value.append(create("bdi", heading, "heading"), ": ");
  value.append(usersText(text, kind));
  return [value, " "];
}

function detailsOf(stop) {
  const { own, parcels } = valuesOf(stop);
  const details = create("div", "", "details");
  if (addressOf(stop)) details.appendChild(create("div", "", "address")).append(usersText(addressOf(stop)));
  details.append(...own.filter(({ kind }) => kind !== "ADDRESS").flatMap(labelled));
  parcels.forEach((values, i) => {
    details.appendChild(create("div", "", "parcel")).append(create("b", `Parcel ${i + 1} of ${parcels.length} `), ...values.flatMap(labelled));
  });
  return details;
}
